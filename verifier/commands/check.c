/* SPDX-License-Identifier: GPL-2.0-or-later */
/* cbc-verify check: judges one run. */
#include "verifier/commands/commands.h"

#include "verifier/commands/judging.h"
#include "verifier/commands/outputs.h"
#include "verifier/commands/run_options.h"

static const Format formats[] = {
    {"text", ".txt", run_text_write, .lists_passes = false},
    {"json", ".json", run_json_write, .lists_passes = true},
    {0},
};

static ExitStatus run_check(CommandLine *line, GError **error)
{
    RunOptions options = {0};
    Outputs outputs = {.formats = formats};
    run_options_add_single(line, &options);
    run_options_add_common(line, &options);
    run_options_add_strict(line, &options);
    outputs_add_options(line, &outputs);
    COMMAND_LINE_ADD(line, "verbose", NULL, "Also list every check that passed, and every repeat",
                     'v', .flag = &outputs.verbose);

    g_auto(Judging) judging = {.show_progress = true};
    if (!command_line_parse(line, error) || !outputs_plan(line, &outputs, error) ||
        !run_options_port(line, &options, &judging.port, error))
        return EXIT_UNUSABLE;
    judging.run = run_options_run(line, &options, error);
    judging.strict = options.strict;
    judging.list_passes = outputs_list_passes(&outputs);
    if (!judging.run || !judging_run(line->arena, &judging, error) ||
        !outputs_spare(&outputs, judging_files(line->arena, &judging), error) ||
        !outputs_write(&outputs, &judging.report, error))
        return EXIT_UNUSABLE;
    return judging_exit_status(judging.report.result->verdict);
}

const Command check_command = {
    "check",
    "CAPTURE... | RUN_FOLDER",
    "Judge one run",
    "Several captures are one run, merged by time, and - is standard input. A run folder holds a "
    "run.yaml, which the options override. Exit status: 0 pass, 1 fail, 2 unusable input, "
    "3 inconclusive.",
    run_check,
};
