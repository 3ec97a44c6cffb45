/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The test cases, for tests. Whatever fails here fails the test. */
#pragma once

#include "cbc_core/cases/case.h"

/* The built-in ones. */
const CbcCases *test_cases(void);
const CbcCase *test_case_named(const char *id);
/* With the folder national/, which gets this text as its cases.yaml. */
const CbcCases *test_cases_with(const char *yaml);
