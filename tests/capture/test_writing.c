/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "tests/capture/reading.h"
#include "verifier/capture/annotate.h"
#include "verifier/capture/recorder.h"

#include <signal.h>
#include <sys/resource.h>

static void record_everything(const char *cbc_text, const char *mme_text)
{
    CbcAddress cbc, mme;
    cr_assert(cbc_address_parse(cbc_text, &cbc) && cbc_address_parse(mme_text, &mme));
    g_autofree char *long_text = g_strnfill(3001, 'x');
    CbcBytes short_one = {(const uint8_t *)"abc", 3}, long_one = {(uint8_t *)long_text, 3001};
    g_autoptr(Recorder) recorder = recorder_new();
    unsigned association = recorder_connect(recorder, 10 * CBC_SECOND, &cbc, &mme);
    cr_expect_eq(recorder_send(recorder, 20 * CBC_SECOND, association, RECORDER_FROM_CBC, long_one),
                 7);
    recorder_lose(recorder, 30 * CBC_SECOND, association, RECORDER_FROM_MME, short_one);
    cr_expect_eq(recorder_send(recorder, 0, association, RECORDER_FROM_MME, short_one), 10);
    recorder_heartbeat(recorder, 0, association);
    write_anew("recorded", recorder_file(recorder));

    Reading reading = READ("recorded");
    EXPECT_TEXT(reading.messages, TEST_FORMAT("7:%s 10:abc", long_text));
    EXPECT_TEXT(test_holes(&reading.traffic->flows.items[0]), "");
    EXPECT_TEXT(test_holes(&reading.traffic->flows.items[1]), "lost 2-9 x1");
    cr_expect_eq(reading.traffic->last.time, 30 * CBC_SECOND);
    EXPECT_TEXT(shell("tshark -r recorded --disable-protocol sbcap -o sctp.checksum:CRC-32c "
                      "-o ip.check_checksum:TRUE -T fields -e sctp.chunk_type "
                      "-Y 'sctp.checksum.status == 1 && !_ws.expert && frame.len <= 1514' | xargs"),
                "1 2 10 11 0 0 0 3 3 0 3 4 5\n");
}

Test(recorder, tshark_finds_it_sound_in_ipv4)
{
    record_everything("192.0.2.1", "192.0.2.11");
}

Test(recorder, tshark_finds_it_sound_in_ipv6)
{
    record_everything("2001:db8::1", "2001:db8::11");
}

static const char *annotate(const char *const *names, CaptureComments comments, const char *output)
{
    g_autoptr(GError) error = NULL;
    bool written = capture_annotate(paths_of(names), comments, output, &error);
    cr_assert_eq(written, error == NULL);
    return error ? TEST_FORMAT("%s", error->message) : "";
}

Test(annotate, keeps_frames_times_and_old_comments_across_files_and_links)
{
    write_sample("in");
    shell("editcap -r -a 5:old --capture-comment earlier in a 1-8 && "
          "editcap -F pcap -r -C 14 -L -T rawip in b 9-14");
    CaptureComment comments[] = {{13, "last"}, {5, "one"}, {0, "verdict"}, {5, "two \xff"}};
    for (const char *const *name = LIST("out", "again"); *name; name++)
        EXPECT_TEXT(annotate(LIST("b", "a"), (CaptureComments){comments, 4}, test_path(*name)), "");
    shell("cmp out again");
    EXPECT_TEXT(READ("out").messages, SAMPLE_MESSAGES);
    EXPECT_TEXT(shell("tshark -r out -Y frame.comment -T fields -e frame.number "
                      "-e frame.time_epoch -e frame.comment"),
                "5\t1700000001.123456000\told,one,two \uFFFD\n13\t1700000005.123456000\tlast\n");
    EXPECT_TEXT(shell("capinfos -k out | sed -n 's/^Capture comment: *//p'"), "earlier\nverdict\n");
}

Test(annotate, keeps_the_number_of_a_block_that_is_no_packet)
{
    write_sample("in");
    write_anew("custom", test_hex("ad0b0040 14000000 d97e0000 01020304 14000000"));
    shell("editcap -r in a 1-4 && editcap -r in b 5-6 && cat a custom b >both");
    CaptureComment comment = {6, "here"};
    EXPECT_TEXT(annotate(LIST("both"), (CaptureComments){&comment, 1}, test_path("out")), "");
    EXPECT_TEXT(READ("out").messages, "6:m0");
    EXPECT_TEXT(shell("tshark -r out -Y frame.comment -T fields -e frame.number"), "6\n");
}

Test(annotate, cuts_a_comment_that_the_format_cannot_hold)
{
    g_autoptr(GString) text = g_string_new("a");
    while (text->len < 70000)
        g_string_append(text, "č");
    CaptureComment comment = {5, text->str};
    EXPECT_TEXT(
        annotate(LIST(write_sample("in")), (CaptureComments){&comment, 1}, test_path("out")), "");
    EXPECT_TEXT(READ("out").messages, SAMPLE_MESSAGES);
    EXPECT_TEXT(shell("LC_ALL=C grep -ao č out | wc -l"), "32765\n");
}

Test(annotate, copies_a_capture_without_frames)
{
    write_pcap("empty", LINK_RAW, (const char *const[]){NULL});
    CaptureComment comment = {0, "verdict"};
    EXPECT_TEXT(annotate(LIST("empty"), (CaptureComments){&comment, 1}, test_path("out")), "");
    EXPECT_TEXT(shell("tshark -r out"), "");
}

Test(annotate, reports_what_it_cannot_do)
{
    CaptureComments none = {0};
    const char *nowhere = test_path("no-folder/out");
    EXPECT_TEXT(annotate(LIST(write_sample("in")), none, nowhere),
                TEST_FORMAT("%s: No such file or directory", nowhere));
    EXPECT_TEXT(annotate(LIST("-"), none, test_path("out")),
                "standard input: cannot be read a second time; save it to a file first");
}

Test(annotate, running_out_of_room_is_an_error)
{
    write_sample("in");
    struct rlimit usual;
    cr_assert(signal(SIGXFSZ, SIG_IGN) != SIG_ERR && getrlimit(RLIMIT_FSIZE, &usual) == 0);
    cr_assert_eq(setrlimit(RLIMIT_FSIZE, &(struct rlimit){500, usual.rlim_max}), 0);
    const char *error = annotate(LIST("in"), (CaptureComments){0}, test_path("out"));
    cr_assert_eq(setrlimit(RLIMIT_FSIZE, &usual), 0);
    EXPECT_TEXT(error, TEST_FORMAT("%s: File too large", test_path("out")));
}
