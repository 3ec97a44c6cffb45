/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Ways to make one message of a run break one row of its table. */
#pragma once

#include "verifier/generate/scenario.h"

/* Each returns false if the row cannot be broken that way. */
bool spoil_by_removing(Scenario *scenario, ScenarioMessage *target, const CbcRowSpec *row);
bool spoil_by_adding(Scenario *scenario, ScenarioMessage *target, const CbcRowSpec *row);
bool spoil_by_changing(Scenario *scenario, ScenarioMessage *target, const CbcRowSpec *row);
