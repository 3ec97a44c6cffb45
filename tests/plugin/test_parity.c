/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The plugin and the verifier mark the same frames with the same rules. */
#include "cbc_core/base/file.h"
#include "cbc_core/run/run.h"
#include "tests/plugin/shark.h"

#include <jansson.h>

/* A mark is "FRAME RULE STATUS"; the run's verdict is "run VERDICT". */
static void add_mark(GPtrArray *marks, const char *frame, const char *rule, const char *status)
{
    g_ptr_array_add(marks, cbc_arena_printf(test_arena(), "%s %s %s", frame, rule, status));
}

static int compare_marks(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static const char *sorted_text(GPtrArray *marks)
{
    g_ptr_array_sort(marks, compare_marks);
    g_ptr_array_add(marks, NULL);
    g_autofree char *text = g_strjoinv("\n", (char **)marks->pdata);
    return cbc_arena_printf(test_arena(), "%s\n", text);
}

static const char *text_in(const json_t *object, const char *key)
{
    return json_string_value(json_object_get(object, key));
}

static const char *number_text(const json_t *number)
{
    return cbc_arena_printf(test_arena(), "%lld", (long long)json_integer_value(number));
}

static const char *verifier_marks(const char *run_file)
{
    TestRun run = TEST_RUN((TEST_VERIFIER), "check", run_file, "--format", "json");
    json_auto_t *report = json_loads(run.out, 0, NULL);
    cr_assert(report, "%s: %s", run_file, run.err);
    g_autoptr(GPtrArray) marks = g_ptr_array_new();
    add_mark(marks, "run", "verdict", text_in(report, "verdict"));
    size_t index = 0;
    json_t *entry = NULL;
    json_array_foreach(json_object_get(report, "findings"), index, entry)
    {
        const json_t *frame = json_array_get(json_object_get(entry, "frames"), 0);
        if (frame && strcmp(text_in(entry, "status"), "pass") != 0)
            add_mark(marks, number_text(frame), text_in(entry, "rule"), text_in(entry, "status"));
    }
    json_array_foreach(json_object_get(report, "messages"), index, entry)
        add_mark(marks, number_text(json_object_get(entry, "frame")), "is", text_in(entry, "type"));
    return sorted_text(marks);
}

enum { FRAME, RULES, STATUSES, TYPES, VERDICTS, RUN_VERDICT, COLUMNS };

static void add_frame_marks(GPtrArray *marks, char **columns)
{
    g_auto(GStrv) rules = g_strsplit(columns[RULES], ",", -1);
    g_auto(GStrv) statuses = g_strsplit(columns[STATUSES], ",", -1);
    g_auto(GStrv) types = g_strsplit(columns[TYPES], ",", -1);
    cr_assert_eq(g_strv_length(rules), g_strv_length(statuses));
    for (size_t i = 0; rules[i]; i++)
        add_mark(marks, columns[FRAME], rules[i], statuses[i]);
    for (size_t i = 0; types[i]; i++)
        add_mark(marks, columns[FRAME], "is", types[i]);
    cr_expect_eq(!strstr(columns[VERDICTS], "fail"), !strstr(columns[STATUSES], "fail"));
}

static const char *plugin_marks(const char *run_file, const char *capture, bool two_passes)
{
    const char *output =
        FIELDS("cbc.verdict",
               "frame.number cbc.rule cbc.finding.status cbc.type cbc.verdict cbc.run.verdict",
               "-r", capture, "-o", cbc_arena_printf(test_arena(), "cbc.run:%s", run_file),
               two_passes ? "-2" : NULL);
    g_autoptr(GPtrArray) marks = g_ptr_array_new();
    g_auto(GStrv) lines = g_strsplit(output, "\n", -1);
    for (char **line = lines; *line && **line; line++) {
        g_auto(GStrv) columns = g_strsplit(*line, "|", -1);
        cr_assert_eq(g_strv_length(columns), COLUMNS);
        add_frame_marks(marks, columns);
        if (line == lines)
            add_mark(marks, "run", "verdict", columns[RUN_VERDICT]);
    }
    return sorted_text(marks);
}

static void expect_no_failure_taken_back(const char *run_file, const char *early, const char *final)
{
    g_auto(GStrv) early_marks = g_strsplit(early, "\n", -1);
    g_auto(GStrv) final_marks = g_strsplit(final, "\n", -1);
    for (char **mark = early_marks; *mark; mark++)
        if (g_str_has_suffix(*mark, " fail"))
            cr_expect(g_strv_contains((const char *const *)final_marks, *mark),
                      "%s: only one pass has %s", run_file, *mark);
}

static void compare_run(const char *run_file, bool also_one_pass)
{
    const CbcRunFile *run = cbc_run_file_load(test_arena(), run_file, NULL);
    cr_assert(run && run->captures.count == 1, "%s", run_file);
    const char *expected = verifier_marks(run_file);
    const char *seen = plugin_marks(run_file, run->captures.items[0], true);
    cr_expect_str_eq(seen, expected, "%s\nverifier:\n%splugin:\n%s", run_file, expected, seen);
    if (also_one_pass)
        expect_no_failure_taken_back(run_file,
                                     plugin_marks(run_file, run->captures.items[0], false), seen);
}

/* Of a copy that tshark's user can read. */
static CbcStrings run_files(void)
{
    CbcStrings files = {0};
    CbcStrings runs = {0};
    cr_assert(cbc_folder_list(test_arena(), test_path("runs"), CBC_ALL_BELOW, &files, NULL));
    CBC_FOR_EACH (file, files)
        if (g_str_has_suffix(*file, "/run.yaml"))
            CBC_APPEND(test_arena(), runs, *file);
    return runs;
}

/* Every `shares`th run that was copied, so that Criterion can use all cores. */
static void compare_runs(size_t share, size_t shares, bool also_one_pass)
{
    CbcStrings files = run_files();
    size_t count = 0;
    CBC_FOR_EACH (file, files)
        if (count++ % shares == share)
            compare_run(*file, also_one_pass || strstr(*file, "/faults/"));
    cr_expect_gt(count, shares);
}

Test(parity, samples_first_half)
{
    shark_copy("captures", "runs");
    compare_runs(0, 2, false);
}

Test(parity, samples_second_half)
{
    shark_copy("captures", "runs");
    compare_runs(1, 2, false);
}

Test(parity, captures_from_the_field)
{
    shark_copy_runs();
    compare_runs(0, 1, true);
}

Test(parity, the_first_five_cases_and_a_real_cbc)
{
    size_t count = 0;
    shark_copy("tests/reference/runs", "runs");
    CbcStrings files = run_files();
    CBC_FOR_EACH (file, files) {
        if (strstr(*file, "/first-five/") || strstr(*file, "/osmo-cbc/")) {
            compare_run(*file, false);
            count++;
        }
    }
    cr_expect_geq(count, 56);
}
