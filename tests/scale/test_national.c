/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A national alert that thousands of messages each take a part of. The inputs are the benchmark's.
 * A copy of the remaining cells for each part would take gibibytes. */
#include "tests/support/files.h"
#include "tests/support/resources.h"

#include <criterion/criterion.h>
#include <string.h>

static void make_input(const char *name, const char *size, const char *folder)
{
    TestRun run = TEST_RUN((CBC_BINARY_DIR "/bench/bench-input"), name, size, folder);
    cr_assert_eq(run.status, 0, "%s", run.err);
}

static void cap_resources(void)
{
    test_cap_resources(600, 400);
}

TestSuite(national, .init = cap_resources);

static void expect_report(TestRun run, int status, const char *part)
{
    cr_expect_eq(run.status, status, "%.2000s%s", run.out, run.err);
    cr_expect(strstr(run.out, part), "no `%s` in:\n%.2000s", part, run.out);
}

Test(national, a_request_for_each_tracking_area)
{
    make_input("pieces", "1000", "whole");
    expect_report(TEST_RUN((TEST_VERIFIER), "check", "whole"), 0, "125000 cells");
}

Test(national, one_of_the_requests_is_missing)
{
    make_input("pieces", "1000", "whole");
    make_input("pieces", "999", "short");
    expect_report(TEST_RUN((TEST_VERIFIER), "check", "short/capture.pcap", "--cap", "whole/cap",
                           "--site", "whole/site.yaml"),
                  1, "missing 125 cells");
}

Test(national, cell_after_cell_restarts)
{
    make_input("restarts-in-nation", "2000", "run");
    expect_report(TEST_RUN((TEST_VERIFIER), "check", "run"), 0, "65535 cells");
}
