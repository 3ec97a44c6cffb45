/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Writes a plan's CAP files into FOLDER/cap. */
#pragma once

#include "bench/input/plan.h"

bool alerts_write(const Plan *plan, const char *folder, GError **error);
/* One alert whose polygon has so many points. Its jagged edge takes in half of the network. */
bool alerts_write_jagged(const Plan *plan, unsigned points, const char *folder, GError **error);
