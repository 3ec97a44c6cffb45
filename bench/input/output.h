/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Writes files into the scratch folder. */
#pragma once

#include "cbc_core/base/error.h"

/* Makes the folders on the way too. */
bool output_text(const char *folder, const char *name, const char *text, GError **error);
