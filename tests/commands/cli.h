/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Runs the verifier as a user would, on a scratch copy of the synthetic runs beside this file:
 *   runs/pass     STOP-2, iteration 1: WRITE in frame 9, STOP in frame 29
 *   runs/fail     STOP-2: the STOP in frame 29 names another serial
 *   runs/refused  START-2: the MME refuses, which is inconclusive */
#pragma once

#include "tests/support/files.h"

#include <criterion/criterion.h>
#include <jansson.h>

/* The suites' `.init`. */
void cli_copy_runs(void);

#define VERIFY(...) TEST_RUN((TEST_VERIFIER), __VA_ARGS__)
/* A shell command in which `cbc-verify` is the one under test. */
TestRun cli_shell(const char *command);
/* The same with a terminal for both outputs, which are then in `out`. */
TestRun cli_on_terminal(const char *command);

const char *cli_file(const char *name);
void cli_append(const char *name, const char *text);
/* Fails the test if `old` is not in the file. */
void cli_replace(const char *name, const char *old, const char *new);

/* Lasts until the test ends. */
json_t *cli_json(const char *text);
/* The value at a path such as "findings/0/rule", as compact JSON; "absent" if there is none. */
const char *cli_at(const json_t *root, const char *path);
/* The string value of an XPath expression on that file, which must be well-formed. */
const char *cli_xpath(const char *name, const char *expression);

void cli_expect_in(const char *text, const char *part);
/* Exit status 2, no report, and one line of error that holds `part`. */
void cli_expect_refusal(TestRun run, const char *part);
