/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Link layers through SCTP. An input is a row of frames, each after five octets: the link, the
 * seconds since the last frame (signed), the octets that were cut off, and the length (16 bits). */
#include "cbc_core/sctp/wire.h"
#include "verifier/capture/intake.h"

enum { RECORD_HEADER = 5 };

typedef struct {
    uint32_t last_frame, flows_named;
} Seen;

static void deliver(void *context, const CbcDelivery *delivery)
{
    Seen *seen = context;
    g_assert(delivery->at.frame >= seen->last_frame);
    seen->last_frame = delivery->at.frame;
    seen->flows_named = MAX(seen->flows_named, delivery->flow + 1);
    g_free(g_memdup2(delivery->pdu.data, delivery->pdu.size));
}

static void check_traffic(const CbcTraffic *traffic, const Seen *seen)
{
    g_assert(traffic && seen->flows_named <= traffic->flows.count);
    for (uint32_t i = 0; i < traffic->flows.count; i++) {
        const CbcFlow *flow = &traffic->flows.items[i];
        g_assert(flow->reverse == CBC_NO_FLOW ||
                 (flow->reverse != i && traffic->flows.items[flow->reverse].reverse == i));
        g_assert(flow->sources.count && flow->destinations.count);
        g_assert(flow->first.time <= flow->last.time);
        CBC_FOR_EACH (hole, flow->holes)
            g_assert(hole->after.frame && hole->before.frame &&
                     hole->after.time <= hole->before.time);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const LayerKind links[] = {LAYER_ETHERNET, LAYER_IP,  LAYER_COOKED,    LAYER_COOKED_2,
                                      LAYER_LOOPBACK, LAYER_PPP, LAYER_CISCO_HDLC};
    Seen seen = {0};
    g_autoptr(Intake) intake = intake_new(5000, deliver, &seen);
    int64_t seconds = 1000;
    for (size_t offset = 0; offset + RECORD_HEADER <= size;) {
        const uint8_t *header = data + offset;
        offset += RECORD_HEADER;
        size_t length = MIN(wire_16(header + 3), size - offset);
        /* A copy, so that the sanitizer sees a read past the frame or after the call. */
        g_autofree uint8_t *octets = g_memdup2(data + offset, length);
        offset += length;
        seconds += (int8_t)header[1];
        Frame frame = {
            .link = {links[header[0] % G_N_ELEMENTS(links)], {octets, length}, length + header[2]},
            .has_time = true,
            .nanoseconds = frame_nanoseconds(seconds, 0)};
        if (!intake_add(intake, &frame, NULL))
            return 0;
    }
    g_autoptr(CbcArena) arena = cbc_arena_new();
    check_traffic(intake_finish(intake, arena, NULL), &seen);
    return 0;
}
