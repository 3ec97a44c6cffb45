/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "tests/commands/cli.h"

#include <string.h>

TestSuite(outputs, .init = cli_copy_runs);

static const char *listing(void)
{
    return TEST_RUN("ls", "-A").out;
}

Test(outputs, several_formats_in_one_go_are_the_same_bytes_as_each_alone)
{
    static const char *const commands[][2] = {{"check", "runs/fail"}, {"suite", "runs"}};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        const char *command = commands[i][0];
        const char *input = commands[i][1];
        TestRun all = VERIFY(command, input, "-o", "a.json", "-o", "-", "-o", "a.XML");
        cr_expect_eq(all.status, 1);
        g_setenv("TZ", "Asia/Tokyo", true);
        cr_expect_str_eq(all.out, VERIFY(command, input).out);
        cr_expect_str_eq(cli_file("a.json"), VERIFY(command, input, "--format", "json").out);
        cr_expect_str_eq(cli_file("a.XML"), VERIFY(command, input, "--format", "junit").out);
        VERIFY(command, input, "--format", "junit", "-o", "b.json", "-o", "c", "--format", "json");
        cr_expect_str_eq(cli_file("b.json"), cli_file("a.XML"));
        cr_expect_str_eq(cli_file("c"), cli_file("a.json"));
    }
}

Test(outputs, no_input_is_written_over)
{
    static const char *const inputs[] = {
        "runs/pass/capture.pcap", "runs/pass/run.yaml", "runs/pass/cap/2-cancel.xml",
        "runs/site.yaml",         "runs/cells.csv",     "own/none.yaml"};
    test_write("own/none.yaml", "cases: {}\n");
    const char *digest = "find . -type f | sort | xargs sha256sum";
    const char *before = cli_shell(digest).out;
    for (size_t i = 0; i < G_N_ELEMENTS(inputs); i++) {
        const char *own = "--expectations=own";
        cli_expect_refusal(VERIFY("check", "runs/pass", own, "-o", inputs[i]), "is an input");
        cli_expect_refusal(VERIFY("check", "runs/pass", own, "--annotate", inputs[i]),
                           "is an input");
        cli_expect_refusal(VERIFY("suite", "runs", own, "-o", inputs[i]), "is an input");
    }
    cli_expect_refusal(VERIFY("cases", "--expectations", "own", "-o", "own/none.yaml"),
                       "is an input");
    cli_expect_refusal(
        cli_shell("cbc-verify check - -o runs/pass/capture.pcap < runs/pass/capture.pcap"),
        "is an input");
    cli_expect_refusal(cli_shell("cbc-verify check runs/pass >> runs/pass/capture.pcap"),
                       "is an input");
    cr_expect_str_eq(cli_shell(digest).out, before);
}

Test(outputs, nor_the_input_of_a_run_that_cannot_be_read)
{
    test_write("alone/run.yaml", "capture: gone.pcap\ncap: broken.xml\nsite: ../runs/site.yaml\n");
    test_write("alone/broken.xml", "<alert>");
    test_write("alone/worse/run.yaml", "[");
    cli_expect_refusal(VERIFY("suite", "alone", "-o", "alone/broken.xml"), "is an input");
    cli_expect_refusal(VERIFY("suite", "alone", "-o", "runs/cells.csv"), "is an input");
    cli_expect_refusal(VERIFY("suite", "alone", "-o", "alone/worse/run.yaml"), "is an input");
}

Test(outputs, nor_a_capture_that_took_the_place_of_a_forgotten_name)
{
    const char *other = "runs/fail/capture.pcap";
    CbcBytes before = test_read(test_path(other));
    const char *names = listing();
    cli_expect_refusal(VERIFY("check", "-o", other, "runs/pass"), "is no earlier report");
    cli_expect_refusal(VERIFY("check", "--annotate", other, "runs/pass"), "no earlier annotated");
    cr_expect_arr_eq(test_read(test_path(other)).data, before.data, before.size);
    cr_expect_str_eq(listing(), names);
    for (int again = 0; again < 2; again++)
        cr_expect_eq(VERIFY("check", "runs/pass", "-o", "a", "--annotate", "b").status, 0);
}

Test(outputs, a_full_disk_is_an_error)
{
    cli_expect_refusal(cli_shell("cbc-verify check runs/pass > /dev/full"), "No space left");
    cli_expect_refusal(cli_shell("cbc-verify --help > /dev/full"), "No space left");
    cli_expect_refusal(cli_shell("cbc-verify suite runs > /dev/full"), "No space left");
}

Test(outputs, a_closed_pipe_is_an_error)
{
    cli_expect_refusal(cli_shell("exec > >(true); wait $!; cbc-verify check runs/pass"),
                       "standard output: cannot be written: Broken pipe");
}

Test(outputs, if_one_cannot_be_written_none_is)
{
    test_write("a.txt", "old");
    const char *before = listing();
    cli_expect_refusal(cli_shell("ulimit -f 3; cbc-verify check runs/pass -o a.txt -o b.json -o -"),
                       "b.json: cannot be written");
    cli_expect_refusal(cli_shell("ulimit -f 3; cbc-verify check runs/pass -o a.txt --annotate c"),
                       "cbc-verify: c: ");
    cli_expect_refusal(VERIFY("check", "missing.pcap", "-o", "a.txt"), "missing.pcap");
    cli_expect_refusal(VERIFY("check", "runs/pass", "-o", "a.txt", "-o", "no/b.json"), "no/b.json");
    cr_expect_str_eq(cli_file("a.txt"), "old");
    cr_expect_str_eq(listing(), before);
}

