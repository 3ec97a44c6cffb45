/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Runs Wireshark's programs with the plugin that was built, in the test's folder. */
#pragma once

#include "tests/support/files.h"

#include <criterion/criterion.h>

/* Skips the test if this build has no plugin that Wireshark can load. As root it drops privileges,
 * because Wireshark ignores root's plugin folder. The home folder is test_path("home"). */
TestRun shark_run_vector(const char *const *arguments);
#define SHARK_RUN(...) shark_run_vector((const char *const[]){__VA_ARGS__, NULL})
/* The same without the plugin. */
TestRun shark_run_stock(const char *const *arguments);

/* TShark's output. It must end well and say nothing on standard error. */
const char *shark_output(const char *const *arguments);
#define TSHARK(...) shark_output((const char *const[]){"tshark", "-n", __VA_ARGS__, NULL})
/* The fields, separated by spaces in `fields` and by '|' in the output, of the frames that match.
 * Further arguments name the capture and the mode. */
const char *shark_fields(const char *filter, const char *fields, const char *const *arguments);
#define FIELDS(filter, fields, ...)                                                                \
    shark_fields(filter, fields, (const char *const[]){__VA_ARGS__, NULL})

/* Copies a folder of the source tree to `name` in the test's folder, where any user can read it. */
void shark_copy(const char *folder, const char *name);
/* Copies a dozen reference runs; `SAMPLE("ppid0")` is then that run's capture. */
void shark_copy_runs(void);
#define SAMPLE(name) ("runs/" name "/capture.pcap")

#define EXPECT_IN(text, part)                                                                      \
    do {                                                                                           \
        const char *whole = (text);                                                                \
        cr_expect(strstr(whole, part), "no '%s' in:\n%s", part, whole);                            \
    } while (0)
#define EXPECT_TEXT(text, expected)                                                                \
    do {                                                                                           \
        const char *whole = (text);                                                                \
        cr_expect_str_eq(whole, expected, "expected:\n%s\nseen:\n%s", expected, whole);            \
    } while (0)
