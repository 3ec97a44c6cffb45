/* SPDX-License-Identifier: GPL-2.0-or-later */
/* run.yaml: the names of a run's inputs. */
#include "cbc_core/base/yaml.h"
#include "cbc_core/run/run.h"

static bool read_paths(CbcArena *arena, const CbcYaml *node, CbcStrings *paths, GError **error)
{
    CbcYamlNodes items = cbc_yaml_items(arena, node);
    CBC_FOR_EACH (item, items) {
        const char *path = NULL;
        if (!cbc_yaml_path(arena, *item, &path, error))
            return false;
        CBC_APPEND(arena, *paths, path);
    }
    return true;
}

static bool read_run(CbcArena *arena, const CbcYaml *root, CbcRunFile *run, GError **error)
{
    int64_t iteration = 0;
    if (!cbc_yaml_check_keys(
            root, CBC_WORDS("capture", "cap", "site", "case", "iteration", "expectations"),
            error) ||
        !read_paths(arena, cbc_yaml_get(root, "capture"), &run->captures, error) ||
        !read_paths(arena, cbc_yaml_get(root, "cap"), &run->caps, error) ||
        !read_paths(arena, cbc_yaml_get(root, "expectations"), &run->expectations, error) ||
        !cbc_yaml_path(arena, cbc_yaml_get(root, "site"), &run->site, error) ||
        !cbc_yaml_text(cbc_yaml_get(root, "case"), &run->case_id, error) ||
        !cbc_yaml_integer(cbc_yaml_get(root, "iteration"), 1, UINT16_MAX, &iteration, error))
        return false;
    run->path = root->file;
    run->iteration = (unsigned)iteration;
    return run->captures.count || cbc_yaml_fail(error, root, "`capture` is missing");
}

CbcRunFile *cbc_run_file_load(CbcArena *arena, const char *path, GError **error)
{
    const char *file = cbc_path_is_folder(path) ? cbc_path_join(arena, path, "run.yaml") : path;
    if (file != path && !g_file_test(file, G_FILE_TEST_EXISTS)) {
        cbc_fail(error, path, 0, "the folder has no run.yaml");
        return NULL;
    }
    const CbcYaml *root = cbc_yaml_load(arena, file, error);
    CbcRunFile *run = CBC_NEW(arena, CbcRunFile, 1);
    return root && read_run(arena, root, run, error) ? run : NULL;
}
