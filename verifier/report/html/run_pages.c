/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "verifier/report/html/run_pages.h"

#include "cbc_core/base/file.h"
#include "verifier/report/html/markup.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_NAME = 100 };

struct RunPages {
    SuiteRuns runs;
    OutputFile *files; /* one for each run */
    const char *folder;
    const char *suite; /* its address, seen from the folder */
    bool verbose, made_folder;

    GMutex lock; /* guards the rest */
    CbcArena *arena;
    GError *failure;
};

/* Safe in an address and on any file system, also one that ignores case. */
static const char *file_name(CbcArena *arena, GHashTable *taken, const char *run)
{
    g_autofree char *plain = g_strdup(run + strlen(run) - MIN(strlen(run), LONGEST_NAME));
    g_strcanon(plain, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "._-", '-');
    const char *stem = plain + strspn(plain, ".-");
    stem = *stem ? stem : "run";
    const char *name = cbc_arena_printf(arena, "%s.html", stem);
    for (size_t n = 2; !g_hash_table_add(taken, g_ascii_strdown(name, -1)); n++)
        name = cbc_arena_printf(arena, "%s-%zu.html", stem, n);
    return name;
}

static bool is_our_report(const OutputFile *file)
{
    char start[sizeof HTML_SIGNATURE] = "";
    FILE *stream = file->target ? fopen(file->target, "rbe") : NULL;
    if (!stream)
        return false;
    size_t size = fread(start, 1, sizeof start - 1, stream);
    fclose(stream);
    return size == sizeof start - 1 && strcmp(start, HTML_SIGNATURE) == 0;
}

static bool plan_files(RunPages *pages, CbcArena *arena, GError **error)
{
    g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autofree char *folder_name = g_path_get_basename(pages->folder);
    g_autofree char *folder_address = g_uri_escape_string(folder_name, NULL, false);
    for (size_t i = 0; i < pages->runs.count; i++) {
        const char *name = file_name(arena, taken, pages->runs.items[i].name);
        OutputFile *file = &pages->files[i];
        if (!output_file_plan(arena, cbc_path_join(arena, pages->folder, name), file, error))
            return false;
        if (file->exists && !is_our_report(file))
            return cbc_fail(error, file->name, 0,
                            "is not a report of cbc-verify, and is not written over; move it, or "
                            "give the suite's page another name");
        pages->runs.items[i].page = cbc_arena_printf(arena, "%s/%s", folder_address, name);
    }
    return true;
}

RunPages *run_pages_plan(CbcArena *arena, const char *suite_path, SuiteRuns runs, bool verbose,
                         GError **error)
{
    g_autofree char *name = g_path_get_basename(suite_path);
    g_autofree char *address = g_uri_escape_string(name, NULL, false);
    const char *extension = strrchr(name, '.');
    int stem = (int)(strlen(suite_path) - (extension ? strlen(extension) : 0));
    g_autoptr(RunPages) pages = g_new(RunPages, 1);
    *pages = (RunPages){
        .runs = runs,
        .files = CBC_NEW(arena, OutputFile, runs.count),
        .folder = cbc_arena_printf(arena, "%.*s-runs", stem, suite_path),
        .suite = cbc_arena_printf(arena, "../%s", address),
        .verbose = verbose,
        .arena = cbc_arena_new(),
    };
    g_mutex_init(&pages->lock);
    pages->made_folder = mkdir(pages->folder, ACCESSPERMS) == 0;
    int cause = errno;
    if (!pages->made_folder && !cbc_path_is_folder(pages->folder)) {
        cbc_fail(error, pages->folder, 0, "cannot be made, as the folder of the runs' reports: %s",
                 g_strerror(cause));
        return NULL;
    }
    return plan_files(pages, arena, error) ? g_steal_pointer(&pages) : NULL;
}

void run_pages_free(RunPages *pages)
{
    for (size_t i = 0; i < pages->runs.count; i++)
        output_file_discard(&pages->files[i]);
    /* This fails, as it should, once pages are in it. */
    if (pages->made_folder)
        rmdir(pages->folder);
    g_mutex_clear(&pages->lock);
    g_clear_error(&pages->failure);
    cbc_arena_free(pages->arena);
    g_free(pages);
}

static bool open_draft(RunPages *pages, OutputFile *file)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&pages->lock);
    return !pages->failure && output_file_open(pages->arena, file, &pages->failure);
}

void run_pages_draft(RunPages *pages, size_t index, const RunReport *report)
{
    OutputFile *file = &pages->files[index];
    if (!open_draft(pages, file))
        return;
    g_autoptr(CbcArena) arena = cbc_arena_new();
    Writer writer = {.stream = file->stream, .arena = arena, .verbose = pages->verbose};
    const SuiteRun *run = &pages->runs.items[index];
    if (report)
        run_html_write_in_suite(&writer, report, pages->suite);
    else
        run_html_write_unusable(&writer, run->name, run->summary, pages->suite);
    g_autoptr(GError) failure = NULL;
    output_file_close(file, &failure);
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&pages->lock);
    if (!pages->failure)
        pages->failure = g_steal_pointer(&failure);
}

bool run_pages_commit(RunPages *pages, GError **error)
{
    for (size_t i = 0; i < pages->runs.count; i++)
        if (!pages->files[i].draft)
            run_pages_draft(pages, i, NULL);
    for (size_t i = 0; i < pages->runs.count && !pages->failure; i++)
        output_file_commit(&pages->files[i], &pages->failure);
    if (!pages->failure)
        return true;
    g_propagate_error(error, g_steal_pointer(&pages->failure));
    return false;
}
