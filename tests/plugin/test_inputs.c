/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Preferences, the run.yaml beside the capture, statistics, and what is installed. */
#include "tests/plugin/shark.h"

TestSuite(inputs, .init = shark_copy_runs);

#define WRITE "frame.number == 9"
#define IN_USE "cbc.case cbc.run.verdict cbc.run.input"

Test(inputs, the_run_file_beside_the_capture_is_used_if_it_names_it)
{
    EXPECT_TEXT(FIELDS(WRITE, IN_USE, "-2", "-r", SAMPLE("good")),
                "STOP-2|pass|runs/good/run.yaml,runs/good/cap,runs/good/../site.yaml\n");
    test_write_bytes("runs/good/other.pcap", test_read(test_path(SAMPLE("wrong-stop"))));
    EXPECT_TEXT(FIELDS(WRITE, "cbc.case cbc.run.input", "-2", "-r", "runs/good/other.pcap"),
                "|none\n");
    EXPECT_TEXT(FIELDS(WRITE " && cbc.other_capture", "cbc.case", "-2", "-r",
                       "runs/good/other.pcap", "-o", "cbc.run:runs/good/run.yaml"),
                "STOP-2\n");
}

Test(inputs, preferences_work_as_the_flags)
{
    EXPECT_TEXT(FIELDS(WRITE, IN_USE, "-2", "-r", SAMPLE("good"), "-o", "cbc.find_run:FALSE", "-o",
                       "cbc.cap:runs/good/cap", "-o", "cbc.site:runs/site.yaml", "-o",
                       "cbc.case:stop-2"),
                "STOP-2|pass|runs/good/cap,runs/site.yaml\n");
    EXPECT_TEXT(FIELDS(WRITE, "cbc.case cbc.run.verdict", "-2", "-r", SAMPLE("good"), "-o",
                       "cbc.listed_case:UPDATE-3"),
                "UPDATE-3|inconclusive\n");
    EXPECT_TEXT(
        FIELDS(WRITE, "cbc.run.verdict", "-2", "-r", SAMPLE("ppid0"), "-o", "cbc.strict:TRUE"),
        "fail\n");
}

Test(inputs, a_bad_input_gives_one_message_and_no_pass)
{
    test_write("bad.yaml", "local_language: sl\nresponse_timeot: 5\n");
    const char *const settings[][2] = {{"cbc.site:bad.yaml", "CBC Verify: bad.yaml:2: "},
                                       {"cbc.run:absent.yaml", "CBC Verify: absent.yaml: "},
                                       {"cbc.case:STOP-99", "STOP-99"},
                                       {"cbc.port:70000", "cbc.port"}};
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++) {
        TestRun run = SHARK_RUN("tshark", "-2", "-r", SAMPLE("good"), "-o", settings[i][0], "-Y",
                                "cbc.bad_input && cbc.text", "-T", "fields", "-e", "cbc.verdict",
                                "-e", "cbc.run.verdict", "-e", "sbc-ap.Message_Identifier");
        EXPECT_TEXT(run.out, "inconclusive\tinconclusive\t4383\n");
        EXPECT_IN(run.err, settings[i][1]);
        cr_expect_eq(strchr(run.err, '\n'), strrchr(run.err, '\n'), "%s", run.err);
    }
}

/* The name, count and average of each row. */
static const char *statistics(const char *option, const char *capture, const char *mode)
{
    g_autoptr(GRegex) spaces = g_regex_new(" +", 0, 0, NULL);
    g_autofree char *rows = g_regex_replace_literal(
        spaces, TSHARK("-q", "-z", option, "-r", capture, mode), -1, 0, " ", 0, NULL);
    return cbc_arena_strdup(test_arena(), rows);
}

