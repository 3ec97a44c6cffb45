/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Where two texts differ, in pieces that a reader can follow. */
#pragma once

#include "cbc_core/base/arena.h"

/* Octets `start` to `end` of one text stand for those of the other. One side may be empty. */
typedef struct {
    size_t start[2], end[2];
} Difference;

typedef CBC_LIST(Difference) Differences;

/* Both are UTF-8. Words are matched first, so that unlike texts give few, long pieces; each piece
 * is then narrowed to the characters that differ. In order, and empty for equal texts. */
Differences differences_of(CbcArena *arena, const char *first, const char *second);
