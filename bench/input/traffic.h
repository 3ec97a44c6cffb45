/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Plays a plan on the SBc interface. */
#pragma once

#include "bench/input/plan.h"
#include "verifier/capture/recorder.h"

bool traffic_record(const Plan *plan, Recorder *recorder, GError **error);
