/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "tests/support/matches.h"

#include "tests/support/files.h"

#include <criterion/criterion.h>

CbcStrings test_matches(const char *pattern, const char *text)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    cr_assert(regex, "not a pattern: %s", pattern);
    CbcStrings found = {0};
    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *group = g_match_info_fetch(match, 1);
        CBC_APPEND(test_arena(), found, cbc_arena_strdup(test_arena(), group));
    }
    return found;
}

bool test_has_word(CbcStrings words, const char *word)
{
    CBC_FOR_EACH (each, words)
        if (strcmp(*each, word) == 0)
            return true;
    return false;
}

CbcStrings test_verifier_commands(void)
{
    CbcStrings commands =
        test_matches("^  ([a-z-]+)  +[A-Z]", TEST_RUN((TEST_VERIFIER), "--help").out);
    cr_assert(test_has_word(commands, "check"));
    return commands;
}

CbcStrings test_verifier_options(const char *command)
{
    return test_matches("(?:^  (?=-)|^ {6}|\\G, )(--?[a-z][a-z-]*)",
                        TEST_RUN((TEST_VERIFIER), command, "--help").out);
}
