/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "tests/sctp/script.h"

/* Frames 1 to 4 are the handshake, and both sides count from 10. */
static void connect_first(void)
{
    script_setup();
    shake_hands(cbc, mme, 10);
}

TestSuite(holes, .init = connect_first, .fini = script_teardown);

static void send_whole(uint32_t tsn)
{
    play(cbc, test_data(tsn, TEST_WHOLE, "text"));
}

Test(holes, none_when_all_is_captured)
{
    play(mme, test_sack(9));
    send_whole(10);
    play(mme, test_sack(10));
    play(mme, test_sack(9));
    EXPECT_HOLES(0, "");
    EXPECT_HOLES(1, "");
}

Test(holes, skipped_right_after_the_handshake)
{
    send_whole(12);
    EXPECT_HOLES(0, "lost 1-5 x2");
}

Test(holes, acknowledged_at_the_very_end)
{
    send_whole(10);
    play(mme, test_sack(11));
    EXPECT_HOLES(0, "lost 5-6 x1");
    EXPECT_HOLES(1, "");
}

Test(holes, acknowledged_by_a_gap_block_or_a_shutdown)
{
    play(mme, test_chunk(SCTP_SACK, 0, "00000009 00010000 0001 0000 0002 0003"));
    play(cbc, test_chunk(SCTP_SHUTDOWN, 0, "0000000a"));
    EXPECT_HOLES(0, "lost 1-5 x3");
    EXPECT_HOLES(1, "lost 2-6 x1");
}

Test(holes, late_packets_fill_a_gap)
{
    send_whole(13);
    send_whole(11);
    EXPECT_HOLES(0, "lost 1-5 x1, lost 1-5 x1");
    send_whole(10);
    send_whole(12);
    play(mme, test_sack(14));
    send_whole(14);
    EXPECT_HOLES(0, "");
}

Test(holes, a_heartbeat_bounds_the_one_chunk_that_prompted_a_sack)
{
    play(cbc, heartbeat(SCTP_HEARTBEAT, 1));
    play(cbc, heartbeat(SCTP_HEARTBEAT, 2));
    hurry();
    play(mme, test_sack(10));
    EXPECT_HOLES(0, "lost 5-7 x1");
}

Test(holes, but_not_a_heartbeat_on_another_path)
{
    play((Way){"198.51.100.1", "198.51.100.11", cbc.source_port, CBC_SBCAP_PORT, cbc.tag},
         heartbeat(SCTP_HEARTBEAT, 1));
    play(mme, test_sack(10));
    EXPECT_HOLES(0, "lost 1-6 x1");
}

Test(holes, nor_a_chunk_whose_sack_was_lost_too)
{
    send_whole(10);
    play(cbc, heartbeat(SCTP_HEARTBEAT, 1));
    send_whole(12);
    play(cbc, heartbeat(SCTP_HEARTBEAT, 2));
    play(mme, test_sack(14));
    play(cbc, heartbeat(SCTP_HEARTBEAT, 3));
    play(mme, TEST_FORMAT("%s%s", test_sack(15), test_data(10, TEST_WHOLE, "a")));
    EXPECT_HOLES(0, "lost 5-7 x1, lost 7-9 x2, lost 9-11 x1");
}

Test(holes, an_unfinished_message_is_one)
{
    play(cbc, test_data(10, SCTP_BEGINS, "a"));
    play(cbc, test_data(11, 0, "b"));
    EXPECT_HOLES(0, "lost 5-6 x0");
}

Test(holes, a_lost_middle_fragment_is_only_one)
{
    play(cbc, test_data(10, SCTP_BEGINS, "a"));
    play(cbc, test_data(12, SCTP_ENDS, "c"));
    EXPECT_HOLES(0, "lost 5-6 x1");
    EXPECT_MESSAGES("");
}

Test(holes, none_if_the_cut_took_no_possible_data)
{
    send_whole(10);
    play_cut(cbc, heartbeat(SCTP_HEARTBEAT, 1), 8);
    play_cut(cbc, test_data(10, TEST_WHOLE, "text"), SCTP_DATA_HEADER);
    play_cut(cbc, TEST_FORMAT("%s%s", test_data(11, TEST_WHOLE, "a"), test_sack(9)), 17);
    EXPECT_HOLES(0, "");
    EXPECT_MESSAGES("5:text 8:a");
}

static void send_sack_that_hides(const char *chunk)
{
    play_cut(cbc, TEST_FORMAT("%s%s", test_sack(9), chunk), SCTP_SACK_HEADER);
}

Test(holes, a_cut_that_may_hide_data_is_one)
{
    send_sack_that_hides(test_data(10, TEST_WHOLE, "a"));
    EXPECT_HOLES(0, "snapped 5-5 x0");
    play(mme, test_sack(10));
    EXPECT_HOLES(0, "snapped 1-6 x1");
}

Test(holes, until_the_count_shows_that_it_hid_none)
{
    send_sack_that_hides(heartbeat(SCTP_HEARTBEAT, 1));
    send_whole(10);
    EXPECT_HOLES(0, "");
    send_sack_that_hides(heartbeat(SCTP_HEARTBEAT, 2));
    hurry();
    play(mme, test_sack(10));
    EXPECT_HOLES(0, "snapped 7-7 x0");
    play(mme, test_sack(10));
    EXPECT_HOLES(0, "");
}

Test(holes, impossible_lengths_are_mangled)
{
    play(cbc, "0003 0000 0000000a 00000000 00000018 61626364");
    play(cbc, "0003 0100 0000000a 00000000 00000018 61626364");
    play(cbc, "0003 0008 0000000a");
    EXPECT_HOLES(0, "mangled 5-5 x0, mangled 6-6 x0, mangled 7-7 x0");
    EXPECT_MESSAGES("");
}

Test(holes, a_wild_tsn_spoils_the_count_to_the_end)
{
    send_whole(0x40000000);
    send_whole(10);
    play(cbc, heartbeat(SCTP_HEARTBEAT, 1));
    EXPECT_HOLES(0, "mangled 1-7 x0");
}

TestSuite(mid_stream, .init = script_setup, .fini = script_teardown);

Test(mid_stream, an_early_sack_is_for_data_before_the_capture)
{
    play(cbc, heartbeat(SCTP_HEARTBEAT, 1));
    hurry();
    play(mme, test_sack(50));
    send_whole(51);
    EXPECT_HOLES(0, "");
}

Test(mid_stream, a_later_one_is_for_data_that_was_lost)
{
    play(mme, heartbeat(SCTP_HEARTBEAT, 1));
    play(mme, test_sack(50));
    play(cbc, heartbeat(SCTP_HEARTBEAT_ACK, 1));
    EXPECT_HOLES(1, "lost 1-2 x1");
}

Test(mid_stream, also_if_the_next_chunk_overtakes_it)
{
    play(cbc, heartbeat(SCTP_HEARTBEAT, 1));
    send_whole(51);
    play(mme, test_sack(50));
    EXPECT_HOLES(0, "lost 1-2 x1");
}

Test(mid_stream, a_shutdown_repeats_an_old_acknowledgement)
{
    play(cbc, heartbeat(SCTP_HEARTBEAT, 1));
    play(mme, test_chunk(SCTP_SHUTDOWN, 0, "00000032"));
    EXPECT_HOLES(0, "");
}
