/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the window does, through sharkd: frames in any order, a reload, a second file. */
#include "tests/plugin/shark.h"
#include "tests/support/resources.h"

TestSuite(session, .init = shark_copy_runs);

#define CALL(method, parameters)                                                                   \
    "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"" method "\",\"params\":{" parameters "}}\n"
#define LOAD(name) CALL("load", "\"file\":\"runs/" name "/capture.pcap\"")
#define SHOW(frame) CALL("frame", "\"frame\":" #frame ",\"proto\":true,\"columns\":true")
#define SET(name, value) CALL("setconf", "\"name\":\"" name "\",\"value\":\"" value "\"")
#define COUNT CALL("tap", "\"tap0\":\"stat:cbc\"")

static const char *const STEPS[][2] = {
    {LOAD("wrong-stop"), "OK"},
    {SHOW(31), "Request in frame: 29"},
    {SHOW(29), "[FAIL: stop.serial]"},
    {SHOW(9), "Response in frame: 11"},
    {SHOW(29), "[FAIL: stop.serial]"},
    {COUNT, "Verdict: fail"},
    {LOAD("wrong-stop"), "OK"},
    {SHOW(29), "[FAIL: stop.serial]"},
    {LOAD("good"), "OK"},
    {SHOW(29), "Run: pass"},
    {SET("cbc.case", "UPDATE-3"), "OK"},
    {LOAD("good"), "OK"},
    {SHOW(9), "Run: inconclusive"},
    {SET("cbc.site", "absent.yaml"), "OK"},
    {LOAD("good"), "OK"},
    {SHOW(9), "cbc.bad_input"},
};

/* Returns standard error. */
static const char *run_steps(const char *program)
{
    g_autoptr(GString) requests = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(STEPS); i++)
        g_string_append(requests, STEPS[i][0]);
    test_write("requests", requests->str);
    TestRun run = SHARK_RUN("sh", "-c", cbc_arena_printf(test_arena(), "%s - <requests", program));
    cr_assert_eq(run.status, 0, "%s", run.err);
    g_auto(GStrv) answers = g_regex_split_simple("\n+", run.out, 0, 0);
    cr_assert_geq(g_strv_length(answers), G_N_ELEMENTS(STEPS), "%s", run.out);
    for (size_t i = 0; i < G_N_ELEMENTS(STEPS); i++)
        EXPECT_IN(answers[i], STEPS[i][1]);
    return run.err;
}

Test(session, each_load_is_judged_afresh)
{
    EXPECT_IN(run_steps("sharkd"), "CBC Verify: absent.yaml");
}

Test(session, valgrind_finds_nothing_of_ours)
{
    if (test_is_sanitized())
        cr_skip_test("valgrind cannot run a plugin that is built with ASan");
    /* sharkd never closes its last file, so that one's memory is still held at the end. */
    const char *log = run_steps("WIRESHARK_DEBUG_WMEM_OVERRIDE=simple valgrind --leak-check=full "
                                "--show-leak-kinds=definite,indirect "
                                "--keep-debuginfo=yes --fullpath-after= --num-callers=8 sharkd");
    EXPECT_IN(log, "ERROR SUMMARY");
    cr_expect(!strstr(log, "cbc.so") && !strstr(log, "plugin/") && !strstr(log, "cbc_core/"), "%s",
              log);
}
