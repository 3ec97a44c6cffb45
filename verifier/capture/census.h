/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Counts what a capture holds, to tell the user when it is not what they expect. */
#pragma once

#include "verifier/capture/frame.h"

typedef struct {
    uint32_t ppid;
    uint16_t ports[2]; /* those that all its packets share; twice the same if only one */
} CensusService;

/* A zeroed one is empty. */
typedef struct {
    uint32_t frames, snapped;
    uint32_t kinds[LAYER_COUNT];
    const char *unread_link; /* the first link type that we cannot read */
    uint32_t unread_frames;
    CensusService services[6];
    size_t service_count;
} Census;

/* `innermost` is where the peeling of `frame` ended. */
void census_add(Census *census, const Frame *frame, const Layer *innermost);
/* "1204 frames: 1200 SCTP (port 36412, PPID 18), 4 ARP" */
const char *census_text(const Census *census, CbcArena *arena);
