/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "tests/support/cases.h"

#include "tests/support/files.h"

#include <criterion/criterion.h>

static const CbcCases *load(CbcStrings folders)
{
    GError *error = NULL;
    const CbcCases *cases = cbc_cases_load(test_arena(), folders, &error);
    cr_assert_not_null(cases, "%s", error ? error->message : "");
    return cases;
}

const CbcCases *test_cases(void)
{
    static const CbcCases *cases;
    if (!cases)
        cases = load((CbcStrings){0});
    return cases;
}

const CbcCase *test_case_named(const char *id)
{
    const CbcCase *test_case = cbc_cases_find(test_cases(), id, NULL);
    cr_assert_not_null(test_case, "%s", id);
    return test_case;
}

const CbcCases *test_cases_with(const char *yaml)
{
    test_write("national/cases.yaml", yaml);
    const char *folder = test_path("national");
    return load((CbcStrings){&folder, 1});
}