Test(inputs, statistics_are_final_in_both_modes)
{
    const char *rows = statistics("cbc,tree", SAMPLE("stop-missing"), "-2");
    EXPECT_IN(rows, "\nVerdict: fail, STOP-2");
    EXPECT_IN(rows, "\n stop.missing 1 ");
    EXPECT_IN(rows, "\n on air 1 ");
    EXPECT_IN(rows, "\n mme-a 1 70.87 ");
    EXPECT_TEXT(statistics("cbc,tree", SAMPLE("stop-missing"), NULL), rows);
    EXPECT_IN(statistics("cbc,tree,frame.number > 20", SAMPLE("good"), NULL), "\n mme-a 1 32.77 ");
}

static void install(const char *destination, const char *prefix)
{
    TestRun run = TEST_RUN("env", "-u", "XDG_CONFIG_HOME",
                           cbc_arena_printf(test_arena(), "HOME=%s", test_path("home")),
                           cbc_arena_printf(test_arena(), "DESTDIR=%s", destination), "cmake",
                           cbc_arena_printf(test_arena(), "-DCMAKE_INSTALL_PREFIX=%s", prefix),
                           "-P", (CBC_BINARY_DIR "/plugin/cmake_install.cmake"));
    cr_assert_eq(run.status, 0, "%s", run.err);
    cr_assert_eq(TEST_RUN("chmod", "-R", "a+rX", ".").status, 0);
}

Test(inputs, installs_for_one_user_with_the_profile)
{
    const char *const command[] = {"tshark",  "-n", "-2",  "-C", "CBC",
                                   "--color", "-Y", "cbc", "-r", SAMPLE("wrong-stop"),
                                   NULL};
    cr_assert_neq(shark_run_stock(command).status, 0);
    install("", test_path("home/.local"));
    TestRun run = shark_run_stock(command);
    EXPECT_TEXT(run.err, "");
    EXPECT_IN(run.out, "0x4760 fail Stop-Warning-Request [FAIL: stop.serial]");

    const char *changed = test_write("home/.config/wireshark/profiles/CBC/preferences", "# mine\n");
    install("", test_path("home/.local"));
    EXPECT_TEXT((const char *)test_read(changed).data, "# mine\n");
}

Test(inputs, installs_in_the_folders_of_wireshark)
{
    const char *folders = shark_run_stock((const char *const[]){"env", "-u", "WIRESHARK_PLUGIN_DIR",
                                                                "tshark", "-G", "folders", NULL})
                              .out;
    install(test_path("root"), "/usr/local");
    const char *const files[][2] = {
        {"Global Plugins:\\s*(\\S+)", "epan/cbc.so"},
        {"Global configuration:\\s*(\\S+)", "profiles/CBC/preferences"}};
    for (size_t i = 0; i < G_N_ELEMENTS(files); i++) {
        g_auto(GStrv) parts = g_regex_split_simple(files[i][0], folders, 0, 0);
        cr_assert_eq(g_strv_length(parts), 3, "%s", folders);
        const char *path =
            cbc_arena_printf(test_arena(), "%s%s/%s", test_path("root"), parts[1], files[i][1]);
        cr_expect(g_file_test(path, G_FILE_TEST_IS_REGULAR), "%s", path);
    }
}

Test(inputs, the_filters_of_the_profile_compile)
{
    g_autoptr(GRegex) pattern = g_regex_new("^@[^@]*@([^@]*)@|^\"TRUE\",\"[^\"]*\",\"([^\"]*)\"",
                                            G_REGEX_MULTILINE, 0, NULL);
    const char *text = cbc_arena_printf(
        test_arena(), "%s%s", test_read(CBC_SOURCE_DIR "/plugin/profile/colorfilters").data,
        test_read(CBC_SOURCE_DIR "/plugin/profile/dfilter_buttons").data);
    g_autoptr(GString) filter = g_string_new("frame.number == 1");
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(pattern, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *part = g_match_info_expand_references(match, " || (\\1\\2)", NULL);
        g_string_append(filter, part);
    }
    cr_assert(g_string_replace(filter, "\\x22", "\"", 0));
    EXPECT_IN(filter->str, "cbc.never_stopped");
    EXPECT_IN(FIELDS(filter->str, "frame.number", "-2", "-r", SAMPLE("good")), "\n29\n");
}
