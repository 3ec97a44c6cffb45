/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The site file's `mmes`. */
#pragma once

#include "cbc_core/base/yaml.h"
#include "cbc_core/site/site.h"

enum { CBC_SITE_MAX_MMES = 1000, CBC_MME_MAX_ADDRESSES = 64 };

/* Fills site->mmes, with their cells if site->cells is loaded. `node` may be NULL. */
bool cbc_mmes_read(CbcArena *arena, const CbcYaml *node, CbcSite *site, GError **error);
