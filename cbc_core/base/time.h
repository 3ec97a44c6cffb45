/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Instants and durations, in microseconds. */
#pragma once

#include "cbc_core/base/arena.h"

typedef int64_t CbcTime; /* an instant counts from 1970, UTC */

#define CBC_SECOND INT64_C(1000000)
/* Later than any real instant, with room to add to it and to negate it. */
#define CBC_NEVER (INT64_MAX / 4)

typedef struct {
    uint32_t frame; /* Wireshark's frame number; 0 if no frame shows it */
    CbcTime time;
} CbcMoment;

/* "2026-03-02T10:00:00.250Z"; whole seconds have no fraction. */
const char *cbc_time_text(CbcArena *arena, CbcTime instant);
/* "30 s", "0.25 s" */
const char *cbc_duration_text(CbcArena *arena, CbcTime duration);
