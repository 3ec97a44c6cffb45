/* SPDX-License-Identifier: GPL-2.0-or-later */
/* From expanded YAML to the structs of case.h. Each reader succeeds on a NULL node. */
#pragma once

#include "cbc_core/cases/library.h"

/* Where a table is used, which decides what its rows may ask. */
typedef struct {
    CbcMessageType message;
    const CbcCapSpec *cap;
    bool names_an_ie; /* the step or every iteration has an IE concerned */
} CbcTableUse;

/* Without a use, only what holds for any table is checked. */
bool cbc_read_table(CbcLibrary *library, const CbcYaml *node, const CbcTableUse *use,
                    CbcTable *table);
/* A set's name, or its rows. */
bool cbc_read_iterations(CbcLibrary *library, const CbcYaml *node, CbcIterations *iterations);
/* Item `index` of the mapping `steps`. `test_case` has the earlier steps. */
bool cbc_read_cap_spec(CbcLibrary *library, const CbcYaml *steps, size_t index,
                       const CbcCase *test_case, CbcCapSpec *cap);
/* `test_case` has its iterations. */
bool cbc_read_steps(CbcLibrary *library, const CbcYaml *steps, CbcCase *test_case);

/* cbc_yaml_choice into an enum. The words are in the order of its values. */
#define CBC_READ_CHOICE(library, node, words, value)                                               \
    cbc_yaml_choice((node), (words), (int *)(value), (library)->error)
