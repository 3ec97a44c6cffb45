/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "cbc_core/sctp/tracker.h"
#include "tests/support/packets.h"
#include "tests/support/resources.h"

#include <criterion/criterion.h>

enum { LARGE = 32768 };

typedef struct {
    uint16_t port;
    uint32_t tag;
    SctpChunkType type;
    uint32_t flags, tsn;
    size_t size;
} Sending;

static size_t largest;

static void note_size(G_GNUC_UNUSED void *context, const CbcDelivery *delivery)
{
    largest = MAX(largest, delivery->pdu.size);
}

/* Sends what `plan` gives for each number below `count`. Returns the refusal, or "". */
static const char *flood(uint32_t count, Sending (*plan)(uint32_t number))
{
    static uint32_t words[(SCTP_COMMON_HEADER + SCTP_DATA_HEADER + LARGE) / 4];
    g_autoptr(CbcTracker) tracker = cbc_tracker_new(0, note_size, NULL);
    g_autoptr(GError) error = NULL;
    for (uint32_t number = 0; number < count; number++) {
        Sending next = plan(number);
        size_t length = SCTP_DATA_HEADER + next.size, size = SCTP_COMMON_HEADER + length;
        words[0] = GUINT32_TO_BE(40001U << 16 | next.port);
        words[1] = GUINT32_TO_BE(next.tag);
        words[3] = GUINT32_TO_BE(next.type << 24 | next.flags << 16 | (uint32_t)length);
        words[4] = GUINT32_TO_BE(next.tsn);
        CbcSctpPacket packet = {.at = {number + 1, number},
                                .source = {4, {192, 0, 2, 1}},
                                .destination = {4, {192, 0, 2, 11}},
                                .captured = {(const uint8_t *)words, size},
                                .size = size};
        bool was_refused = error != NULL;
        if (cbc_tracker_add(tracker, &packet, &error) != (was_refused || !error))
            cr_assert_fail("only the packet that passes the limit may fail");
    }
    return error ? TEST_FORMAT("%s", error->message) : "";
}

static Sending largest_message(uint32_t number)
{
    bool is_last = number + 1 == CBC_SCTP_MAX_MESSAGE / LARGE;
    uint32_t flags = (number ? 0U : SCTP_BEGINS) | (is_last ? SCTP_ENDS : 0U);
    return (Sending){CBC_SBCAP_PORT, 1, SCTP_DATA, flags, number, LARGE};
}

Test(limits, the_largest_message_is_delivered)
{
    cr_expect_str_eq(flood(CBC_SCTP_MAX_MESSAGE / LARGE, largest_message), "");
    cr_expect_eq(largest, CBC_SCTP_MAX_MESSAGE);
}

static Sending endless_message(uint32_t number)
{
    return (Sending){CBC_SBCAP_PORT, 1, SCTP_DATA, number ? 0 : SCTP_BEGINS, number, LARGE};
}

Test(limits, message_size)
{
    test_cap_resources(10, 32);
    cr_expect_str_eq(flood(100000, endless_message),
                     "frame 513: an SCTP message of more than 16 MiB, which is the limit");
}

static Sending tiny_beginnings(uint32_t number)
{
    return (Sending){CBC_SBCAP_PORT, 1, SCTP_DATA, SCTP_BEGINS, number, 4};
}

Test(limits, pending_fragments)
{
    test_cap_resources(20, 96);
    cr_expect_str_eq(
        flood(1000000, tiny_beginnings),
        "frame 258112: more than 64 MiB of unfinished SCTP messages, which is the limit");
}

static Sending ever_new_tags(uint32_t number)
{
    return (Sending){CBC_SBCAP_PORT, number + 1, SCTP_DATA, TEST_WHOLE, 1, 4};
}

Test(limits, associations)
{
    test_cap_resources(10, 48);
    cr_expect_str_eq(flood(1000000, ever_new_tags),
                     "frame 40001: more than 20000 SBc-AP associations, which is the limit");
}

static Sending every_other_tsn(uint32_t number)
{
    return (Sending){CBC_SBCAP_PORT, 1, SCTP_DATA, TEST_WHOLE, 2 * number, 4};
}

Test(limits, holes)
{
    test_cap_resources(20, 64);
    cr_expect_str_eq(
        flood(1000000, every_other_tsn),
        "frame 250002: more than 250000 holes in the SBc-AP traffic, which is the limit");
}

static Sending unrelated(uint32_t number)
{
    return (Sending){36412, number, number % 2 ? SCTP_INIT : SCTP_DATA, SCTP_BEGINS, number, 64};
}

Test(limits, unrelated_handshakes_and_fragments_meet_none)
{
    test_cap_resources(20, 8);
    cr_expect_str_eq(flood(500000, unrelated), "");
}
