/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the manual links to or names is in the repository. */
#include "tests/docs/pages.h"
#include "tests/support/files.h"
#include "tests/support/matches.h"

#include <criterion/criterion.h>
#include <glob.h>

/* As GitHub and GitLab make it: lower case, hyphens for spaces, no punctuation. */
static bool is_anchor_of(const char *anchor, const char *heading)
{
    g_autoptr(GString) made = g_string_new(NULL);
    for (; *heading; heading++)
        if (g_ascii_isalnum(*heading) || strchr(" -_", *heading))
            g_string_append_c(made, *heading == ' ' ? '-' : g_ascii_tolower(*heading));
    return strcmp(anchor, made->str) == 0;
}

static bool leads_somewhere(const char *from, const char *link)
{
    g_auto(GStrv) parts = g_strsplit(link, "#", 2);
    g_autofree char *folder = g_path_get_dirname(from);
    const char *name = *parts[0] ? cbc_arena_printf(test_arena(), "%s/%s", folder, parts[0]) : from;
    if (!g_file_test(source_path(name), G_FILE_TEST_EXISTS))
        return false;
    if (!parts[1])
        return true;
    CbcStrings headings = test_matches("^#+ (.*)", page_read(name).prose);
    CBC_FOR_EACH (heading, headings)
        if (is_anchor_of(parts[1], *heading))
            return true;
    return false;
}

static CbcStrings relative_links(const Page *page)
{
    return test_matches("\\]\\((?![a-z]+:)([^) ]+)", page->prose);
}

Test(links, each_leads_to_a_file_and_its_heading)
{
    cr_assert(leads_somewhere("docs/limits.md", "../README.md#a-failing-run"));
    cr_assert_not(leads_somewhere("docs/limits.md", "README.md"));
    cr_assert_not(leads_somewhere("docs/limits.md", "#a-failing-run"));
    Pages pages = pages_read_all();
    CBC_FOR_EACH (page, pages) {
        CbcStrings links = relative_links(page);
        CBC_FOR_EACH (link, links)
            cr_expect(leads_somewhere(page->name, *link), "%s: broken link %s", page->name, *link);
    }
}

Test(links, the_readme_leads_to_every_page)
{
    Page readme = page_read("README.md");
    CbcStrings links = relative_links(&readme);
    Pages pages = pages_read_all();
    CBC_FOR_EACH (page, pages)
        cr_expect(strcmp(page->name, readme.name) == 0 || test_has_word(links, page->name),
                  "README.md has no link to %s", page->name);
}

/* A path with a capital letter may be a placeholder, as in tests/FOLDER. */
Test(links, each_source_path_in_the_text_exists)
{
    Pages pages = pages_read_all();
    CBC_FOR_EACH (page, pages) {
        CbcStrings paths = test_matches("`((?:asn1|bench|captures|cbc_core|cmake|docs|expectations|"
                                        "packaging|plugin|scripts|tests|verifier)/[a-z0-9_./*-]*)`",
                                        page->prose);
        CBC_FOR_EACH (path, paths) {
            glob_t found = {0};
            cr_expect_eq(glob(source_path(*path), 0, NULL, &found), 0, "%s: no %s", page->name,
                         *path);
            globfree(&found);
        }
    }
}
