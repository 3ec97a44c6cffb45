/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The stages of cbc_model_new(), in the order in which it runs them. */
#pragma once

#include "cbc_core/model/model.h"

/* Makes peers and links from the flows, and an act for each event. */
void cbc_build_peers(CbcModel *model, CbcEvents events);
void cbc_build_reach(CbcModel *model, CbcAct *act);
/* Links responses, indications and errors to what they answer, and reloads to their restarts. */
void cbc_build_answers(CbcModel *model);
void cbc_build_reloads(CbcModel *model);
/* Makes orders and tasks, on the CAP's clock. */
void cbc_build_orders(CbcModel *model);
/* Moves them to the capture's clock. */
void cbc_build_clock(CbcModel *model);
/* Finds the task of each WRITE. */
void cbc_build_pairs(CbcModel *model);
/* Plays the messages through the cells: spans, stories, and the orders behind STOPs. */
void cbc_build_air(CbcModel *model);
void cbc_build_retries(CbcModel *model);

CbcStory *cbc_story_new(CbcModel *model);

/* A key for a map: a pool (or NULL for all), an identifier and a serial. */
static inline uint64_t cbc_broadcast_key(const CbcPeer *pool, int identifier, int serial)
{
    return (pool ? (uint64_t)(pool->index + 1) << 32 : 0) | (uint64_t)(uint16_t)identifier << 16 |
           (uint16_t)serial;
}

static inline uint64_t cbc_act_key(const CbcAct *act)
{
    return cbc_broadcast_key(act->link->mme->pool, act->event->identifier, act->event->serial);
}
