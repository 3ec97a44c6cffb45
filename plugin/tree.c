/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "plugin/tree.h"

#include <epan/column-utils.h>

typedef enum { FINAL, SO_FAR, ALONE, WITHOUT_INPUTS } Standing;

static const struct {
    const char *suffix, *explanation;
} STANDINGS[] = {
    [FINAL] = {"", NULL},
    [SO_FAR] = {" so far",
                "later packets may change the verdict; in TShark, -2 gives the final one"},
    [ALONE] = {" so far", "only the message itself is checked yet; in TShark, -2 checks the rest"},
    [WITHOUT_INPUTS] = {" so far", "not compared with the inputs yet; in TShark, use -2"},
};

static Standing standing_of(const Conclusion *conclusion)
{
    return conclusion->state == CBC_CAPTURE_ENDED ? FINAL : SO_FAR;
}

/* "pass", "FAIL: stop.serial +2" */
static const char *short_verdict(Spot spot, CbcStatus verdict, CbcFindings findings,
                                 Standing standing)
{
    const CbcFinding *worst = NULL;
    size_t count = 0;
    size_t unmade = 0;
    CBC_FOR_EACH (finding, findings) {
        count += (*finding)->status >= CBC_WARN;
        unmade += (*finding)->status == CBC_NOT_CHECKED;
        if (!worst || (*finding)->status > worst->status)
            worst = *finding;
    }
    const char *word = status_word(verdict);
    const char *suffix = verdict == CBC_FAIL ? "" : STANDINGS[standing].suffix;
    if (spot.session->error && verdict != CBC_FAIL)
        return SPOT_PRINTF(spot, "%s: bad input", word);
    if (!count && unmade)
        return SPOT_PRINTF(spot, "%s%s, %zu not checked", word, suffix, unmade);
    if (!count)
        return SPOT_JOIN(spot, word, suffix);
    return SPOT_PRINTF(spot, "%s%s: %s%s", word, suffix, cbc_rule(worst->rule)->id,
                       count > 1 ? SPOT_PRINTF(spot, " +%zu", count - 1) : "");
}

static Spot add_root(Spot spot, const char *verdict)
{
    proto_item *root = proto_tree_add_protocol_format(spot.tree, fields_protocol(), spot.tvb, 0,
                                                      spot.size, "CBC Verify, %s", verdict);
    return spot_below(spot, root, BRANCH_ROOT);
}

/* Returns the spot below the root, for what was worked out. */
static Spot add_verdict(Spot spot, CbcStatus verdict, CbcFindings findings, Standing standing)
{
    verdict = session_verdict(spot.session, verdict);
    const char *words = short_verdict(spot, verdict, findings, standing);
    col_append_fstr(spot.pinfo->cinfo, COL_INFO, " [%s]", words);
    spot = add_root(spot, words);
    spot.generated = true;
    Spot no_bytes = spot_of_ie(spot, NULL);
    add_text(no_bytes, FIELD_VERDICT, cbc_status_name(verdict));
    add_text(no_bytes, FIELD_PROVISIONAL, STANDINGS[standing].explanation);
    if (spot.session->error)
        add_notice(no_bytes, NOTICE_BAD_INPUT, spot.session->error);
    tree_add_findings(spot, findings);
    return no_bytes;
}

void tree_add_message(Spot spot, const Conclusion *conclusion, const Record *record, bool with_run)
{
    const Setup *setup = spot.session->setup;
    const CbcEvent *event = record->event;
    const CbcAct *act = conclusion_act(conclusion, event);
    CbcMarks marks = act ? conclusion->result->marks[event->index]
                         : cbc_judge_preview(setup->judge, spot.session->scratch, event);
    Standing standing = act ? standing_of(conclusion) : ALONE;
    if (!act && setup_has_inputs(setup)) {
        standing = WITHOUT_INPUTS;
        marks.verdict = MAX(marks.verdict, CBC_INCONCLUSIVE);
    }
    spot = add_verdict(spot, marks.verdict, marks.findings, standing);
    tree_add_step(spot, event->message, &marks);
    tree_add_content(spot, event, act);
    if (act)
        tree_add_links(spot, conclusion, act);
    else
        tree_add_links_back(spot, record);
    if (with_run)
        tree_add_run(spot, act ? conclusion : NULL);
}

void tree_add_frame(Spot spot, const Conclusion *conclusion, CbcFindings findings, bool with_run)
{
    CbcStatus worst = CBC_PASS;
    CBC_FOR_EACH (finding, findings)
        if ((*finding)->status >= CBC_WARN)
            worst = MAX(worst, (*finding)->status);
    spot = add_verdict(spot, worst, findings, standing_of(conclusion));
    if (with_run)
        tree_add_run(spot, conclusion);
}

void tree_add_unjudged(Spot spot)
{
    spot = add_root(spot, "not judged here");
    spot.generated = true;
    add_text(spot, FIELD_NOT_JUDGED,
             spot.session->error
                 ? spot.session->error
                 : "a copy or a part of a message, or one that did not come over SCTP and IP");
}
