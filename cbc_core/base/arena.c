/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "cbc_core/base/arena.h"

#include <sanitizer/asan_interface.h>
#include <stdio.h>
#include <string.h>

enum { FIRST_BLOCK = 4096, LARGEST_BLOCK = 1 << 20, ALIGNMENT = 8, SHORT_TEXT = 256 };

typedef struct Block {
    struct Block *previous;
    size_t size;
    uint8_t data[];
} Block;

struct CbcArena {
    Block *newest;
    size_t used;
};

CbcArena *cbc_arena_new(void)
{
    return g_new0(CbcArena, 1);
}

static void free_blocks(Block *block)
{
    while (block) {
        Block *previous = block->previous;
        g_free(block);
        block = previous;
    }
}

void cbc_arena_free(CbcArena *arena)
{
    if (arena)
        free_blocks(arena->newest);
    g_free(arena);
}

void cbc_arena_reset(CbcArena *arena)
{
    if (!arena->newest)
        return;
    free_blocks(arena->newest->previous);
    arena->newest->previous = NULL;
    arena->used = 0;
    ASAN_POISON_MEMORY_REGION(arena->newest->data, arena->newest->size);
}

static void add_block(CbcArena *arena, size_t needed)
{
    size_t usual = arena->newest ? MIN(arena->newest->size * 2, LARGEST_BLOCK) : FIRST_BLOCK;
    size_t size = MAX(usual, needed);
    Block *block = g_malloc(sizeof *block + size);
    *block = (Block){.previous = arena->newest, .size = size};
    ASAN_POISON_MEMORY_REGION(block->data, size);
    arena->newest = block;
    arena->used = 0;
}

static void *take(CbcArena *arena, size_t size)
{
    size_t padded = (size + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (!arena->newest || padded > arena->newest->size - arena->used)
        add_block(arena, padded);
    void *memory = arena->newest->data + arena->used;
    arena->used += padded;
    ASAN_UNPOISON_MEMORY_REGION(memory, size);
    return memory;
}

void *cbc_arena_alloc(CbcArena *arena, size_t count, size_t size)
{
    size_t total = 0;
    if (__builtin_mul_overflow(count, size, &total) || total > G_MAXSSIZE)
        total = G_MAXSSIZE; /* fails in g_malloc, like any allocation that is too large */
    return memset(take(arena, total), 0, total);
}

void *cbc_arena_copy(CbcArena *arena, const void *data, size_t size)
{
    void *copy = take(arena, size);
    return size ? memcpy(copy, data, size) : copy;
}

char *cbc_arena_strdup(CbcArena *arena, const char *text)
{
    return text ? cbc_arena_copy(arena, text, strlen(text) + 1) : NULL;
}

char *cbc_arena_vprintf(CbcArena *arena, const char *format, va_list values)
{
    /* Most texts are short, and need no visit to the heap. */
    char brief[SHORT_TEXT];
    va_list copy;
    va_copy(copy, values);
    int length = vsnprintf(brief, sizeof brief, format, copy);
    va_end(copy);
    if (length >= 0 && length < SHORT_TEXT)
        return cbc_arena_copy(arena, brief, (size_t)length + 1);
    g_autofree char *text = g_strdup_vprintf(format, values);
    return cbc_arena_strdup(arena, text);
}

char *cbc_arena_printf(CbcArena *arena, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    char *text = cbc_arena_vprintf(arena, format, values);
    va_end(values);
    return text;
}

/* The capacity is the count rounded up to a power of two, so a list need not store it. */
void *cbc_arena_grow(CbcArena *arena, const void *items, size_t count, size_t size)
{
    if (count & (count - 1))
        return (void *)items;
    void *larger = take(arena, MAX(count * 2, 1) * size);
    return count ? memcpy(larger, items, count * size) : larger;
}