Test(outputs, a_log_that_the_shell_has_open_is_added_to)
{
    test_write("log", "earlier\n");
    cr_expect_eq(cli_shell("cbc-verify check runs/pass -o /dev/stdout >> log").status, 0);
    cr_expect(g_str_has_prefix(cli_file("log"), "earlier\nPASS"));
}

static const char *comments(const char *capture)
{
    return TEST_RUN("tshark", "-n", "-r", capture, "-Y", "frame.comment", "-T", "fields", "-e",
                    "frame.number", "-e", "frame.comment")
        .out;
}

Test(outputs, the_annotated_copy_has_the_findings_and_the_same_packets)
{
    TestRun run = VERIFY("check", "runs/fail", "--annotate", "a.pcapng");
    cr_expect_eq(run.status, 1);
    cr_expect_str_eq(run.out, VERIFY("check", "runs/fail").out);
    cr_expect(g_str_has_prefix(comments("a.pcapng"), "29\tcbc-verify: fail stop.serial: "));
    cli_expect_in(TEST_RUN("capinfos", "-k", "a.pcapng").out, "cbc-verify: FAIL, STOP-2");
    cr_expect_str_eq(
        cli_at(cli_json(VERIFY("check", "a.pcapng", "--format=json").out), "messages"),
        cli_at(cli_json(VERIFY("check", "runs/fail", "--format=json").out), "messages"));
    VERIFY("check", "runs/fail", "--annotate", "b.pcapng");
    cr_expect_eq(TEST_RUN("cmp", "a.pcapng", "b.pcapng").status, 0);
}

Test(outputs, annotating_needs_files)
{
    cli_expect_refusal(VERIFY("check", "-", "--annotate", "a.pcapng"), "needs a file");
    cli_expect_refusal(VERIFY("check", "runs/pass", "-o", "a", "--annotate", "-"), "regular file");
    cli_expect_refusal(VERIFY("check", "runs/pass", "-o", "a", "--annotate", "a"), "two outputs");
}

Test(outputs, every_report_gives_the_reason_of_a_waiver)
{
    cli_append("runs/site.yaml", "waivers:\n"
                                 "  - {rule: stop.serial, status: warn, reason: Fixed-in-7.2}\n"
                                 "  - {rule: text.cut, status: fail, reason: Never-cut}\n");
    static const char *const formats[] = {"text", "json", "junit"};
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        const TestRun runs[] = {VERIFY("check", "runs/fail", "--format", formats[i]),
                                VERIFY("suite", "runs/fail", "--format", formats[i])};
        for (size_t j = 0; j < G_N_ELEMENTS(runs); j++) {
            cr_expect_eq(runs[j].status, 0, "%.2000s", runs[j].out);
            cli_expect_in(runs[j].out, "Fixed-in-7.2");
            cli_expect_in(runs[j].out, "Never-cut");
        }
    }
    const char *text = VERIFY("check", "runs/fail", "--annotate", "a.pcapng").out;
    cli_expect_in(text, "from fail to warn by waiver: Fixed-in-7.2");
    cli_expect_in(text, "text.cut is set to fail (matched nothing): Never-cut");
    cli_expect_in(comments("a.pcapng"), "by waiver: Fixed-in-7.2");
    cli_expect_in(VERIFY("check", "runs/fail", "--format", "json").out,
                  "\"waiver\": \"Fixed-in-7.2\", \"original_status\": \"fail\"");
}

Test(outputs, hostile_text_stays_text)
{
    const char *folder = "runs/</a>\033[2J\xff&\"";
    cr_assert_eq(TEST_RUN("mkdir", "runs/<").status, 0);
    cr_assert_eq(TEST_RUN("mv", "runs/pass", folder).status, 0);
    cr_assert_eq(TEST_RUN("cp", "runs/site.yaml", "runs/cells.csv", "runs/<").status, 0);
    cli_replace(cbc_arena_printf(test_arena(), "%s/cap/1-alert.xml", folder), "Move to",
                "]]&gt;&lt;/script&gt;&#x9b;2J");
    static const char *const commands[] = {"check", "suite"};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        VERIFY(commands[i], folder, "-v", "-o", "a.txt", "-o", "a.json", "-o", "a.xml");
        static const char *const files[] = {"a.txt", "a.json", "a.xml"};
        for (size_t j = 0; j < G_N_ELEMENTS(files); j++) {
            const char *report = cli_file(files[j]);
            cr_expect(g_utf8_validate(report, -1, NULL), "%s", files[j]);
            cr_expect(!strchr(report, '\033') && !strstr(report, "\xc2\x9b"), "%s", files[j]);
        }
        cli_expect_in(cli_file("a.txt"), "]]></script>");
        cli_expect_in(cli_xpath("a.xml", "//failure"), "]]></script>");
        cr_expect_str_eq(cli_at(cli_json(cli_file("a.json")), "verdict"), "\"fail\"");
    }
}
