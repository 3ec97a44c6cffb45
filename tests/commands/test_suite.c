/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "tests/commands/cli.h"

#include <string.h>
#include <unistd.h>

TestSuite(suite, .init = cli_copy_runs);

#define REPORT(...) cli_json(VERIFY("suite", "--format", "json", __VA_ARGS__).out)

static const json_t *case_row(const json_t *report, const char *id)
{
    const json_t *rows = json_object_get(json_object_get(report, "coverage"), "cases");
    for (size_t i = 0; i < json_array_size(rows); i++)
        if (strcmp(json_string_value(json_object_get(json_array_get(rows, i), "case")), id) == 0)
            return json_array_get(rows, i);
    return NULL;
}

Test(suite, the_exit_status_is_the_first_of_1_2_3_that_a_run_has)
{
    test_write("broken/run.yaml", "capture: gone.pcap\n");
    cr_expect_eq(VERIFY("suite", "runs/pass").status, 0);
    cr_expect_eq(VERIFY("suite", "runs/pass", "runs/refused").status, 3);
    cr_expect_eq(VERIFY("suite", "runs/pass", "runs/refused", "broken").status, 2);
    cr_expect_eq(VERIFY("suite", "broken", "runs").status, 1);
}

Test(suite, an_unreadable_run_is_reported_and_the_others_go_on)
{
    test_write("runs/a/run.yaml", "capture: gone.pcap\ncase: STOP-3\niteration: 2\n");
    test_write("runs/b/run.yaml", "capture: x\ncsae: STOP-3\n");
    test_write("runs/c/run.yaml", "capture: ../pass/capture.pcap\ncase: STOP-99\n");
    json_t *report = REPORT("runs");
    cr_expect_str_eq(cli_at(report, "counts"),
                     "{\"fail\":1,\"unusable\":3,\"inconclusive\":1,\"pass\":1}");
    cr_expect_str_eq(cli_at(report, "runs/0/verdict"), "\"unusable\"");
    cli_expect_in(cli_at(report, "runs/0/summary"), "runs/a/gone.pcap: ");
    cli_expect_in(cli_at(report, "runs/1/summary"), "runs/b/run.yaml:2: ");
    cr_expect_str_eq(cli_at(case_row(report, "STOP-3"), "iterations/1/status"), "\"inconclusive\"");
    cli_expect_in(VERIFY("suite", "runs").out, "\nUnusable (3)\n  runs/a  (STOP-3)\n");
}

/* A pipe can be read only once. */
Test(suite, runs_share_one_reading_of_their_site)
{
    TestRun run = cli_shell("sed -i 's,cells.csv,/dev/stdin,' runs/site.yaml && "
                            "cat runs/cells.csv | cbc-verify suite runs");
    cli_expect_in(run.out, "3 runs: 1 passed, 1 failed, 1 inconclusive.");
}

Test(suite, a_site_linked_into_another_folder_has_the_cells_beside_the_link)
{
    cr_assert_eq(
        cli_shell("mkdir other && cp -r runs/pass other && ln runs/site.yaml other").status, 0);
    json_t *report = REPORT("runs/pass", "other", "-j", "1");
    cr_expect_str_eq(cli_at(report, "counts"),
                     "{\"fail\":0,\"unusable\":1,\"inconclusive\":0,\"pass\":1}");
    cli_expect_in(cli_at(report, "runs"), "other/pass/../cells.csv: cannot be read");
}

Test(suite, each_run_names_a_shared_site_in_its_own_way)
{
    cr_assert_eq(VERIFY("suite", "runs", "-j", "1", "-o", "all.html").status, 1);
    const char *paths = cli_shell("grep -rhoE 'runs/[a-z]+/../cells.csv' all* | sort -u").out;
    cr_expect_str_eq(paths, "runs/fail/../cells.csv\nruns/pass/../cells.csv\n"
                            "runs/refused/../cells.csv\n");
    cli_append("runs/site.yaml", "csae: 1\n");
    json_t *report = REPORT("runs");
    cli_expect_in(cli_at(report, "runs/0/summary"), "runs/fail/../site.yaml:");
    cli_expect_in(cli_at(report, "runs/1/summary"), "runs/pass/../site.yaml:");
}

