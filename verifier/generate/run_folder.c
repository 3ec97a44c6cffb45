/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "verifier/generate/run_folder.h"

#include "cbc_core/base/file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    CbcArena *arena;
    const char *folder;
    CbcStrings made; /* files and folders, each after the folder that holds it */
    GError **error;
} Maker;

static bool fail_at(const Maker *maker, const char *path, const char *action)
{
    return cbc_fail(maker->error, path, 0, "cannot %s: %s", action, g_strerror(errno));
}

static bool make_folder(Maker *maker, const char *path)
{
    if (cbc_path_is_folder(path))
        return true;
    g_autofree char *parent = g_path_get_dirname(path);
    if (!g_file_test(parent, G_FILE_TEST_EXISTS) && strcmp(parent, path) != 0 &&
        !make_folder(maker, parent))
        return false;
    if (mkdir(path, 0777) != 0) /* "a/" is there once "a" is */
        return (errno == EEXIST && cbc_path_is_folder(path)) ||
               fail_at(maker, path, "make the folder");
    CBC_APPEND(maker->arena, maker->made, cbc_arena_strdup(maker->arena, path));
    return true;
}

static bool claim_folder(Maker *maker)
{
    if (!make_folder(maker, maker->folder))
        return false;
    g_autoptr(GDir) entries = g_dir_open(maker->folder, 0, NULL);
    if (!entries)
        return fail_at(maker, maker->folder, "read the folder");
    return !g_dir_read_name(entries) ||
           cbc_fail(maker->error, maker->folder, 0,
                    "the folder is not empty, and nothing is overwritten; name a new one");
}

static bool make_file(Maker *maker, const char *name, const void *data, size_t size)
{
    const char *path = cbc_path_join(maker->arena, maker->folder, name);
    g_autofree char *parent = g_path_get_dirname(path);
    if (!make_folder(maker, parent))
        return false;
    FILE *stream = fopen(path, "wbxe");
    if (!stream)
        return fail_at(maker, path, "write");
    CBC_APPEND(maker->arena, maker->made, path);
    bool written = fwrite(data, 1, size, stream) == size || fail_at(maker, path, "write");
    return (fclose(stream) == 0 || fail_at(maker, path, "write")) && written;
}

/* From one absolute folder to an absolute path. Relative, so that both can move together, unless
 * they have only the root in common. */
static char *way_between(const char *from, const char *to)
{
    g_auto(GStrv) up = g_strsplit(from + 1, "/", -1);
    g_auto(GStrv) down = g_strsplit(to + 1, "/", -1);
    size_t common = 0;
    while (up[common] && g_strcmp0(up[common], down[common]) == 0)
        common++;
    if (common == 0)
        return g_strdup(to);
    GString *way = g_string_new(NULL);
    for (size_t i = common; up[i]; i++)
        g_string_append(way, "../");
    g_autofree char *rest = g_strjoinv("/", down + common);
    return g_string_free(g_string_append(way, rest), false);
}

/* The last part is kept as it is: a linked site file looks for its cell list beside the link. */
static char *absolute_path(const char *path)
{
    if (cbc_path_is_folder(path))
        return realpath(path, NULL);
    g_autofree char *parent = g_path_get_dirname(path);
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *real = realpath(parent, NULL);
    return real && g_file_test(path, G_FILE_TEST_IS_REGULAR) ? g_build_filename(real, name, NULL)
                                                             : NULL;
}

static bool add_path(Maker *maker, GString *yaml, const char *path)
{
    g_autofree char *from = absolute_path(maker->folder);
    g_autofree char *to = absolute_path(path);
    g_autofree char *way = from && to ? way_between(from, to) : NULL;
    if (!way || !g_utf8_validate(way, -1, NULL))
        return cbc_fail(maker->error, path, 0,
                        "run.yaml can name only a file or folder on disk, with a path in UTF-8");
    g_string_append_c(yaml, '"');
    for (const char *at = way; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (character == '"' || character == '\\' ||
            !(character == ' ' || g_unichar_isgraph(character)))
            g_string_append_printf(yaml, "\\U%08x", character);
        else
            g_string_append_unichar(yaml, character);
    }
    g_string_append(yaml, "\"\n");
    return true;
}

static bool add_paths(Maker *maker, GString *yaml, const char *key, CbcStrings paths)
{
    if (paths.count)
        g_string_append_printf(yaml, "%s:%s", key, paths.count == 1 ? " " : "\n");
    CBC_FOR_EACH (path, paths)
        if (!add_path(maker, g_string_append(yaml, paths.count == 1 ? "" : "  - "), *path))
            return false;
    return true;
}

static bool make_run_file(Maker *maker, const Scenario *scenario, const CbcRunFile *given,
                          const char *remark)
{
    g_autoptr(GString) yaml = g_string_new(NULL);
    g_string_printf(yaml, "# %s\n", remark);
    if (scenario->test_case)
        g_string_append_printf(yaml, "case: %s\n", scenario->test_case->id);
    if (scenario->test_case && scenario->iteration)
        g_string_append_printf(yaml, "iteration: %u\n", scenario->iteration);
    g_string_append(yaml, "capture: capture.pcap\n");
    if (scenario->files.count)
        g_string_append(yaml, "cap: cap\nsite: site.yaml\n");
    const char *site = given->site;
    return add_paths(maker, yaml, "cap", given->caps) &&
           add_paths(maker, yaml, "site", (CbcStrings){&site, site != NULL}) &&
           add_paths(maker, yaml, "expectations", given->expectations) &&
           make_file(maker, "run.yaml", yaml->str, yaml->len);
}

bool run_folder_write(Scenario *scenario, const char *folder, const CbcRunFile *given,
                      const char *remark, GError **error)
{
    Maker maker = {scenario->arena, folder, .error = error};
    CbcBytes capture = {0};
    bool done = scenario_capture(scenario, &capture, error) && claim_folder(&maker) &&
                make_file(&maker, "capture.pcap", capture.data, capture.size);
    CBC_FOR_EACH (file, scenario->files)
        done = done && make_file(&maker, file->name, file->text, strlen(file->text));
    /* Last, so that a folder with a run.yaml is whole. */
    if (done && make_run_file(&maker, scenario, given, remark))
        return true;
    while (maker.made.count)
        remove(maker.made.items[--maker.made.count]);
    return false;
}
