/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Data files compiled in by cmake/Embed.cmake. */
#pragma once

#include <stddef.h>

typedef struct {
    const char *name; /* without folder; NULL ends a table */
    const char *text; /* NUL-terminated */
    size_t size;
} CbcEmbeddedFile;

extern const CbcEmbeddedFile cbc_builtin_cases[];
extern const CbcEmbeddedFile cbc_builtin_profiles[];
