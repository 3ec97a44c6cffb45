/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "tests/html/pages.h"

#include "verifier/report/html/difference.h"

#include <string.h>

/* The first text, with each piece as [its own|the second's]. */
static const char *marked(const char *first, const char *second)
{
    g_autoptr(GString) text = g_string_new(NULL);
    Differences pieces = differences_of(test_arena(), first, second);
    size_t done = 0;
    CBC_FOR_EACH (piece, pieces) {
        g_string_append_printf(text, "%.*s[%.*s|%.*s]", (int)(piece->start[0] - done), first + done,
                               (int)(piece->end[0] - piece->start[0]), first + piece->start[0],
                               (int)(piece->end[1] - piece->start[1]), second + piece->start[1]);
        done = piece->end[0];
    }
    return cbc_arena_printf(test_arena(), "%s%s", text->str, first + done);
}

Test(difference, marks_the_least_that_a_reader_can_follow)
{
    static const char *const rows[][3] = {
        {"Go now", "Go now", "Go now"},
        {"Reka narašča hitro", "Reka naraš?a hitro", "Reka naraš[č|?]a hitro"},
        {"by 14:00 or 15:00", "by 19:00 or 16:00", "by 1[4|9]:00 or 1[5|6]:00"},
        {"Do not drive", "Do drive", "Do [not |]drive"},
        {"Leave. Help others.", "Leave. He", "Leave. He[lp others.|]"},
        {"aa", "aaa", "aa[|a]"},
        {"č", "Ѝ", "[č|Ѝ]"}, /* their last octets are equal */
        {"Stay at home", "Run for it", "[Stay at home|Run for it]"},
        {"地震です避難", "地雲です避雞", "地[震|雲]です避[難|雞]"},
        {"", "a", "[|a]"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)
        cr_expect_str_eq(marked(rows[i][0], rows[i][1]), rows[i][2], "%s",
                         marked(rows[i][0], rows[i][1]));
}

static const char *random_text(GRand *random, int most)
{
    static const char *const parts[] = {"a", "b", " ", ".", "č", "Ѝ", "震", "\n"};
    g_autoptr(GString) text = g_string_new(NULL);
    for (int left = g_rand_int_range(random, 0, most); left > 0; left--)
        g_string_append(text, parts[g_rand_int_range(random, 0, G_N_ELEMENTS(parts))]);
    return cbc_arena_strdup(test_arena(), text->str);
}

Test(difference, what_is_not_marked_is_the_same)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < 1000; round++) {
        int most = round < 10 ? 6000 : 12;
        const char *first = random_text(random, most);
        const char *second = random_text(random, most);
        g_autoptr(GString) patched = g_string_new(first);
        Differences pieces = differences_of(test_arena(), first, second);
        for (size_t i = pieces.count; i-- > 0;) {
            const Difference *piece = &pieces.items[i];
            g_string_erase(patched, (gssize)piece->start[0],
                           (gssize)(piece->end[0] - piece->start[0]));
            g_string_insert_len(patched, (gssize)piece->start[0], second + piece->start[1],
                                (gssize)(piece->end[1] - piece->start[1]));
        }
        cr_assert_str_eq(patched->str, second);
        cr_assert(g_utf8_validate(marked(first, second), -1, NULL));
    }
}
