/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Runs the manual's examples. CONTRIBUTING.md says what each type of block promises. */
#include "tests/docs/pages.h"
#include "tests/plugin/shark.h"
#include "tests/support/matches.h"

#define TEXT(...) cbc_arena_printf(test_arena(), __VA_ARGS__)

static const char END_OF_BLOCK[] = "\036";

/* Bash only warns of a here-document that has no end yet. */
static bool is_whole_command(const char *text)
{
    TestRun run = TEST_RUN("bash", "-n", "-c", text);
    return run.status == 0 && !*run.err && !g_str_has_suffix(text, "\\\n");
}

static void add_block(GString *script, const Page *page, const Block *block)
{
    CbcStrings lines = test_matches("^(.*\n)", block->text);
    const char *command = "";
    for (size_t i = 0; i < lines.count; i++) {
        command = TEXT("%s%s", command, lines.items[i]);
        if (!is_whole_command(command))
            continue;
        CbcStrings status = test_matches("# exits (\\d+)$", command);
        g_string_append_printf(script, "true\n%sexpect_status $? %s %s:%zu\n", command,
                               status.count ? status.items[0] : "0", page->name, block->line + i);
        command = "";
    }
    cr_assert_str_empty(command, "%s:%zu: a command has no end", page->name, block->line);
    g_string_append_printf(script, "printf '%s'\n", END_OF_BLOCK);
}

/* Each page starts from a clean copy, in which any user may write. */
static void copy_checkout(void)
{
    static const char SCRIPT[] =
        "rm -rf checkout tmp; mkdir -p checkout/build/bin tmp\n"
        "tar -C \"$0\" --exclude=./.git --exclude=./.cache --exclude-tag-all=CMakeCache.txt -c . |"
        " tar -C checkout -x\n"
        "cp \"$1\" checkout/build/bin; chmod -R a+rwX checkout tmp";
    TestRun run = TEST_RUN("sh", "-ec", SCRIPT, CBC_SOURCE_DIR, (TEST_VERIFIER));
    cr_assert_eq(run.status, 0, "%s", run.err);
}

static bool runs(const Page *page, const char *pattern)
{
    CBC_FOR_EACH (block, page->blocks)
        if (strcmp(block->type, "sh") == 0 && test_matches(pattern, block->text).count)
            return true;
    return false;
}

static bool needs_plugin(const Page *page)
{
    return runs(page, "\\b(tshark)\\b");
}

static TestRun run_blocks(const Page *page)
{
    g_autoptr(GString) script = g_string_new(
        "export TMPDIR=$PWD/tmp PATH=$PWD/checkout/build/bin:$PATH\n"
        "cd checkout\n"
        "expect_status() { (($1 == $2)) || { echo \"$3: exits $1, not $2\" >&2; exit 1; }; }\n");
    CBC_FOR_EACH (block, page->blocks)
        if (strcmp(block->type, "sh") == 0)
            add_block(script, page, block);
    copy_checkout();
    return needs_plugin(page) ? SHARK_RUN("bash", "-c", script->str)
                              : TEST_RUN("bash", "-c", script->str);
}

/* The first example that does not work as the page says, or "". */
static const char *first_fault(const Page *page)
{
    TestRun run = run_blocks(page);
    if (run.status != 0)
        return TEXT("%s: status %d: %s", page->name, run.status, run.err);
    g_auto(GStrv) printed = g_strsplit(run.out, END_OF_BLOCK, -1);
    size_t done = 0;
    CBC_FOR_EACH (block, page->blocks) {
        if (strcmp(block->type, "sh") == 0 && ++done >= g_strv_length(printed))
            return TEXT("%s:%zu: the shell ended here", page->name, block->line);
        if (strcmp(block->type, "output") == 0 && !(done && strstr(printed[done - 1], block->text)))
            return TEXT("%s:%zu: not what is printed:\n%s", page->name, block->line,
                        done ? printed[done - 1] : "");
    }
    return "";
}

static void run_pages(bool with_plugin)
{
    Pages pages = pages_read_all();
    size_t count = 0;
    CBC_FOR_EACH (page, pages) {
        if (!runs(page, "(.)") || needs_plugin(page) != with_plugin)
            continue;
        const char *fault = first_fault(page);
        cr_expect_str_empty(fault, "%s", fault);
        count++;
    }
    cr_expect_gt(count, 0);
}

Test(examples, those_of_the_verifier_work)
{
    run_pages(false);
}

Test(examples, those_with_tshark_work)
{
    run_pages(true);
}

Test(examples, a_wrong_one_is_caught)
{
    static const char *const ROWS[][2] = {
        {"```sh\ntrue\nfalse\ntrue\n```", "x.md:3: exits 1, not 0"},
        {"1. a\n   ```sh\n   true  # exits 1\n   ```", "x.md:3: exits 0, not 1"},
        {"```sh\ncat <<E \\\n >a\nb\nE\ncat a\n```\n```output\nc\n```", "x.md:9: not what"},
        {"```sh\nexit 0\n```", "x.md:2: the shell ended"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(ROWS); i++) {
        Page page = page_parse("x.md", ROWS[i][0]);
        EXPECT_IN(first_fault(&page), ROWS[i][1]);
    }
}

static void check_options(const Page *page, const Block *block, CbcStrings commands)
{
    CbcStrings lines = test_matches("^[ $-]*cbc-verify ([a-z][^|&;#\n]*)", block->text);
    CBC_FOR_EACH (line, lines) {
        const char *command = test_matches("^(\\S+)", *line).items[0];
        cr_expect(test_has_word(commands, command), "%s: no command %s", page->name, command);
        CbcStrings known = test_verifier_options(command);
        CbcStrings used = test_matches(" (--?[a-z][a-z-]*)", *line);
        CBC_FOR_EACH (option, used)
            cr_expect(test_has_word(known, *option), "%s: no %s in %s", page->name, *option,
                      command);
    }
}

static void check_scripts(const Page *page, const Block *block)
{
    cr_expect(is_whole_command(block->text), "%s:%zu: bad syntax", page->name, block->line);
    CbcStrings scripts = test_matches("^(?:\\w+=\\S* |sudo )*([\\w.]+/[\\w./-]+)", block->text);
    CBC_FOR_EACH (script, scripts)
        cr_expect(g_file_test(source_path(*script), G_FILE_TEST_IS_EXECUTABLE),
                  "%s:%zu: no script %s", page->name, block->line, *script);
}

Test(examples, those_that_cannot_run_here_name_what_exists)
{
    static const char *const TYPES[] = {"sh",   "output", "bash", "text", "yaml",
                                        "json", "xml",    "c",    NULL};
    Pages pages = pages_read_all();
    CbcStrings commands = test_verifier_commands();
    CBC_FOR_EACH (page, pages) {
        CBC_FOR_EACH (block, page->blocks) {
            cr_expect(g_strv_contains(TYPES, block->type), "%s:%zu: unknown type of block `%s`",
                      page->name, block->line, block->type);
            if (strcmp(block->type, "sh") != 0)
                check_options(page, block, commands);
            if (strcmp(block->type, "bash") == 0)
                check_scripts(page, block);
        }
    }
}
