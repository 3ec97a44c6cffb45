/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "tests/html/pages.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

TestRun pages_shell(int status, const char *script)
{
    TestRun run =
        TEST_RUN("bash", "-e", "-c",
                 cbc_arena_printf(test_arena(), "PATH=\"$1:$PATH\" SAMPLES=$2; %s", script), "bash",
                 (CBC_BINARY_DIR "/bin"), (CBC_SOURCE_DIR "/captures"));
    cr_assert_eq(run.status, status, "%s\nexited %d: %.600s", script, run.status, run.err);
    return run;
}

/* Under ASan each strstr() measures all of the text, which takes minutes on a large page. */
static const char *find(const char *from, const char *end, const char *part)
{
    return g_strstr_len(from, end - from, part);
}

/* The values of the attribute, which `opening` starts. Text cannot hold it: it has no quotes. */
static CbcStrings values_after(const char *page, const char *opening)
{
    CbcStrings values = {0};
    const char *end = page + strlen(page);
    for (const char *at = page; (at = find(at, end, opening));) {
        at += strlen(opening);
        CBC_APPEND(test_arena(), values,
                   cbc_arena_printf(test_arena(), "%.*s", (int)strcspn(at, "'"), at));
    }
    return values;
}

const char *pages_read(const char *name)
{
    const char *page = (const char *)test_read(test_path(name)).data;
    cr_assert(g_utf8_validate(page, -1, NULL), "%s", name);
    cr_assert(g_str_has_suffix(page, "</html>\n"), "%s", name);
    g_autoptr(GHashTable) known = g_hash_table_new(g_str_hash, g_str_equal);
    CbcStrings ids = values_after(page, " id='");
    CBC_FOR_EACH (id, ids)
        if (!g_hash_table_add(known, (void *)*id))
            cr_assert_fail("%s has %s twice", name, *id);
    g_autofree char *folder = g_path_get_dirname(test_path(name));
    CbcStrings links = values_after(page, " href='");
    CBC_FOR_EACH (link, links) {
        g_autofree char *file = g_uri_unescape_string(*link, NULL);
        g_autofree char *path = g_build_filename(folder, file, NULL);
        if (**link == '#' ? !g_hash_table_contains(known, *link + 1) : access(path, R_OK) != 0)
            cr_assert_fail("%s links to %s", name, *link);
    }
    return page;
}

size_t pages_count(const char *page, const char *part)
{
    size_t count = 0;
    const char *end = page + strlen(page);
    for (const char *at = page; (at = find(at, end, part)); at++)
        count++;
    return count;
}

void pages_expect(const char *page, const char *part)
{
    cr_expect(strstr(page, part), "no `%s`", part);
}

static void write_questions(const char *name, const Question *questions)
{
    json_t *list = json_array();
    for (const Question *question = questions; question->expression; question++)
        json_array_append_new(list, json_string(question->expression));
    char *text = json_dumps(list, JSON_ENSURE_ASCII);
    g_autofree char *address = g_uri_escape_string(name, "/", false);
    test_write("questions.js",
               cbc_arena_printf(test_arena(), "const page = '%s', questions = %s;", address, text));
    free(text);
    json_decref(list);
}

void pages_browse(const char *name, const Question *questions)
{
    pages_read(name);
    write_questions(name, questions);
    test_write_bytes("browser.html", test_read(CBC_SOURCE_DIR "/tests/html/browser.html"));
    /* Chromium refuses to run as root with its sandbox. */
    TestRun run = TEST_RUN(
        "timeout", "120", "chromium", "--headless", "--disable-gpu", "--disable-quic",
        "--no-first-run", "--disable-background-networking", "--disable-component-update",
        "--disable-sync", "--allow-file-access-from-files", "--virtual-time-budget=60000",
        "--dump-dom", cbc_arena_printf(test_arena(), "--user-data-dir=%s", test_path("profile")),
        test_path("browser.html"), geteuid() == 0 ? "--no-sandbox" : NULL);
    cr_assert_eq(run.status, 0, "chromium: %.600s", run.err);
    const char *at = strstr(run.out, "<pre>");
    for (const Question *question = questions; question->expression; question++) {
        at = at ? strstr(at, "answer=") : NULL;
        cr_assert(at && at < strstr(run.out, "</pre>"), "no answer to %s", question->expression);
        at += strlen("answer=");
        g_autofree char *value = g_uri_unescape_segment(at, at + strcspn(at, "\n"), NULL);
        cr_expect_str_eq(value, question->value, "%s\n is: %s\nnot: %s", question->expression,
                         value, question->value);
    }
}
