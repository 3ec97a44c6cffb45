/* SPDX-License-Identifier: GPL-2.0-or-later */
/* --at and --cell. */
#include "tests/timeline/lab.h"

#include <criterion/criterion.h>

#define FIRST "confirmed 10:00:00.400 10:01:30 stopped 4010 9/13/15 " EAST
#define SECOND "confirmed 10:00:00.400 10:05:00.400 due-to-run-out 4010 9/13/- " WEST

static void play(void)
{
    WRITE(400, .cells = BOTH, .number = 5);
    STOP(90000, .cells = EAST);
    lab_end(200000);
}

TestSuite(questions, .init = play);

static void expect_refusal(TestRun run, const char *part)
{
    cr_expect_eq(run.status, 2, "%s", part);
    cr_expect_str_empty(run.out);
    expect_part(run.err, part);
}

Test(questions, a_period_holds_its_start_and_not_its_end)
{
    expect_periods(TIMELINE_JSON("--at", "10:00:00.399Z"), "");
    expect_periods(TIMELINE_JSON("--at", "10:00:00.400Z"), FIRST "\n" SECOND "\n");
    expect_periods(TIMELINE_JSON("--at", "10:01:29.999Z"), FIRST "\n" SECOND "\n");
    expect_periods(TIMELINE_JSON("--at", "10:01:30Z"), SECOND "\n");
}

Test(questions, a_moment_outside_the_capture_is_said_to_be)
{
    TestRun after = TIMELINE_JSON(WITH_SITE, "--at", "10:04Z");
    expect_periods(after, SECOND " ?\n");
    expect_limits(after, "after-capture edges no-cap");
    expect_periods(TIMELINE_JSON("--at", "10:05:00.400Z"), "");
    expect_limits(TIMELINE_JSON(WITH_SITE, "--at", "09:00Z"), "before-capture edges no-cap");
    expect_part(TIMELINE("--at", "10:04Z").out, "1 alert on air, 0 confirmed.");
    expect_part(TIMELINE("--at", "11:00Z", "--format", "csv").err, "after the capture ends");
}

Test(questions, every_way_to_write_a_moment)
{
    static const char *const forms[] = {
        "2026-03-02T10:01:00.500Z",
        "2026-03-02T11:01:00.5+01:00",
        "2026-03-02 10:01:00,5 UTC",
        "2026-03-02T05:01:00.5-0500",
        "10:01:00.500Z",
        "00:01:00.5+14:00",
        "65.5",
        "+65.5s",
        "1772445660.500000000",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++)
        expect_part(TIMELINE_JSON("--at", forms[i]).out, "\"at\": \"2026-03-02T10:01:00.500Z\"");
}

Test(questions, a_moment_that_is_unclear_is_refused)
{
    static const char *const forms[] = {
        "noon", "02/03/2026 10:00Z",    "2026-02-30T10:00Z", "25:00Z",
        "-5",   "99999999999999999999", "2026-03-02",        "5m"};
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++)
        expect_refusal(TIMELINE("--at", forms[i]), "is not a time");
    expect_refusal(TIMELINE("--at", "2026-03-02T10:00:00"), "has no time zone");
    expect_refusal(TIMELINE("--at", "10:00"), "has no time zone");
}

Test(questions, every_way_to_write_a_cell)
{
    static const char *const forms[] = {
        "001-01-1001-1",  "001-01-256257",     "001:01:0x3E901", "00101-256257",
        "00101-1001-1",   "1-1-1001-1",        "1001-1",         "1001/1",
        "256257",         "0x3e901",           "3E901",          "00101003E901",
        " 001 01 256257", "001,01,101,256257", "1;1;101;256257",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++)
        expect_periods(TIMELINE_JSON("--cell", forms[i]),
                       "confirmed 10:00:00.400 10:01:30 stopped 4010 9/13/15 1001-1\n");
    expect_part(TIMELINE_JSON("--cell", "001-01-NR-4097").out, "\"cell\": \"001-01-NR-4097\"");
}

Test(questions, a_cell_that_is_unclear_is_refused)
{
    static const char *const forms[] = {"north", "001-01-1000-256",      "001-01-TAC-100", "-1",
                                        ",",     "001-01-NR-68719476736"};
    for (size_t i = 0; i < G_N_ELEMENTS(forms); i++)
        expect_refusal(TIMELINE("--cell", forms[i]), "is not a cell");
    expect_refusal(TIMELINE("--cell", "777"), "name it in full");
    test_write("two.yaml", "cells: two.csv\n");
    test_write("two.csv", "mcc,mnc,tac,eci,lat,lon\n001,02,100,256001,52,5\n");
    expect_refusal(TIMELINE("--site", "two.yaml", "--cell", "256001"),
                   "could be 2 cells: 001-01-1000-1, 001-02-1000-1");
}

Test(questions, a_cell_outside_every_alert_has_no_history)
{
    TestRun run = TIMELINE_JSON(WITH_SITE, "--cell", FAR);
    expect_events(run, "");
    expect_limits(run, "edges no-cap");
}

Test(questions, bad_input_exits_2)
{
    expect_refusal(TEST_RUN(lab_verifier, "timeline", "missing.pcap"), "missing.pcap");
    expect_refusal(TIMELINE("--format", "junit"), "text, json, csv, geojson");
}
