/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The judge for one capture, set up from the preferences and the run.yaml beside it. */
#pragma once

#include "cbc_core/judge/judge.h"

typedef struct {
    CbcJudge *judge; /* never NULL; the caller frees it */
    CbcJudgeOptions options;
    CbcRunFile run; /* the inputs in use; none after an error */
    uint16_t port;
    const char *error;  /* why the inputs are not in use, or NULL */
    const char *caveat; /* why the capture may not be the run's, or NULL */
} Setup;

/* `capture` is the open file's path, or NULL. */
Setup *setup_new(CbcArena *arena, const char *capture);
/* Whether there are inputs, whose checks need more than one message at a time. */
bool setup_has_inputs(const Setup *setup);