/* Root may read any folder, so it has another user run a copy of the verifier. */
Test(suite, a_locked_folder_is_an_unusable_run)
{
    TestRun run = cli_shell(cbc_arena_printf(
        test_arena(),
        "cp \"$(command -v cbc-verify)\" . && chmod -R a+rX . && chmod 0 runs/fail && "
        "%s ./cbc-verify suite runs; chmod 755 runs/fail",
        geteuid() == 0 ? "setpriv --reuid 65534 --regid 65534 --clear-groups" : ""));
    cli_expect_in(run.out, "UNUSABLE  3 runs: 1 passed, 1 inconclusive, 1 unusable.");
    cli_expect_in(run.out, "runs/fail: cannot be read: Permission denied");
}

Test(suite, a_folder_without_runs_never_passes)
{
    test_write("empty/notes.txt", "");
    cli_expect_refusal(VERIFY("suite", "runs/pass", "empty"), "empty: there is no run.yaml");
    cli_expect_refusal(VERIFY("suite", "nowhere"), "nowhere: cannot be read");
    cli_expect_refusal(VERIFY("suite", "empty/notes.txt"), "is not a folder");
}

Test(suite, each_run_is_judged_once_however_it_is_reached)
{
    cr_assert_eq(symlink("..", test_path("runs/refused/up")), 0);
    cr_assert_eq(symlink("pass", test_path("runs/same")), 0);
    cr_expect_str_eq(cli_at(REPORT("runs", "runs/pass/"), "summary"),
                     "\"3 runs: 1 passed, 1 failed, 1 inconclusive.\"");
}

Test(suite, the_order_does_not_depend_on_the_threads)
{
    cr_assert_eq(cli_shell("for i in $(seq 10 29); do cp -r runs copy-$i; done").status, 0);
    const char *alone = VERIFY("suite", ".", "--format", "json", "-j1").out;
    cr_expect(strcmp(VERIFY("suite", ".", "--format", "json", "-j8").out, alone) == 0);
    json_t *report = cli_json(alone);
    cr_expect_str_eq(cli_at(report, "runs/0/path"), "\"./copy-10/fail\"");
    cr_expect_str_eq(cli_at(report, "runs/62/path"), "\"./runs/refused\"");
    cr_expect_str_eq(cli_at(report, "runs/60/findings/0/rule"), "\"stop.serial\"");
}

Test(suite, the_matrix_says_what_is_left_to_run)
{
    const json_t *row = case_row(REPORT("runs/pass"), "STOP-2");
    cr_expect_str_eq(cli_at(row, "status"), "\"not-run\"");
    cr_expect_str_eq(cli_at(row, "iterations/0/status"), "\"pass\"");
    cr_expect_str_eq(cli_at(row, "iterations/0/runs"), "[\"runs/pass\"]");
    cr_expect_str_eq(cli_at(row, "iterations/22/status"), "\"not-run\"");
    const char *text = VERIFY("suite", "runs/pass").out;
    cli_expect_in(text, "STOP-2  partly run  passed 1; not run 2-23\n");
    cli_expect_in(text, "not run   START-1, START-2, ");
}

Test(suite, a_run_without_a_case_covers_what_it_shows)
{
    cli_replace("runs/pass/run.yaml", "case: STOP-2\n", "");
    cr_expect_str_eq(cli_at(case_row(REPORT("runs/pass"), "STOP-2"), "iterations/0/status"),
                     "\"pass\"");
}

