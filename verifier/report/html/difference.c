/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "verifier/report/html/difference.h"

#include <string.h>

/* Of the table of common lengths. Texts beyond it differ in one piece. */
enum { MOST_PAIRS = 4000000 };

typedef struct {
    const char *text;
    CBC_LIST(size_t) starts; /* of each word, and then of the end */
    size_t count;
} Words;

/* Scripts of wide characters put no spaces between words. */
static bool is_letter(const char *text)
{
    gunichar character = g_utf8_get_char(text);
    return g_unichar_isalnum(character) && !g_unichar_iswide(character);
}

/* A word is a run of letters, or any other character. */
static Words words_in(CbcArena *arena, const char *text)
{
    Words words = {.text = text};
    bool in_word = false;
    for (const char *at = text; *at; at = g_utf8_find_next_char(at, NULL)) {
        bool letter = is_letter(at);
        if (!letter || !in_word)
            CBC_APPEND(arena, words.starts, (size_t)(at - text));
        in_word = letter;
    }
    words.count = words.starts.count;
    CBC_APPEND(arena, words.starts, strlen(text));
    return words;
}

static bool same_word(const Words *a, size_t i, const Words *b, size_t j)
{
    const size_t *left = &a->starts.items[i];
    const size_t *right = &b->starts.items[j];
    return left[1] - left[0] == right[1] - right[0] &&
           memcmp(a->text + left[0], b->text + right[0], left[1] - left[0]) == 0;
}

/* At i * (b->count + 1) + j: how many words the texts share from words i and j on. */
static uint16_t *common_lengths(CbcArena *arena, const Words *a, const Words *b)
{
    size_t width = b->count + 1;
    uint16_t *lengths = CBC_NEW(arena, uint16_t, (a->count + 1) * width);
    for (size_t i = a->count; i-- > 0;) {
        for (size_t j = b->count; j-- > 0;) {
            uint16_t *here = &lengths[i * width + j];
            *here = same_word(a, i, b, j) ? here[width + 1] + 1 : MAX(here[width], here[1]);
        }
    }
    return lengths;
}

/* A lone space or sign between two pieces is alike only by chance. */
static void add(CbcArena *arena, Differences *list, Difference piece)
{
    Difference *last = list->count ? &list->items[list->count - 1] : NULL;
    if (last && piece.start[0] - last->end[0] <= 1)
        memcpy(last->end, piece.end, sizeof piece.end);
    else
        CBC_APPEND(arena, *list, piece);
}

static Differences match_words(CbcArena *arena, const Words *a, const Words *b)
{
    Differences list = {0};
    size_t width = b->count + 1;
    g_autoptr(CbcArena) scratch = cbc_arena_new();
    const uint16_t *lengths = common_lengths(scratch, a, b);
    for (size_t i = 0, j = 0; i < a->count || j < b->count;) {
        Difference piece = {.start = {a->starts.items[i], b->starts.items[j]}};
        const uint16_t *here = &lengths[i * width + j];
        if (i < a->count && j < b->count && same_word(a, i, b, j)) {
            i++;
            j++;
            continue;
        }
        if (j == b->count || (i < a->count && here[width] >= here[1]))
            i++;
        else
            j++;
        piece.end[0] = a->starts.items[i];
        piece.end[1] = b->starts.items[j];
        add(arena, &list, piece);
    }
    return list;
}

static bool has_both_sides(const Difference *piece)
{
    return piece->start[0] < piece->end[0] && piece->start[1] < piece->end[1];
}

static void narrow(Difference *piece, const char *first, const char *second)
{
    while (has_both_sides(piece)) {
        const char *at = first + piece->start[0];
        size_t size = (size_t)(g_utf8_find_next_char(at, NULL) - at);
        if (strncmp(at, second + piece->start[1], size) != 0)
            break;
        piece->start[0] += size;
        piece->start[1] += size;
    }
    while (has_both_sides(piece)) {
        const char *at = g_utf8_prev_char(first + piece->end[0]);
        size_t size = (size_t)(first + piece->end[0] - at);
        if (size > piece->end[1] - piece->start[1] ||
            strncmp(at, second + piece->end[1] - size, size) != 0)
            break;
        piece->end[0] -= size;
        piece->end[1] -= size;
    }
}

Differences differences_of(CbcArena *arena, const char *first, const char *second)
{
    Differences list = {0};
    if (strcmp(first, second) == 0)
        return list;
    Words a = words_in(arena, first);
    Words b = words_in(arena, second);
    if ((a.count + 1) * (b.count + 1) <= MOST_PAIRS)
        list = match_words(arena, &a, &b);
    else
        CBC_APPEND(arena, list, (Difference){.end = {strlen(first), strlen(second)}});
    CBC_FOR_EACH (piece, list)
        narrow(piece, first, second);
    return list;
}
