/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The files that a suite writes beside its page. */
#include "tests/html/pages.h"

#include <string.h>

static void copy_runs(void)
{
    pages_shell(0, "mkdir -p runs/a; cp -r \"$SAMPLES/START-1\" runs/a/b\n"
                   "cp -r \"$SAMPLES/STOP-1\" runs/A-b");
}

TestSuite(suite_pages, .init = copy_runs);

static void expect_files(const char *names)
{
    cr_expect_str_eq(pages_shell(0, "find . -path './s*' | LC_ALL=C sort | xargs").out, names);
}

Test(suite_pages, runs_of_like_names_get_a_page_each)
{
    pages_shell(0, "cbc-verify suite runs -o s.html -o s.json");
    expect_files("./s-runs ./s-runs/runs-A-b.html ./s-runs/runs-a-b-2.html ./s.html ./s.json\n");
    pages_expect(pages_read("s.html"), "<a href='s-runs/runs-a-b-2.html'>runs/a/b</a>");
    pages_expect(pages_read("s-runs/runs-a-b-2.html"), "<title>PASS: runs/a/b</title>");
}

Test(suite_pages, the_bytes_do_not_depend_on_the_threads)
{
    pages_shell(0, "mkdir 1 2; cbc-verify suite runs -j 1 -o 1/s.html\n"
                   "cbc-verify suite runs -j 4 -o 2/s.html; diff -r 1 2");
}

Test(suite_pages, a_run_that_became_unusable_loses_its_pass)
{
    pages_shell(2, "cbc-verify suite runs -o s.html; rm runs/A-b/capture.pcap\n"
                   "cbc-verify suite runs -o s.html");
    pages_expect(pages_read("s-runs/runs-A-b.html"), "?</i> UNUSABLE");
    pages_expect(pages_read("s.html"), "<header class='banner inconclusive'>");
}

Test(suite_pages, a_file_of_the_user_is_not_written_over)
{
    const char *path = test_write("s-runs/runs-A-b.html", "<!DOCTYPE html>\nMy notes");
    TestRun run = pages_shell(2, "cbc-verify suite runs -o s.html");
    pages_expect(run.err, "s-runs/runs-A-b.html: is not a report of cbc-verify");
    cr_expect_str_eq((const char *)test_read(path).data, "<!DOCTYPE html>\nMy notes");
    expect_files("./s-runs ./s-runs/runs-A-b.html\n");
}

Test(suite_pages, a_file_in_the_place_of_the_folder_is_refused)
{
    test_write("s-runs", "Mine");
    pages_expect(pages_shell(2, "cbc-verify suite runs -o s.html").err, "s-runs: cannot be made");
    expect_files("./s-runs\n");
}

Test(suite_pages, nothing_is_left_if_a_page_cannot_be_written)
{
    TestRun run = pages_shell(2, "ulimit -f 8; cbc-verify suite runs -o s.html");
    pages_expect(run.err, ".html: cannot be written");
    expect_files("\n");
}

Test(suite_pages, on_standard_output_the_matrix_links_within_the_page)
{
    pages_shell(0, "cbc-verify suite runs --format html > s.html");
    pages_expect(pages_read("s.html"), "href='#run-2'>✓ 1</a>");
    expect_files("./s.html\n");
}

Test(suite_pages, two_html_reports_are_refused)
{
    pages_expect(pages_shell(2, "cbc-verify suite runs -o s.html -o s2.html").err,
                 "only one HTML report");
    expect_files("\n");
}

Test(suite_pages, waivers_and_alert_types_are_stated)
{
    pages_shell(0, "for site in runs/a/b/site.yaml runs/A-b/site.yaml; do\n"
                   "  echo 'alert_types: [presidential]' >> $site\n"
                   "  echo 'waivers: [{rule: text.cut, status: pass, reason: Agreed}]' >> $site\n"
                   "done; cbc-verify suite runs -o s.html");
    const char *page = pages_read("s.html");
    cr_expect_eq(pages_count(page, "<td>matched nothing</td><td>Agreed</td>"), 1);
    pages_expect(page, "alert types: presidential.");
    cr_expect_null(strstr(page, "(amber"));
}
