/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Reference runs under short names, for tests that read or change a few of them. */
#pragma once

#include <stddef.h>

typedef struct {
    const char *name, *reference; /* the latter is below tests/reference/runs */
} TestSample;

/* Makes runs/NAME for each, and their runs/site.yaml and runs/cells.csv, in the test's folder. Any
 * user can read them. */
void test_copy_samples(const TestSample *samples, size_t count);
