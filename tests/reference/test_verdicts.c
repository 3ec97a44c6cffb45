/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The generator reads the same cases as the judge, so these runs are the independent evidence. */
#include "cbc_core/base/file.h"
#include "tests/support/files.h"

#include <criterion/criterion.h>
#include <jansson.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

static bool says(const json_t *object, const char *key, const char *value)
{
    return g_strcmp0(json_string_value(json_object_get(object, key)), value) == 0;
}

static bool share_element(const json_t *a, const json_t *b)
{
    for (size_t i = 0; i < json_array_size(a); i++)
        for (size_t j = 0; j < json_array_size(b); j++)
            if (json_equal(json_array_get(a, i), json_array_get(b, j)))
                return true;
    return false;
}

static void compare_findings(const char *run, const json_t *wanted, const json_t *findings)
{
    const json_t *frames = json_object_get(wanted, "fail_frames");
    const char *warns = json_string_value(json_object_get(wanted, "warns"));
    bool is_clean = says(wanted, "warns", "never cbc");
    bool names_frame = false;
    bool warned = false;
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *finding = json_array_get(findings, i);
        names_frame |= says(finding, "status", "fail") &&
                       share_element(frames, json_object_get(finding, "frames"));
        warned |=
            says(finding, "status", "warn") && says(finding, "party", is_clean ? "cbc" : warns);
    }
    cr_expect(!frames || names_frame, "%s: no failure names the faulty frame", run);
    cr_expect(!warns || warned != is_clean, "%s: the warnings are not \"%s\"", run, warns);
}

static void compare_messages(const char *run, const json_t *wanted, const json_t *seen)
{
    cr_assert_eq(json_array_size(seen), json_array_size(wanted), "%s", run);
    for (size_t i = 0; i < json_array_size(wanted); i++) {
        const char *key = NULL;
        json_t *value = NULL;
        json_object_foreach(json_array_get(wanted, i), key, value)
            cr_expect(json_equal(value, json_object_get(json_array_get(seen, i), key)),
                      "%s: %s of message %zu", run, key, i + 1);
    }
}

static void compare_run(const char *expected_file)
{
    g_autofree char *run = g_path_get_dirname(expected_file);
    const char *verifier = TEST_VERIFIER;
    g_autoptr(json_t) wanted = json_load_file(expected_file, 0, NULL);
    g_autoptr(json_t) report =
        json_loads(TEST_RUN(verifier, "check", run, "--format", "json").out, 0, NULL);
    cr_assert(wanted && report, "%s", run);
    cr_expect(json_equal(json_object_get(report, "verdict"), json_object_get(wanted, "verdict")),
              "%s has another verdict", run);
    compare_findings(run, wanted, json_object_get(report, "findings"));
    if (json_object_get(wanted, "messages"))
        compare_messages(run, json_object_get(wanted, "messages"),
                         json_object_get(report, "messages"));
}

Test(reference, every_run_is_judged_as_expected)
{
    CbcStrings files = {0};
    size_t runs = 0;
    cr_assert(cbc_folder_list(test_arena(), CBC_SOURCE_DIR "/tests/reference/runs", CBC_ALL_BELOW,
                              &files, NULL));
    CBC_FOR_EACH (file, files) {
        if (g_str_has_suffix(*file, "/expected.json")) {
            compare_run(*file);
            runs++;
        }
    }
    cr_expect_geq(runs, 196);
}
