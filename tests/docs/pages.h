/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The manual's Markdown pages, split into prose and fenced blocks. All lives in test_arena(). */
#pragma once

#include "cbc_core/base/arena.h"

typedef struct {
    const char *type; /* the word after the fence */
    const char *text; /* without the fence's indentation */
    size_t line;      /* of its first line, from 1 */
} Block;

typedef struct {
    const char *name; /* from the repository's root */
    const char *prose;
    CBC_LIST(Block) blocks;
} Page;

typedef CBC_LIST(Page) Pages;

Page page_parse(const char *name, const char *markdown);
Page page_read(const char *name);
Pages pages_read_all(void);

/* The path of a file of the repository. */
const char *source_path(const char *name);
