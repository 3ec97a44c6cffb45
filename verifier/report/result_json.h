/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The parts of a result that the JSON reports of a run and of a suite share. */
#pragma once

#include "cbc_core/judge/result.h"
#include "verifier/report/json.h"

/* Opens the top object, with `schema` and `version`. */
Json result_json_begin(FILE *stream);
void result_json_finding(Json *json, const CbcFinding *finding);
void result_json_stretch(Json *json, const CbcStretch *stretch);
void result_json_waiver(Json *json, const CbcWaiverUse *use);
/* The member `counts`: findings by status. */
void result_json_counts(Json *json, const size_t *counts);
