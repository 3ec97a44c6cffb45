/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Picks words out of a text, and out of the verifier's --help. All lives in test_arena(). */
#pragma once

#include "cbc_core/base/arena.h"

/* The first group of each match. ^ and $ match at every line. */
CbcStrings test_matches(const char *pattern, const char *text);
bool test_has_word(CbcStrings words, const char *word);

CbcStrings test_verifier_commands(void);
/* Both "--output" and "-o". */
CbcStrings test_verifier_options(const char *command);
