/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "tests/docs/pages.h"

#include "tests/support/files.h"

#include <criterion/criterion.h>
#include <glob.h>

static const char FENCE[] = "```";

const char *source_path(const char *name)
{
    return cbc_arena_printf(test_arena(), "%s/%s", CBC_SOURCE_DIR, name);
}

/* Reads the block whose fence is line *at, and leaves *at on its closing fence. */
static Block read_block(const char *name, char **lines, size_t *at)
{
    size_t indent = strspn(lines[*at], " ");
    Block block = {.type = cbc_arena_strdup(test_arena(), lines[*at] + indent + strlen(FENCE)),
                   .line = *at + 2};
    g_autoptr(GString) text = g_string_new(NULL);
    for (++*at; lines[*at]; ++*at) {
        const char *line = lines[*at] + MIN(indent, strspn(lines[*at], " "));
        if (strcmp(line, FENCE) == 0)
            break;
        g_string_append_printf(text, "%s\n", line);
    }
    cr_assert(lines[*at], "%s:%zu: the block is never closed", name, block.line);
    block.text = cbc_arena_strdup(test_arena(), text->str);
    return block;
}

Page page_parse(const char *name, const char *markdown)
{
    Page page = {.name = cbc_arena_strdup(test_arena(), name)};
    g_auto(GStrv) lines = g_strsplit(markdown, "\n", -1);
    g_autoptr(GString) prose = g_string_new(NULL);
    for (size_t at = 0; lines[at]; at++) {
        if (g_str_has_prefix(lines[at] + strspn(lines[at], " "), FENCE)) {
            Block block = read_block(name, lines, &at);
            CBC_APPEND(test_arena(), page.blocks, block);
        } else {
            g_string_append_printf(prose, "%s\n", lines[at]);
        }
    }
    page.prose = cbc_arena_strdup(test_arena(), prose->str);
    return page;
}

Page page_read(const char *name)
{
    return page_parse(name, (const char *)test_read(source_path(name)).data);
}

Pages pages_read_all(void)
{
    static const char *const PATTERNS[] = {"README.md", "CONTRIBUTING.md", "captures/README.md",
                                           "docs/*.md"};
    Pages pages = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(PATTERNS); i++) {
        glob_t found = {0};
        cr_assert_eq(glob(source_path(PATTERNS[i]), 0, NULL, &found), 0, "no %s", PATTERNS[i]);
        for (size_t n = 0; n < found.gl_pathc; n++) {
            Page page = page_read(found.gl_pathv[n] + strlen(source_path("")));
            CBC_APPEND(test_arena(), pages, page);
        }
        globfree(&found);
    }
    return pages;
}
