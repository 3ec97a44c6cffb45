/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Sets of places. A set never changes, so results may share memory with their operands. */
#pragma once

#include "cbc_core/base/place.h"

typedef struct {
    const CbcPlace *items; /* ascending, no repeats */
    size_t count;
} CbcSet;

/* Borrows `places` if they are in order already. */
CbcSet cbc_set_of(CbcArena *arena, CbcPlaces places);
CbcSet cbc_set_union(CbcArena *arena, CbcSet a, CbcSet b);
CbcSet cbc_set_common(CbcArena *arena, CbcSet a, CbcSet b);
CbcSet cbc_set_minus(CbcArena *arena, CbcSet a, CbcSet b);
/* The places from `first` to `last`, both included. */
CbcSet cbc_set_range(CbcSet set, CbcPlace first, CbcPlace last);
/* The cells of `set` that belong to the node. */
CbcSet cbc_set_of_node(CbcSet set, const CbcNode *node);

bool cbc_set_has(CbcSet set, CbcPlace place);
bool cbc_set_equal(CbcSet a, CbcSet b);
bool cbc_set_within(CbcSet part, CbcSet whole);
bool cbc_set_overlaps(CbcSet a, CbcSet b);

/* "3 cells: a, b, c"; long sets end in "and N more". */
const char *cbc_set_text(CbcArena *arena, CbcSet set);
