/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Sorting by an integer key in linear time, for lists of national size. */
#pragma once

#include "cbc_core/base/arena.h"

typedef struct {
    uint64_t key, value;
} CbcKeyed;

/* Equal keys keep their order. */
void cbc_sort_keyed(CbcKeyed *items, size_t count);
