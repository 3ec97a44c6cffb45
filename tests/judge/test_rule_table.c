/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "tests/judge/lab.h"
#include "tests/support/files.h"

Test(rule_table, ids_are_unique_and_plain)
{
    for (CbcRuleId rule = 0; rule < CBC_RULE_COUNT; rule++) {
        const char *id = cbc_rule(rule)->id;
        cr_expect_eq(cbc_rule_find(id), rule);
        cr_expect(g_regex_match_simple("^[a-z0-9]+\\.[a-z-]+$", id, 0, 0), "%s", id);
        cr_expect(cbc_rule(rule)->status != CBC_FAIL || cbc_rule(rule)->party == CBC_PARTY_CBC);
    }
}

/* A rule counts once a test shows it failing, so a new rule without one is an error. */
Test(rule_table, a_test_here_expects_each_rule_breached)
{
    g_autoptr(GDir) folder = g_dir_open(CBC_SOURCE_DIR "/tests/judge", 0, NULL);
    g_autoptr(GString) sources = g_string_new(NULL);
    cr_assert(folder);
    for (const char *name; (name = g_dir_read_name(folder));)
        if (g_str_has_prefix(name, "test_"))
            g_string_append(
                sources, (const char *)test_read(
                             cbc_arena_printf(test_arena(), CBC_SOURCE_DIR "/tests/judge/%s", name))
                             .data);
    for (CbcRuleId id = 0; id < CBC_RULE_COUNT; id++) {
        const CbcRule *rule = cbc_rule(id);
        const char *wanted =
            cbc_arena_printf(test_arena(), "%s:%s", cbc_status_name(rule->status), rule->id);
        cr_expect(rule->status == CBC_MANUAL || strstr(sources->str, wanted), "no test expects %s",
                  wanted);
    }
}
