/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Writes reports as a user would, and reads them as text or in headless Chromium. */
#pragma once

#include "tests/support/files.h"

#include <criterion/criterion.h>

/* Runs a shell script in the test's folder, with `cbc-verify` on PATH and the samples in $SAMPLES.
 * Fails the test unless it exits with `status`. */
TestRun pages_shell(int status, const char *script);

/* The file of that name. Fails the test if it has an id twice, or a link that leads nowhere. */
const char *pages_read(const char *name);
size_t pages_count(const char *page, const char *part);
void pages_expect(const char *page, const char *part);

/* A JavaScript expression, and its value as text. browser.html has the functions it may use. */
typedef struct {
    const char *expression, *value;
} Question;

/* Opens the file in Chromium and asks each in turn, up to one with a NULL expression. */
void pages_browse(const char *name, const Question *questions);
#define PAGES_BROWSE(name, ...) pages_browse(name, (const Question[]){__VA_ARGS__, {0}})
