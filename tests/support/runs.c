/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "tests/support/runs.h"

#include "tests/support/files.h"

#include <criterion/criterion.h>
#include <glib/gstdio.h>

#define REFERENCE CBC_SOURCE_DIR "/tests/reference/runs/"

static void copy_sample(TestSample sample)
{
    CbcArena *arena = test_arena();
    const char *source = cbc_arena_printf(arena, REFERENCE "%s", sample.reference);
    const char *folder = cbc_arena_printf(arena, "runs/%s", sample.name);
    cr_assert_eq(TEST_RUN("cp", "-r", "--no-preserve=mode", source, folder).status, 0);
    cr_assert_eq(g_remove(test_path(cbc_arena_printf(arena, "%s/expected.json", folder))), 0);

    const char *run_file = cbc_arena_printf(arena, "%s/run.yaml", folder);
    g_autoptr(GString) text = g_string_new((const char *)test_read(test_path(run_file)).data);
    cr_assert_eq(g_string_replace(text, "../../site-sl-SI.yaml", "../site.yaml", 0), 1);
    test_write(run_file, text->str);
}

void test_copy_samples(const TestSample *samples, size_t count)
{
    test_write_bytes("runs/site.yaml", test_read(REFERENCE "site-sl-SI.yaml"));
    test_write_bytes("runs/cells.csv", test_read(REFERENCE "cells.csv"));
    for (size_t i = 0; i < count; i++)
        copy_sample(samples[i]);
    cr_assert_eq(TEST_RUN("chmod", "-R", "a+rX", ".").status, 0);
}