Test(suite, the_matrix_is_limited_to_the_sites_alert_types)
{
    test_write("runs/narrow.yaml", cli_file("runs/site.yaml"));
    cli_append("runs/narrow.yaml", "alert_types: [presidential]\n");
    const char *text = VERIFY("suite", "runs/pass", "--site", "runs/narrow.yaml").out;
    cli_expect_in(text, "Limited to the site's alert types: presidential.");
    cli_expect_in(text, "passed 1; not run 10, 19\n");
}

Test(suite, a_national_case_joins_the_matrix)
{
    test_write("own/national.yaml", "cases:\n  HOME-1: {like: STOP-2, title: Our own stop}\n");
    cli_replace("runs/pass/run.yaml", "case: STOP-2", "case: HOME-1");
    cr_expect_eq(VERIFY("suite", "runs/pass").status, 2);
    cr_expect_eq(VERIFY("suite", "runs/pass", "--expectations", "own").status, 0);
    cr_expect_eq(VERIFY("check", "runs/pass", "--expectations", "own").status, 0);
    cli_expect_in(VERIFY("cases", "--expectations", "own").out, "Our own stop");
    cli_append("runs/pass/run.yaml", "expectations: ../../own\n");
    cr_expect_str_eq(cli_at(case_row(REPORT("runs"), "HOME-1"), "iterations/0/status"), "\"pass\"");
}

Test(suite, strict_applies_to_every_run)
{
    test_write("bare/run.yaml", "capture: ../runs/pass/capture.pcap\n");
    cr_expect(g_str_has_prefix(VERIFY("suite", "bare").out, "PASS ("));
    cr_expect_eq(VERIFY("suite", "bare", "--strict").status, 3);
}

/* The CI job of the manual, with its script as it stands there. */
Test(suite, the_ci_job_gives_junit_in_which_only_a_pass_is_green)
{
    test_write("runs/broken/run.yaml", "capture: gone.pcap\n");
    const char *manual = (const char *)test_read(CBC_SOURCE_DIR "/docs/reports.md").data;
    const char *script = strstr(manual, "  script:\n    - ");
    cr_assert(script);
    script = strchr(script, '-') + 2;
    g_autofree char *command = g_strndup(script, strcspn(script, "\n"));
    TestRun job = cli_shell(command);
    cr_expect_eq(job.status, 1);
    cr_expect(g_str_has_prefix(job.out, "FAIL  4 runs: "));
    cli_expect_in(manual, "      junit: junit.xml\n");

    static const char *const facts[][2] = {
        {"name(//testcase[@name='runs/fail']/*)", "failure"},
        {"name(//testcase[@name='runs/refused']/*)", "error"},
        {"name(//testcase[@name='runs/broken']/*)", "error"},
        {"name(//testcase[@name='runs/pass']/*)", "system-out"},
        {"//testcase[@name='runs/pass']/@classname", "runs.STOP-2"},
        {"contains(//testcase[@name='runs/fail']/failure, 'Frame 29: ')", "true"},
        {"count(//testcase[@classname='coverage.START-2']/error)", "1"},
        {"count(//testcase[@classname='coverage.START-2']/skipped)", "22"},
        {"/testsuites/@tests = count(//testcase)", "true"},
        {"/testsuites/@errors = count(//error)", "true"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(facts); i++)
        cr_expect_str_eq(cli_xpath("junit.xml", facts[i][0]), facts[i][1], "%s", facts[i][0]);
}

/* The capture arrives late through a pipe, so the work outlasts the quiet start on any machine. */
Test(suite, progress_shows_on_a_terminal_only)
{
    test_write("slow/run.yaml", "capture: pipe\n");
    const char *slow = "mkfifo slow/pipe; { sleep 0.4; cat runs/pass/capture.pcap; } > slow/pipe & "
                       "cbc-verify suite slow -o report.txt; rm slow/pipe";
    cr_expect_str_eq(cli_on_terminal(slow).out, "\rJudged 1 of 1 runs\033[K\r\033[K");
    cr_expect_str_empty(cli_shell(slow).err);
}
