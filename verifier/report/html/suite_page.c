/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The page of a suite: what failed, and what is still to run. */
#include "verifier/report/html/html.h"

#include "verifier/report/html/markup.h"

/* In a longer row, iterations that were not run are given as ranges. */
enum { MOST_SINGLE_CELLS = 30 };

static const char *const state_words[COVERAGE_STATE_COUNT] = {"not run", "passed", "inconclusive",
                                                              "failed"};
static const char *const verdict_words[SUITE_VERDICT_COUNT] = {"passed", "inconclusive", "unusable",
                                                               "failed"};

static void write_banner(const Writer *writer, const SuiteReport *report, const char *verdict)
{
    CbcArena *arena = writer->arena;
    const Coverage *coverage = &report->coverage;
    size_t counts[CBC_STATUS_COUNT] = {0};
    CBC_FOR_EACH (run, report->runs)
        for (CbcStatus status = 0; status < CBC_STATUS_COUNT; status++)
            counts[status] += run->counts[status];
    html_banner_begin(writer, &(HtmlBanner){"Cell Broadcast Centre test campaign", NULL,
                                            suite_verdict_status(report->verdict), verdict,
                                            report->summary, words_reservations(arena, counts)});
    html_put(writer,
             "<dl>\n<dt>Coverage</dt><dd><a href='#coverage'>%zu of %s passed, and %zu not "
             "run</a></dd>\n",
             coverage->counts[COVERAGE_PASSED], words_count(arena, coverage->total, "iteration"),
             coverage->counts[COVERAGE_NOT_RUN]);
    if (report->waivers.count)
        html_put(writer, "<dt>Waivers</dt><dd><a href='#waivers'>%s</a></dd>\n",
                 words_count(arena, report->waivers.count, "waiver"));
    html_field(writer, "Mode", report->strict ? "--strict" : NULL);
    html_put(writer, "</dl>\n");
    html_banner_end(writer);
    html_put(writer, "<ul class='tally' aria-label='Runs'>\n");
    for (SuiteVerdict each = SUITE_VERDICT_COUNT; each-- > 0;)
        html_tally(writer, suite_verdict_status(each), report->counts[each], verdict_words[each],
                   verdict_words[each]);
    html_put(writer, "</ul>\n");
}

static const char *cell_title(CbcArena *arena, const CoverageRow *row, const CoverageCell *cell)
{
    const char *name = words_case(arena, row->test_case, cell->iteration);
    if (coverage_is_misfit(row, cell))
        name = cbc_arena_printf(arena, "%s, outside its iterations", name);
    name = cbc_arena_printf(arena, "%s: %s", name, state_words[cell->state]);
    if (!cell->decisive)
        return name;
    name = cbc_arena_printf(arena, "%s in %s", name, cell->decisive->name);
    return cell->runs.count > 1
               ? cbc_arena_printf(arena, "%s, the worst of %zu runs", name, cell->runs.count)
               : name;
}

static void write_cell(const Writer *writer, const SuiteReport *report, const CoverageRow *row,
                       const CoverageCell *cell)
{
    CbcStatus status = coverage_state_status(cell->state);
    const SuiteRun *run = cell->decisive;
    html_put(writer, "<a class='chip %s' title='%s'", cbc_status_name(status),
             cell_title(writer->arena, row, cell));
    if (run && run->page)
        html_put(writer, " href='%s'", run->page);
    else if (run)
        html_put(writer, " href='#run-%zu'", (size_t)(run - report->runs.items) + 1);
    if (!cell->iteration)
        html_put(writer, ">%s%s</a> ", html_status_sign(status),
                 coverage_is_misfit(row, cell) ? " other" : "");
    else if (run)
        html_put(writer, ">%s %u</a> ", html_status_sign(status), cell->iteration);
    else
        html_put(writer, ">%u</a> ", cell->iteration);
}

/* How many consecutive iterations from that cell on were not run. */
static size_t untouched_from(const CoverageRow *row, size_t first)
{
    const CoverageCell *cells = row->cells.items + first;
    size_t count = 0;
    while (first + count < row->cells.count && cells[count].state == COVERAGE_NOT_RUN &&
           cells[count].iteration == cells[0].iteration + count)
        count++;
    return count;
}

static void write_cells(const Writer *writer, const SuiteReport *report, const CoverageRow *row)
{
    for (size_t i = 0; i < row->cells.count;) {
        const CoverageCell *cell = &row->cells.items[i];
        size_t untouched = untouched_from(row, i);
        bool as_range = row->cells.count > MOST_SINGLE_CELLS && untouched > 2;
        if (as_range)
            html_put(writer, "<span class='chip not-checked' title='not run'>%u to %u</span> ",
                     cell->iteration, cell[untouched - 1].iteration);
        else
            write_cell(writer, report, row, cell);
        i += as_range ? untouched : 1;
    }
}

