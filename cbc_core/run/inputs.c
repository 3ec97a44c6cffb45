/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Reads the site and the alerts that a run names. */
#include "cbc_core/base/yaml.h"
#include "cbc_core/run/run.h"

#include <stdio.h>
#include <string.h>

enum { SNIFFED_BYTES = 4096 };

typedef struct {
    CbcArena *arena;
    CbcCaps caps;
    CbcStrings files;
    GHashTable *read; /* the paths in `files` */
    GError **error;
} Loader;

static bool has_extension(const char *name, const char *const *extensions)
{
    const char *dot = strrchr(name, '.');
    for (; dot && *extensions; extensions++)
        if (g_ascii_strcasecmp(dot + 1, *extensions) == 0)
            return true;
    return false;
}

/* Byte order marks, and the zeros of UTF-16 and UTF-32, are stepped over like white space. */
static int next_character(FILE *stream, size_t *budget)
{
    while (*budget) {
        --*budget;
        int byte = getc(stream);
        if (byte == EOF || !strchr(" \t\r\n\xef\xbb\xbf\xfe\xff", byte))
            return byte;
    }
    return EOF;
}

/* A file that cannot be opened may be an alert, so it counts, and reading it then says why not. */
static bool starts_as_xml(const char *path)
{
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return true;
    size_t budget = SNIFFED_BYTES;
    int first = next_character(stream, &budget);
    int second = next_character(stream, &budget);
    fclose(stream);
    return first == '<' && (second == '?' || second == '!' || g_ascii_isalpha(second));
}

/* macOS keeps a file's attributes in ._NAME; a report or a picture is markup but no alert. */
static bool is_likely_alert(const char *path)
{
    g_autofree char *name = g_path_get_basename(path);
    if (has_extension(name, CBC_WORDS("html", "htm", "svg", "xsd", "xsl", "xslt", "kml")))
        return false;
    return (has_extension(name, CBC_WORDS("xml")) && !g_str_has_prefix(name, "._")) ||
           starts_as_xml(path);
}

static bool load_file(Loader *loader, const char *path)
{
    if (!g_hash_table_add(loader->read, (void *)path))
        return true;
    g_autoptr(CbcArena) scratch = cbc_arena_new();
    CbcBytes document = {0};
    path = cbc_arena_strdup(loader->arena, path);
    CBC_APPEND(loader->arena, loader->files, path);
    return cbc_file_read(scratch, path, CBC_CAP_MAX_SIZE, &document, loader->error) &&
           cbc_cap_parse(loader->arena, path, document, &loader->caps, loader->error);
}

static bool load_folder(Loader *loader, const char *folder)
{
    CbcStrings paths = {0};
    if (!cbc_folder_list(loader->arena, folder, CBC_ALL_BELOW, &paths, loader->error))
        return false;
    bool found = false;
    CBC_FOR_EACH (path, paths) {
        if (!is_likely_alert(*path))
            continue;
        if (!load_file(loader, *path))
            return false;
        found = true;
    }
    return found || cbc_fail(loader->error, folder, 0, "the folder holds no CAP file");
}

CbcInputs *cbc_inputs_load(CbcArena *arena, const CbcRunFile *run, GError **error)
{
    const CbcSite *site = cbc_site_load(arena, run->site, run->expectations, error);
    if (!site)
        return NULL;
    g_autoptr(GHashTable) read = g_hash_table_new(g_str_hash, g_str_equal);
    Loader loader = {.arena = arena, .read = read, .error = error};
    if (run->path)
        CBC_APPEND(arena, loader.files, run->path);
    CBC_FOR_EACH (file, site->files)
        CBC_APPEND(arena, loader.files, *file);
    CBC_FOR_EACH (path, run->caps)
        if (!(cbc_path_is_folder(*path) ? load_folder : load_file)(&loader, *path))
            return NULL;
    CbcInputs inputs = {site, cbc_alerts_new(arena, site, loader.caps, error), loader.files};
    return inputs.alerts ? cbc_arena_copy(arena, &inputs, sizeof inputs) : NULL;
}
