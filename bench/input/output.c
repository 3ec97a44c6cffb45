/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "bench/input/output.h"

#include <errno.h>

bool output_text(const char *folder, const char *name, const char *text, GError **error)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *parent = g_path_get_dirname(path);
    if (g_mkdir_with_parents(parent, 0777) != 0)
        return cbc_fail(error, parent, 0, "cannot make the folder: %s", g_strerror(errno));
    return g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0666, error);
}