static void write_row(const Writer *writer, const SuiteReport *report, const CoverageRow *row)
{
    const CbcCase *test_case = row->test_case;
    html_put(writer, "<tr><td><b>%s</b> <small>%s</small></td><td>",
             words_case(writer->arena, test_case, 0), test_case->title);
    html_badge(writer, coverage_state_status(row->state),
               row->was_run && row->state == COVERAGE_NOT_RUN ? "partly run"
                                                              : state_words[row->state]);
    html_put(writer, "</td><td>");
    write_cells(writer, report, row);
    html_put(writer, "</td></tr>\n");
}

static void write_coverage(const Writer *writer, const SuiteReport *report)
{
    const Coverage *coverage = &report->coverage;
    html_section_begin(writer, "coverage", "Coverage");
    html_put(writer,
             "<p class='lead'>Each iteration shows the worst of its runs, and links to it.");
    if (coverage->alert_types.count)
        html_put(writer, " Limited to the site's alert types: %s.",
                 words_join(writer->arena, coverage->alert_types, ", "));
    html_put(writer, "</p>\n<p class='key'>");
    for (CoverageState state = COVERAGE_STATE_COUNT; state-- > 0;) {
        CbcStatus status = coverage_state_status(state);
        html_put(writer, "<span><span class='chip %s'>%s</span> %zu %s</span> ",
                 cbc_status_name(status),
                 state == COVERAGE_NOT_RUN ? "no sign" : html_status_sign(status),
                 coverage->counts[state], state_words[state]);
    }
    html_put(writer, "</p>\n");
    HTML_TABLE_BEGIN(writer, "matrix", "Case", "State", "Iterations");
    CBC_FOR_EACH (row, coverage->rows)
        write_row(writer, report, row);
    html_table_end(writer);
    html_section_end(writer);
}

static void write_run(const Writer *writer, const SuiteRun *run, size_t number)
{
    CbcArena *arena = writer->arena;
    html_put(writer, "<tr id='run-%zu'><td>", number);
    html_badge(writer, suite_verdict_status(run->verdict), suite_verdict_name(run->verdict));
    if (run->page)
        html_put(writer, "</td><td><a href='%s'>%s</a>", run->page, run->name);
    else
        html_put(writer, "</td><td>%s", run->name);
    html_put(writer, " <small>%s</small></td><td>%s <small>%s",
             run->test_case ? words_case(arena, run->test_case, run->iteration) : "no case named",
             run->summary, words_reservations(arena, run->counts));
    CBC_FOR_EACH (use, run->waivers)
        if (use->matches)
            html_put(writer, " <a href='#waivers'>waiver of %s</a>", use->waiver->rule);
    html_put(writer, "</small></td></tr>\n");
}

static void write_runs(const Writer *writer, const SuiteReport *report, SuiteVerdict verdict)
{
    static const char *const titles[SUITE_VERDICT_COUNT] = {"Passed", "Inconclusive", "Unusable",
                                                            "Failed"};
    if (!report->counts[verdict])
        return;
    html_section_begin(
        writer, verdict_words[verdict],
        cbc_arena_printf(writer->arena, "%s runs (%zu)", titles[verdict], report->counts[verdict]));
    HTML_TABLE_BEGIN(writer, "runs", "Verdict", "Run", "Summary");
    for (size_t i = 0; i < report->runs.count; i++)
        if (report->runs.items[i].verdict == verdict)
            write_run(writer, &report->runs.items[i], i + 1);
    html_table_end(writer);
    html_section_end(writer);
}

void suite_html_write(const Writer *writer, const void *subject)
{
    const SuiteReport *report = subject;
    g_autofree char *verdict = g_ascii_strup(suite_verdict_name(report->verdict), -1);
    html_page_begin(writer, cbc_arena_printf(writer->arena, "%s: %s", verdict, report->summary));
    write_banner(writer, report, verdict);
    for (SuiteVerdict each = SUITE_FAILED; each > SUITE_PASSED; each--)
        write_runs(writer, report, each);
    if (report->waivers.count) {
        html_section_begin(writer, "waivers", "Waivers");
        html_waivers(writer, report->waivers.items, report->waivers.count);
        html_section_end(writer);
    }
    write_coverage(writer, report);
    write_runs(writer, report, SUITE_PASSED);
    html_page_end(writer);
}
