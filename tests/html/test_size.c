/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A large run gives a small page, which still shows what is wrong. */
#include "tests/html/pages.h"

#include "tests/support/cap.h"

#include <string.h>

#define SITE "local_language: sl-SI\nrepetition_period: 60\ncells: cells.csv\n"

static void write_cells(unsigned count, double west)
{
    g_autoptr(GString) cells = g_string_new("mcc,mnc,tac,eci,lat,lon\n");
    for (unsigned i = 0; i < count; i++) {
        unsigned row = i / 256;
        double longitude = west + i % 256 * 0.01;
        g_string_append_printf(cells, "001,01,100,%u,%.3f,%.3f\n", 256000 + i, 45 + row * 0.005,
                               longitude > 180 ? longitude - 360 : longitude);
    }
    test_write("cells.csv", cells->str);
    test_write("site.yaml", SITE);
}

Test(size, one_missed_cell_in_a_nation_is_drawn)
{
    write_cells(65535, 13);
    test_write("a.xml",
               CAP_ALERT(CAP_INFO(CAP_TEXT("Poplava") CAP_AREA(
                   "<polygon>44.9,12.9 46.4,12.9 46.4,15.7 44.9,15.7 44.9,12.9</polygon>"))));
    pages_shell(1, "echo 001,01,100,999999,40,10 >> cells.csv\n"
                   "cbc-verify generate --cap a.xml --site site.yaml --fault missing-cell -o run\n"
                   "cbc-verify check run -o run.html");
    const char *page = pages_read("run.html");
    cr_expect_lt(strlen(page), 250000);
    pages_expect(page, "<b>Missed</b>: 1 cell: ");
    pages_expect(page, "<b>Covered, not confirmed</b>: 65534 cells");
    /* On the map, and in its legend. */
    cr_expect_eq(pages_count(page, "<path class='missed' d='M"), 2);
}

Test(size, an_area_across_the_antimeridian_fills_its_map)
{
    write_cells(256, 179);
    test_write("a.xml",
               CAP_ALERT(CAP_INFO(CAP_TEXT("Poplava") CAP_AREA("<circle>45,-179.99 20</circle>"))));
    pages_shell(0, "cbc-verify generate --cap a.xml --site site.yaml -o run\n"
                   "cbc-verify check run -o run.html");
    const char *page = pages_read("run.html");
    pages_expect(page, "<circle class='area' cx='280.0' cy='180.0'");
    pages_expect(page, ">10 km</text>");
}

/* Alerts a minute apart. Once their run is generated, those from `changed` on get another text. */
static void judge_many(unsigned count, unsigned changed)
{
    write_cells(12, 13);
    g_autoptr(GString) alerts = g_string_new("<alerts>");
    for (unsigned i = 0; i < count; i++)
        g_string_append_printf(
            alerts,
            CAP_OPEN CAP_HEAD("a%u", "cbe", "2026-03-02T%02u:%02u:00+00:00", "Actual", "Alert")
                CAP_INFO("<expires>2026-03-02T%02u:%02u:00+00:00</expires>" CAP_TEXT(
                    "Umaknite se %u %s")) "</alert>\n",
            i, i / 60, i % 60, (i + 5) / 60, (i + 5) % 60, i, i < changed ? "gor" : "dol");
    test_write("a.xml", g_string_append(alerts, "</alerts>")->str);
    pages_shell(1, "cbc-verify generate --cap a.xml --site site.yaml -o run\n"
                   "sed -i s/dol/dal/ a.xml; cbc-verify check run -v -o all.html || true\n"
                   "cbc-verify check run -o run.html");
}

Test(size, the_last_of_a_thousand_alerts_is_shown_if_it_fails)
{
    judge_many(1000, 999);
    const char *page = pages_read("run.html");
    cr_expect_lt(strlen(page), 600000);
    pages_expect(page, "100 of 2000 messages are shown here");
    pages_expect(page, "<tr id='arrow-1999' class='fail'>");
    pages_expect(page, "<tr id='arrow-2000' class='sound'>");
    pages_expect(page, "1900 messages not shown");
    pages_expect(page, "Umaknite se 999 d<mark class='other'>o</mark>l");
    pages_expect(page, "988 more broadcasts, one line each");
    const char *all = pages_read("all.html");
    cr_expect_eq(pages_count(all, "<tr id='arrow-"), 2000);
    cr_expect_eq(pages_count(all, "<article class='broadcast'"), 1000);
}

Test(size, many_failures_of_a_rule_are_counted_and_still_linked)
{
    judge_many(200, 0);
    const char *page = pages_read("run.html");
    pages_expect(page, "Failures (200)");
    cr_expect_eq(pages_count(page, "<article class='finding fail'"), 10);
    pages_expect(page, "href='#fail-text.match'");
}
