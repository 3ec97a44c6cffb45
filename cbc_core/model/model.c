/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "cbc_core/model/build.h"

CbcTime cbc_span_end(const CbcSpan *span)
{
    return span->ended_by ? MIN(span->ended_by->at.time, span->runs_out) : span->runs_out;
}

size_t cbc_first_from(const CbcActs *acts, CbcTime time)
{
    size_t start = 0;
    for (size_t end = acts->count; start < end;) {
        size_t middle = start + (end - start) / 2;
        if (acts->items[middle]->at.time < time)
            start = middle + 1;
        else
            end = middle;
    }
    return start;
}

bool cbc_act_names(const CbcAct *act, const CbcSpan *span)
{
    return act->event->identifier == span->identifier && act->event->serial == span->serial;
}

const char *cbc_outcome_name(CbcOutcome outcome)
{
    static const char *const names[] = {"not sent", "not accepted", "on air",
                                        "stopped",  "ran out",      "lost"};
    return names[outcome];
}

/* The fate of the cells that carried it longest. */
static CbcOutcome outcome_of(const CbcModel *model, const CbcStory *story)
{
    const CbcSpan *last = NULL;
    CBC_FOR_EACH (span, story->spans) {
        bool shown = (*span)->accepted && ((*span)->write || (*span)->stop);
        if (shown && (!last || cbc_span_end(*span) >= cbc_span_end(last)))
            last = *span;
    }
    if (!last)
        return story->requests.count ? CBC_OUTCOME_NOT_ACCEPTED : CBC_OUTCOME_NOT_SENT;
    if (last->ending == CBC_END_NONE)
        return last->runs_out > model->traffic->last.time ? CBC_OUTCOME_ON_AIR
                                                          : CBC_OUTCOME_RAN_OUT;
    return last->ending == CBC_END_STOPPED ? CBC_OUTCOME_STOPPED : CBC_OUTCOME_LOST;
}

CbcModel *cbc_model_new(CbcArena *arena, const CbcInputs *inputs, CbcEvents events,
                        const CbcTraffic *traffic)
{
    CbcModel *model = CBC_NEW(arena, CbcModel, 1);
    *model = (CbcModel){
        .arena = arena, .site = inputs->site, .alerts = inputs->alerts, .traffic = traffic};
    cbc_build_peers(model, events);
    CBC_FOR_EACH (act, model->acts)
        cbc_build_reach(model, act);
    cbc_build_answers(model);
    cbc_build_reloads(model);
    cbc_build_orders(model);
    cbc_build_clock(model);
    cbc_build_pairs(model);
    cbc_build_air(model);
    cbc_build_retries(model);
    CBC_FOR_EACH (story, model->stories)
        (*story)->outcome = outcome_of(model, *story);
    return model;
}
