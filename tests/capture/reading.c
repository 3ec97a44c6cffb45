/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "tests/capture/reading.h"

#include "verifier/capture/recorder.h"

#include <stdio.h>

const char *sctp_text(uint32_t tsn, const char *text)
{
    return TEST_FORMAT("9c41 71f0 0000bbbb 00000000 %s", test_data(tsn, TEST_WHOLE, text));
}

const char *ipv4_fragment(int protocol, unsigned id, unsigned flags_and_offset, const char *payload)
{
    return TEST_FORMAT("4500 %04zx %04x %04x 40%02x 0000 c0000201 c000020b %s",
                       20 + test_hex_size(payload), id, flags_and_offset, protocol, payload);
}

const char *ipv4(int protocol, const char *payload)
{
    return ipv4_fragment(protocol, 1, 0, payload);
}

const char *ipv6(int protocol, const char *payload)
{
    return TEST_FORMAT("60000000 %04zx %02x40 20010db8%024x 20010db8%024x %s",
                       test_hex_size(payload), protocol, 1, 0x11, payload);
}

const char *udp(unsigned source, unsigned destination, const char *payload)
{
    return TEST_FORMAT("%04x %04x %04zx 0000 %s", source, destination, 8 + test_hex_size(payload),
                       payload);
}

const char *ethernet(const char *type_and_tags, const char *payload)
{
    return TEST_FORMAT("020000000002 020000000001 %s %s", type_and_tags, payload);
}

void write_anew(const char *name, CbcBytes bytes)
{
    remove(test_path(name));
    test_write_bytes(name, bytes);
}

const char *write_pcap(const char *name, unsigned link, const char *const *frames)
{
    g_autoptr(GString) hex = g_string_new(NULL);
    g_string_printf(hex, "a1b2c3d4 00020004 00000000 00000000 00040000 %08x", link);
    for (size_t i = 0; frames[i]; i++) {
        const char *captured = TEST_FORMAT("%.*s", (int)strcspn(frames[i], "|"), frames[i]);
        g_string_append_printf(hex, "%08zx 00000000 %08zx %08zx %s", 1700000000 + i,
                               test_hex_size(captured), test_hex_size(frames[i]), captured);
    }
    write_anew(name, test_hex(hex->str));
    return name;
}

const char *write_sample(const char *name)
{
    CbcTime start = 1700000000 * CBC_SECOND + 123456;
    g_autoptr(Recorder) recorder = recorder_new();
    unsigned association = recorder_connect(recorder, start, &(CbcAddress){4, {192, 0, 2, 1}},
                                            &(CbcAddress){4, {192, 0, 2, 11}});
    for (int i = 0; i < 5; i++)
        recorder_send(recorder, start + (i + 1) * CBC_SECOND, association, RECORDER_FROM_CBC,
                      (CbcBytes){(const uint8_t *)TEST_FORMAT("m%d", i), 2});
    write_anew(name, recorder_file(recorder));
    return name;
}

CbcStrings paths_of(const char *const *names)
{
    CbcStrings paths = {0};
    for (; *names; names++)
        CBC_APPEND(test_arena(), paths, strcmp(*names, "-") ? test_path(*names) : *names);
    return paths;
}

static const char *without_folder(const char *text)
{
    g_autoptr(GString) shorter = g_string_new(text);
    g_string_replace(shorter, test_path(""), "", 0);
    return TEST_FORMAT("%s", shorter->str);
}

Reading read_files(const char *const *names)
{
    g_autoptr(GString) messages = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    CaptureJob job = {.paths = paths_of(names), .deliver = test_list_message, .context = messages};
    const CbcTraffic *traffic = capture_read(test_arena(), &job, &error);
    cr_assert_neq(traffic == NULL, error == NULL);
    return (Reading){traffic, TEST_FORMAT("%s", messages->str),
                     without_folder(error ? error->message : ""),
                     without_folder(traffic ? traffic->damage : "")};
}

const char *shell(const char *command)
{
    TestRun run = TEST_RUN("sh", "-c", command);
    cr_assert_eq(run.status, 0, "%s: %s", command, run.err);
    return run.out;
}

void expect_text(const char *actual, const char *expected, const char *what)
{
    cr_expect_str_eq(actual, expected, "%s is \"%s\", not \"%s\"", what, actual, expected);
}
