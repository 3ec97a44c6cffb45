/* SPDX-License-Identifier: GPL-2.0-or-later */
/* cbc-verify suite: judges a tree of runs. */
#include "verifier/commands/commands.h"

#include "verifier/commands/campaign.h"
#include "verifier/report/html/html.h"

enum { MOST_THREADS = 256 };

static const Format formats[] = {
    {"text", ".txt", .write = suite_text_write},
    {"json", ".json", .write = suite_json_write},
    {"junit", ".xml", .write = suite_junit_write},
    {"html", ".html", .write = suite_html_write},
    {0},
};

static ExitStatus run_suite(CommandLine *line, GError **error)
{
    static const ExitStatus statuses[SUITE_VERDICT_COUNT] = {
        [SUITE_PASSED] = EXIT_PASS,
        [SUITE_INCONCLUSIVE] = EXIT_INCONCLUSIVE,
        [SUITE_UNUSABLE] = EXIT_UNUSABLE,
        [SUITE_FAILED] = EXIT_FAIL,
    };
    RunOptions options = {0};
    const char *jobs = NULL;
    Outputs outputs = {.formats = formats};
    run_options_add_common(line, &options);
    run_options_add_strict(line, &options);
    outputs_add_options(line, &outputs);
    COMMAND_LINE_ADD(line, "jobs", "N", "Judge N runs at a time. Default: one for each core", 'j',
                     .value = &jobs);
    COMMAND_LINE_ADD(line, "verbose", NULL, "Also give each run's findings", 'v',
                     .flag = &outputs.verbose);

    Campaign campaign = {.options = &options, .outputs = &outputs};
    campaign.threads = MIN(g_get_num_processors(), MOST_THREADS);
    SuiteReport report = {0};
    bool done = command_line_parse(line, error) &&
                (line->operands.count || command_line_fail(line, error, "name a folder of runs")) &&
                command_line_number(line, "jobs", jobs, MOST_THREADS, &campaign.threads, error) &&
                run_options_port(line, &options, &campaign.port, error) &&
                outputs_plan(line, &outputs, error) &&
                run_finder_search(line->arena, line->operands, &campaign.found, error) &&
                campaign_judge(line->arena, &campaign, &report, error) &&
                outputs_write(&outputs, &report, error);
    return done ? statuses[report.verdict] : EXIT_UNUSABLE;
}

const Command suite_command = {
    "suite",
    "FOLDER...",
    "Judge every run.yaml below, with coverage by case and iteration",
    "A run that cannot be read is reported, and the others go on. Exit status: 1 if any run fails, "
    "else 2 if any is unusable, else 3 if any is inconclusive, else 0.",
    run_suite,
};
