/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The four formats, and the files that they go to. */
#include "tests/timeline/lab.h"

#include <criterion/criterion.h>
#include <jansson.h>
#include <string.h>

#define HEADER                                                                                     \
    "alert,cap,language,message_id,serial,mme,cell,cell_id,area,lat,lon,state,from,until,ending,"  \
    "from_frame,state_frame,until_frame,reason,doubt,text\n"
#define HOSTILE "=cmd(),\"x\";@y\n\033[2J</script>\u202e"

static const char *text_of(const char *name)
{
    return (const char *)test_read(test_path(name)).data;
}

static void play(const char *text)
{
    lab_cap("Alert", "a", "10:00:00", "10:03:00", "Flood");
    WRITE(400, .cells = BOTH, .number = 3, .text = text);
    lab_end(200000);
}

Test(formats, csv_has_a_row_for_each_cell_of_a_period)
{
    play("Flood");
    cr_expect_str_eq(TIMELINE(WITH_ALL, "--format", "csv", "--cell", "1000-2").out,
                     HEADER "1,a,en-GB,4370,16400,mme-a,001-01-1000-2,256002,,52.010000,5.100000,"
                            "confirmed,2026-03-02T10:00:00.400Z,2026-03-02T10:03:00.400Z,ran-out,"
                            "9,13,,,,Flood\n");
    g_auto(GStrv) lines = g_strsplit(TIMELINE("--format", "csv").out, "\n", 0);
    cr_expect_eq(g_strv_length(lines), 1 + 4 + 1);
}

Test(formats, geojson_has_longitude_first_and_no_geometry_without_a_cell_list)
{
    play("Flood");
    json_t *map = json_loads(TIMELINE(WITH_SITE, "--format", "geojson").out, 0, NULL);
    const char *type = NULL;
    const char *cell = NULL;
    double longitude = 0;
    double latitude = 0;
    json_t *features = NULL;
    cr_assert_eq(json_unpack(map, "{s:s, s:o}", "type", &type, "features", &features), 0);
    cr_expect_str_eq(type, "FeatureCollection");
    cr_expect_eq(json_array_size(features), 4);
    cr_assert_eq(json_unpack(json_array_get(features, 3), "{s:{s:[ff!]}, s:{s:s}}", "geometry",
                             "coordinates", &longitude, &latitude, "properties", "cell", &cell),
                 0);
    cr_expect_str_eq(cell, "001-01-1001-2");
    cr_expect(longitude == 5.2 && latitude == 52.01);
    json_decref(map);
    TestRun bare = TIMELINE("--format", "geojson");
    expect_part(bare.out, "\"geometry\": null");
    expect_part(bare.err, "cells have no position");
}

Test(formats, hostile_text_stays_text)
{
    play(HOSTILE);
    test_write("hostile.yaml", "mmes: [{name: \"+mme\", addresses: [192.0.2.11]}]\n");
    TestRun run = TIMELINE("--site", "hostile.yaml", "-o", "-", "-o", "t.json", "-o", "t.csv", "-o",
                           "t.geojson");
    cr_assert_eq(run.status, 0, "%s", run.err);
    expect_part(run.out, "\"=cmd(),\"x\";@y\\n\\x1b[2J</script>\\u202e\"");
    expect_part(text_of("t.csv"), ",\"'=cmd(),\"\"x\"\";'@y\\n\\x1b[2J</script>\\u202e\"\n");
    expect_part(text_of("t.csv"), ",'+mme,");
    for (const char *const *name = (const char *const[]){"t.json", "t.geojson", NULL}; *name;
         name++)
        expect_part(text_of(*name),
                    "\"text\": \"=cmd(),\\\"x\\\";@y\\n\\u001b[2J</script>\\u202e\"");
    cr_expect_null(strchr(run.out, '\033'));
}

Test(formats, the_same_inputs_give_the_same_bytes)
{
    play("Flood");
    for (const char *const *format = (const char *const[]){"text", "json", "csv", "geojson", NULL};
         *format; format++)
        cr_expect_str_eq(TIMELINE(WITH_ALL, "--format", *format).out,
                         TEST_RUN("env", "TZ=Asia/Tokyo", "LC_ALL=C", lab_verifier, "timeline",
                                  "capture.pcap", WITH_ALL, "--format", *format)
                             .out);
}

Test(formats, no_file_is_written_over_an_input)
{
    play("Flood");
    const char *cells = text_of("cells.csv");
    TestRun run = TIMELINE(WITH_SITE, "-o", "t.json", "-o", "cells.csv");
    cr_expect_eq(run.status, 2);
    expect_part(run.err, "is an input");
    cr_expect_str_eq(text_of("cells.csv"), cells);
    cr_expect_not(g_file_test(test_path("t.json"), G_FILE_TEST_EXISTS));
}

Test(formats, a_file_that_cannot_be_finished_leaves_the_old_one)
{
    play("Flood");
    test_write("t.geojson", "old");
    TestRun run = TEST_RUN("prlimit", "--fsize=500", lab_verifier, "timeline", "capture.pcap", "-o",
                           "t.geojson");
    cr_expect_eq(run.status, 2);
    cr_expect_str_eq(text_of("t.geojson"), "old");
}

Test(formats, a_national_alert_is_short_in_text_and_complete_in_csv)
{
    enum { CELLS = 65535 };
    CbcPlaces cells = {0};
    for (uint64_t i = 0; i < CELLS; i++)
        CBC_APPEND(test_arena(), cells, cbc_place(CBC_PLACE_CELL, 0x00f110, (i / 3) << 8 | i % 3));
    WRITE(400, .places = cells, .no_indication = true);
    lab_end(200000);
    TestRun text = TIMELINE(NULL);
    expect_part(text.out, "65535 cells: 001-01-0-0, ");
    cr_expect_lt(strlen(text.out), 4000);
    size_t lines = 0;
    for (const char *at = TIMELINE("--format", "csv").out; *at; at++)
        lines += *at == '\n';
    cr_expect_eq(lines, 1 + CELLS);
}
