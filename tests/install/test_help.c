/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The man page and the bash completion are true to --help. */
#include "tests/support/files.h"
#include "tests/support/matches.h"

#include <criterion/criterion.h>

static const char *without_spaces(const char *text)
{
    g_auto(GStrv) words = g_strsplit_set(text, " \n", -1);
    g_autofree char *joined = g_strjoinv("", words);
    return cbc_arena_strdup(test_arena(), joined);
}

/* Only the headings differ. */
static void expect_help_in(const char *page, TestRun help)
{
    CbcStrings lines = test_matches("^(?:Usage:)?(.* .*)$", help.out);
    cr_assert_geq(lines.count, 3);
    CBC_FOR_EACH (line, lines)
        cr_expect(strstr(page, without_spaces(*line)), "not in the man page: %s", *line);
}

Test(man_page, it_holds_every_line_of_every_help_and_formats_cleanly)
{
    TestRun man = TEST_RUN("sh", "-c", "gzip -dc \"$0\" | groff -man -ww -Tascii -P-cbou -rcR=1",
                           (CBC_BINARY_DIR "/packaging/cbc-verify.1.gz"));
    cr_assert(man.status == 0 && !*man.err, "%s", man.err);
    const char *page = without_spaces(man.out);
    expect_help_in(page, TEST_RUN((TEST_VERIFIER), "--help"));
    CbcStrings commands = test_verifier_commands();
    CBC_FOR_EACH (command, commands)
        expect_help_in(page, TEST_RUN((TEST_VERIFIER), *command, "--help"));
}

/* What Tab offers at the end of `line`, whose words are apart as bash would split them. Where it
 * leaves paths to readline, that is "<default>" or "<dirnames>". */
static const char *offered(const char *line)
{
    static const char SCRIPT[] =
        "source \"$0\"\n"
        "compopt() { COMPREPLY=(\"<$2>\"); }\n"
        "read -ra COMP_WORDS <<<\"cbc-verify $2\"\n"
        "[[ $2 == *[!\\ ] ]] || COMP_WORDS+=('')\n"
        "COMP_CWORD=$((${#COMP_WORDS[@]} - 1))\n"
        "_cbc_verify \"$1\" \"${COMP_WORDS[COMP_CWORD]}\" \"${COMP_WORDS[COMP_CWORD - 1]}\"\n"
        "echo -n \"${COMPREPLY[*]}\"";
    TestRun run = TEST_RUN("bash", "-c", SCRIPT, (CBC_SOURCE_DIR "/packaging/completion.bash"),
                           (TEST_VERIFIER), line);
    cr_expect_str_empty(run.err, "%s: %s", line, run.err);
    return run.out;
}

static void expect_offered(const char *line, CbcStrings words, const char *prefix)
{
    g_autoptr(GString) expected = g_string_new(NULL);
    CBC_FOR_EACH (word, words)
        if (g_str_has_prefix(*word, prefix))
            g_string_append_printf(expected, "%s%s", expected->len ? " " : "", *word);
    const char *seen = offered(line);
    cr_expect(expected->len && strcmp(seen, expected->str) == 0, "%s: %s, not %s", line, seen,
              expected->str);
}

Test(completion, it_offers_every_command_option_case_and_rule)
{
    CbcStrings commands = test_verifier_commands();
    expect_offered("", commands, "");
    CBC_FOR_EACH (command, commands)
        expect_offered(cbc_arena_printf(test_arena(), "%s --", *command),
                       test_verifier_options(*command), "--");
    static const char *const LISTS[] = {"cases", "rules"};
    for (size_t i = 0; i < G_N_ELEMENTS(LISTS); i++) {
        const char *ids = TEST_RUN("sh", "-c", "\"$0\" $1 --format json | jq -r \".$1[].id\"",
                                   (TEST_VERIFIER), LISTS[i])
                              .out;
        expect_offered(cbc_arena_printf(test_arena(), "%s ", LISTS[i]), test_matches("(.+)", ids),
                       "");
    }
}

Test(completion, it_offers_what_fits_the_place)
{
    static const char *const ROWS[][2] = {
        {"ch", "check"},
        {"--v", "--version"},
        {"help ru", "rules"},
        {"check ", "<default>"},
        {"check --strict ", "<default>"},
        {"check --site ", "<default>"},
        {"check --annotate ", "<default>"},
        {"check -o ", "<default>"},
        {"check --port ", ""},
        {"check --case timeout", "TIMEOUT-1 TIMEOUT-2"},
        {"check --case = TIMEOUT", "TIMEOUT-1 TIMEOUT-2"},
        {"check x --format j", "json junit"},
        {"rules --format ", "text json markdown"},
        {"suite ", "<dirnames>"},
        {"generate -o ", "<dirnames>"},
        {"generate ", ""},
        {"nonsense --", ""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(ROWS); i++) {
        const char *seen = offered(ROWS[i][0]);
        cr_expect_str_eq(seen, ROWS[i][1], "%s: %s", ROWS[i][0], seen);
    }
}
