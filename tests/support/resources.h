/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Caps on what a test may use, so that a blow-up fails it. */
#pragma once

#include <stdbool.h>

/* Whether the tests, and so the product, are built with the sanitizers. */
bool test_is_sanitized(void);
/* Makes the test, or a program that it runs, fail if it takes more processor time or memory.
 * Sanitizers lift the latter. */
void test_cap_resources(unsigned seconds, unsigned mebibytes);
