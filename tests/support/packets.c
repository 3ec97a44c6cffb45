/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "tests/support/packets.h"

size_t test_hex_size(const char *hex)
{
    size_t digits = 0;
    for (; *hex; hex++)
        digits += *hex != ' ';
    return digits / 2;
}

const char *test_text_hex(const char *text)
{
    char *hex = CBC_NEW(test_arena(), char, 2 * strlen(text) + 1);
    for (size_t i = 0; text[i]; i++)
        g_snprintf(hex + 2 * i, 3, "%02x", (uint8_t)text[i]);
    return hex;
}

const char *test_chunk(SctpChunkType type, int flags, const char *value)
{
    size_t length = SCTP_CHUNK_HEADER + test_hex_size(value);
    int padding = (int)(sctp_padded(length) - length);
    return TEST_FORMAT("%02x%02x%04zx%s%.*s", type, flags, length, value, 2 * padding, "000000");
}

const char *test_data_with_ppid(uint32_t tsn, int flags, uint32_t ppid, const char *text)
{
    return test_chunk(SCTP_DATA, flags,
                      TEST_FORMAT("%08x 00000000 %08x %s", tsn, ppid, test_text_hex(text)));
}

const char *test_data(uint32_t tsn, int flags, const char *text)
{
    return test_data_with_ppid(tsn, flags, CBC_SBCAP_PPID, text);
}

const char *test_sack(uint32_t tsn)
{
    return test_chunk(SCTP_SACK, 0, TEST_FORMAT("%08x 00010000 0000 0000", tsn));
}

void test_list_message(void *list, const CbcDelivery *delivery)
{
    GString *text = list;
    g_string_append_printf(text, "%s%u:%.*s%s", text->len ? " " : "", delivery->at.frame,
                           (int)delivery->pdu.size, (const char *)delivery->pdu.data,
                           delivery->cut ? "..." : "");
}

const char *test_holes(const CbcFlow *flow)
{
    static const char *const kinds[] = {
        [CBC_HOLE_LOST] = "lost", [CBC_HOLE_SNAPPED] = "snapped", [CBC_HOLE_MANGLED] = "mangled"};
    const char *text = "";
    CBC_FOR_EACH (hole, flow->holes)
        text = TEST_FORMAT("%s%s%s %u-%u x%u", text, *text ? ", " : "", kinds[hole->kind],
                           hole->after.frame, hole->before.frame, hole->chunks);
    return text;
}
