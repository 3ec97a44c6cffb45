/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The run as a whole: its verdict, where its findings are, and the inputs in use. */
#include "plugin/tree.h"

/* Every frame repeats these lists. The Expert Information and the statistics have all entries. */
enum { MOST_FRAMES = 20, MOST_FINDINGS = 40, MOST_STRETCHES = 1000 };

static void add_input(Spot spot, const char *kind, const char *path)
{
    if (path)
        add_labelled(spot, FIELD_RUN_INPUT, path, SPOT_JOIN(spot, kind, ": ", path));
}

static void add_inputs(Spot spot)
{
    const Setup *setup = spot.session->setup;
    const CbcRunFile *run = &setup->run;
    if (!run->path && !setup_has_inputs(setup)) {
        add_labelled(spot, FIELD_RUN_INPUT, "none",
                     "Inputs: none; name the CAP files and the site under Protocol Preferences");
        return;
    }
    size_t alerts = setup->options.inputs->alerts->list.count;
    spot =
        add_heading(spot, BRANCH_INPUTS,
                    SPOT_PRINTF(spot, "Inputs: %s%zu CAP message%s, %s site file%s",
                                run->path ? "a run file, " : "", alerts, alerts == 1 ? "" : "s",
                                run->site ? "a" : "no", setup->options.strict ? ", strict" : ""));
    add_input(spot, "Run file", run->path);
    for (size_t i = 0; i < MIN(run->caps.count, MOST_FINDINGS); i++)
        add_input(spot, "CAP", run->caps.items[i]);
    add_input(spot, "Site file", run->site);
    CBC_FOR_EACH (folder, run->expectations)
        add_input(spot, "Expectations", *folder);
}

static const char *finding_label(Spot spot, const CbcFinding *finding)
{
    return SPOT_JOIN(spot, status_word(finding->status), " ", cbc_rule(finding->rule)->id, ": ",
                     finding->message);
}

/* The findings are sorted worst first. */
static void add_frames(Spot spot, const CbcResult *result)
{
    for (size_t i = 0; i < MIN(result->findings.count, MOST_FRAMES); i++) {
        const CbcFinding *finding = result->findings.items[i];
        if (finding->status < CBC_WARN || !finding->frames.count)
            continue;
        uint32_t frame = MIN(finding->frames.items[0], spot.session->last.frame);
        const char *label = finding_label(spot, finding);
        if (finding->act && !frames_have(spot.session->frames, finding->act->event))
            add_heading(spot, BRANCH_LINES, SPOT_PRINTF(spot, "Behind the read filter: %s", label));
        else
            add_explained(spot, FIELD_RUN_FRAME, frame, label);
    }
}

/* Under other names than a frame's findings, so that no filter takes them for this frame's. */
static void add_own_findings(Spot spot, CbcFindings findings)
{
    for (size_t i = 0; i < MIN(findings.count, MOST_FINDINGS); i++) {
        const CbcFinding *finding = findings.items[i];
        proto_item *item = add_labelled(spot, FIELD_RUN_RULE, cbc_rule(finding->rule)->id,
                                        finding_label(spot, finding));
        Spot below = spot_below(spot, item, BRANCH_RUN_FINDING);
        add_text(below, FIELD_RUN_MESSAGE, finding->message);
        add_text(below, FIELD_RUN_EXPECTED, finding->expected);
        add_text(below, FIELD_RUN_SEEN, finding->actual);
        add_text(below, FIELD_RUN_NEEDS, finding->needs);
        add_text(below, FIELD_RUN_WAIVER, finding->waiver ? finding->waiver->reason : NULL);
    }
    if (findings.count > MOST_FINDINGS)
        add_heading(spot, BRANCH_LINES,
                    SPOT_PRINTF(spot, "and %zu more, which cbc-verify check lists",
                                findings.count - MOST_FINDINGS));
}

static void add_stretches(Spot spot, const CbcResult *result)
{
    uint32_t frame = spot.pinfo->num;
    for (size_t i = 0; i < MIN(result->stretches.count, MOST_STRETCHES); i++) {
        const CbcStretch *stretch = &result->stretches.items[i];
        if (frame < stretch->first_frame || frame > stretch->last_frame)
            continue;
        const CbcCase *shown = stretch->test_case;
        add_labelled(spot, FIELD_RUN_SHOWS, shown->id,
                     SPOT_PRINTF(spot, "Frames %u to %u show %s (%s): %s", stretch->first_frame,
                                 stretch->last_frame, shown->id, shown->title,
                                 cbc_status_name(stretch->verdict)));
    }
}

static Spot add_verdict(Spot spot, const CbcResult *result)
{
    CbcStatus verdict = session_verdict(spot.session, result->verdict);
    const char *summary = spot.session->error ? spot.session->error : result->summary;
    size_t unmade = result->counts[CBC_NOT_CHECKED];
    const char *label = SPOT_JOIN(
        spot, "Run: ", status_word(verdict),
        unmade && verdict == CBC_PASS ? SPOT_PRINTF(spot, ", %zu not checked", unmade) : "", ". ",
        summary);
    proto_item *run = add_labelled(spot, FIELD_RUN_VERDICT, cbc_status_name(verdict), label);
    fields_colour(run, verdict);
    spot = spot_below(spot, run, BRANCH_RUN);
    proto_item *item = add_text(spot, FIELD_RUN_SUMMARY, summary);
    if (text_is_one_line(summary))
        proto_item_set_hidden(item);
    return spot;
}

static void add_case(Spot spot, const Conclusion *conclusion)
{
    const CbcJudgeOptions *options = &spot.session->setup->options;
    if (!options->case_id)
        return;
    const CbcCase *named = conclusion ? conclusion->result->test_case
                                      : cbc_cases_find(options->cases, options->case_id, NULL);
    add_labelled(spot, FIELD_CASE, named->id,
                 SPOT_PRINTF(spot, "Test case: %s, %s", named->id, named->title));
    unsigned iteration = conclusion ? conclusion->result->iteration : 0;
    if (iteration && iteration <= named->iterations.count)
        add_explained(spot, FIELD_RUN_ITERATION, iteration,
                      named->iterations.items[iteration - 1].label);
    add_text(spot, FIELD_RUN_OPTION, conclusion ? conclusion->result->option : NULL);
}

void tree_add_run(Spot spot, const Conclusion *conclusion)
{
    if (spot.session->setup->caveat)
        add_notice(spot, NOTICE_OTHER_CAPTURE, spot.session->setup->caveat);
    if (!spot_wants_part(spot, PART_RUN))
        return;
    bool has_ended = conclusion && conclusion->state == CBC_CAPTURE_ENDED;
    spot = has_ended ? add_verdict(spot, conclusion->result)
                     : add_heading(spot, BRANCH_RUN, "Run: no verdict before the capture's end");
    add_case(spot, conclusion);
    add_inputs(spot);
    if (!conclusion)
        return;
    add_frames(spot, conclusion->result);
    add_own_findings(spot, conclusion->of_run);
    if (!conclusion->result->test_case)
        add_stretches(spot, conclusion->result);
}
