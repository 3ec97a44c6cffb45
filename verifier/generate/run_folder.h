/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Writes a scenario as a run folder. */
#pragma once

#include "verifier/generate/scenario.h"

/* `folder` must be new or empty, and is left as it was if the writing fails. `given` has the user's
 * own alerts, site and expectations, which run.yaml names where they are. `remark` heads it. */
bool run_folder_write(Scenario *scenario, const char *folder, const CbcRunFile *given,
                      const char *remark, GError **error);
