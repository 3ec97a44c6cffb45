/* SPDX-License-Identifier: GPL-2.0-or-later */
/* One line of progress on standard error, if that is a terminal and the work takes a while. */
#pragma once

#include "cbc_core/base/arena.h"

typedef struct {
    bool enabled, shown;
    int64_t next; /* no update before this monotonic time */
} Progress;

Progress progress_start(void);
/* The text must be our own and short: it is neither escaped nor wrapped. */
void progress_show(Progress *progress, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Wipes the line. */
void progress_end(Progress *progress);
