/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "plugin/setup.h"

#include "cbc_core/base/file.h"
#include "plugin/preferences.h"

#include <glib/gstdio.h>

static bool same_file(const char *a, const char *b)
{
    GStatBuf first;
    GStatBuf second;
    return g_stat(a, &first) == 0 && g_stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

static bool names_capture(const CbcRunFile *run, const char *capture)
{
    CBC_FOR_EACH (path, run->captures)
        if (capture && same_file(*path, capture))
            return true;
    return false;
}

static const char *run_file_beside(CbcArena *arena, const char *capture)
{
    if (!capture || !g_file_test(capture, G_FILE_TEST_IS_REGULAR))
        return NULL;
    const char *path = cbc_path_beside(arena, capture, "run.yaml");
    return g_file_test(path, G_FILE_TEST_IS_REGULAR) ? path : NULL;
}

static bool read_run_file(CbcArena *arena, const char *capture, CbcRunFile *run, GError **error)
{
    const Preferences *given = preferences();
    const char *path = *given->run ? given->run : NULL;
    if (!path && given->find_run)
        path = run_file_beside(arena, capture);
    if (!path)
        return true;
    const CbcRunFile *file = cbc_run_file_load(arena, cbc_arena_strdup(arena, path), error);
    if (file && (*given->run || names_capture(file, capture)))
        *run = *file;
    return file != NULL;
}

static void add_path(CbcArena *arena, CbcStrings *paths, const char *path)
{
    if (*path)
        CBC_APPEND(arena, *paths, cbc_arena_strdup(arena, path));
}

/* Copies the texts, as Wireshark frees them when a preference changes. */
static void override(CbcArena *arena, CbcRunFile *run)
{
    const Preferences *given = preferences();
    if (*given->cap || *given->cap_folder)
        run->caps = (CbcStrings){0};
    add_path(arena, &run->caps, given->cap);
    add_path(arena, &run->caps, given->cap_folder);
    if (*given->expectations)
        run->expectations = (CbcStrings){0};
    add_path(arena, &run->expectations, given->expectations);
    if (*given->site)
        run->site = cbc_arena_strdup(arena, given->site);
    if (preferences_case())
        run->case_id = cbc_arena_strdup(arena, preferences_case());
    if (given->iteration)
        run->iteration = given->iteration;
}

static bool start_judge(CbcArena *arena, Setup *setup, GError **error)
{
    const CbcRunFile *run = &setup->run;
    CbcJudgeOptions *options = &setup->options;
    *options = (CbcJudgeOptions){.inputs = cbc_inputs_load(arena, run, error),
                                 .case_id = run->case_id,
                                 .iteration = run->iteration,
                                 .strict = preferences()->strict && !setup->error};
    if (!options->inputs)
        return false;
    if (run->case_id || run->caps.count || run->expectations.count) {
        options->cases = cbc_cases_load(arena, run->expectations, error);
        if (!options->cases)
            return false;
    }
    setup->judge = cbc_judge_new(options, error);
    return setup->judge != NULL;
}

static bool use_inputs(CbcArena *arena, const char *capture, Setup *setup, GError **error)
{
    if (preferences()->port > UINT16_MAX)
        return cbc_fail(error, NULL, 0, "cbc.port is %u, but ports end at 65535",
                        preferences()->port);
    setup->port = (uint16_t)preferences()->port;
    if (!read_run_file(arena, capture, &setup->run, error))
        return false;
    override(arena, &setup->run);
    return start_judge(arena, setup, error);
}

/* A file that a run of several captures does not name is taken for their merger. */
static const char *caveat_of(CbcArena *arena, const CbcRunFile *run, const char *capture)
{
    if (!capture || !g_file_test(capture, G_FILE_TEST_IS_REGULAR))
        return NULL;
    bool named = names_capture(run, capture);
    if (named && run->captures.count > 1)
        return cbc_arena_printf(arena,
                                "This is one of the run's %zu captures; join them with mergecap "
                                "to judge the whole run",
                                run->captures.count);
    if (!named && run->captures.count == 1)
        return cbc_arena_printf(arena, "The run file is for another capture: %s",
                                run->captures.items[0]);
    return NULL;
}

Setup *setup_new(CbcArena *arena, const char *capture)
{
    Setup *setup = CBC_NEW(arena, Setup, 1);
    g_autoptr(GError) error = NULL;
    if (!use_inputs(arena, capture, setup, &error)) {
        setup->error = cbc_arena_strdup(arena, error->message);
        setup->run = (CbcRunFile){0};
        if (!start_judge(arena, setup, NULL))
            g_error("the built-in defaults do not load");
    }
    setup->caveat = caveat_of(arena, &setup->run, capture);
    if (!setup->port)
        setup->port = setup->options.inputs->site->port;
    return setup;
}

bool setup_has_inputs(const Setup *setup)
{
    return setup->run.caps.count || setup->run.site || setup->run.case_id;
}
