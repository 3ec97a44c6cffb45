/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Copies a run's captures to one pcapng file with packet comments. */
#pragma once

#include "cbc_core/base/arena.h"

typedef struct {
    uint32_t frame; /* 0: a comment on the whole file */
    const char *text;
} CaptureComment;

typedef CBC_LIST(CaptureComment) CaptureComments;

/* Frames keep the numbers that capture_read() gave them, and the comments they had. `comments` may
 * be in any order. Writes straight to `output`, so the caller passes a temporary name. */
bool capture_annotate(CbcStrings paths, CaptureComments comments, const char *output,
                      GError **error);
