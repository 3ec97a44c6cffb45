/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Writes out names and `like`, so that the readers see plain trees with known keys. */
#pragma once

#include "cbc_core/cases/library.h"

/* Of a table, exchange, step or case. Every node keeps the file and line where it was written.
 * NULL on failure. */
const CbcYaml *cbc_definition_expand(CbcLibrary *library, CbcDefinition *definition);
