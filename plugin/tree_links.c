/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A message's place in the run: its answers, its alert's life, and the CAP message behind it. */
#include "plugin/tree.h"

/* How many entries of a list one frame looks at, so that a huge alert costs no quadratic time. */
enum { MOST_LINKS = 500 };

static void link_act(Spot spot, Field field, const CbcAct *act)
{
    add_link(spot, field, act ? act->event : NULL);
}

static bool is_response(CbcMessageType type)
{
    return type == CBC_WRITE_RESPONSE || type == CBC_STOP_RESPONSE;
}

static void link_request(Spot spot, const CbcEvent *answer, const CbcEvent *request)
{
    add_link(spot, FIELD_REQUEST_IN, request);
    if (is_response(answer->message->type))
        add_duration(spot, FIELD_RESPONSE_TIME,
                     answer->delivery.at.time - request->delivery.at.time);
}

void tree_add_links_back(Spot spot, const Record *record)
{
    if (!record->earlier)
        return;
    if (record->event->message->type == CBC_STOP_REQUEST)
        add_link(spot, FIELD_ENDS, record->earlier);
    else
        link_request(spot, record->event, record->earlier);
}

static void add_exchange(Spot spot, const CbcAct *act)
{
    if (act->request)
        link_request(spot, act->event, act->request->event);
    link_act(spot, FIELD_RESPONSE_IN, act->response);
    for (size_t i = 0; i < MIN(act->indications.count, MOST_LINKS); i++)
        link_act(spot, FIELD_INDICATION_IN, act->indications.items[i]);
    link_act(spot, FIELD_ERROR_IN, act->error);
    link_act(spot, FIELD_RETRY_OF, act->retry_of);
    link_act(spot, FIELD_RETRY_IN, act->retried_by);
    link_act(spot, FIELD_RESTART_IN, act->restart);
}

/* From a WRITE to what took it off the air other than a STOP, and from any of those back. */
static void add_endings(Spot spot, const CbcAct *act)
{
    const CbcAct *last = NULL;
    for (size_t i = 0; i < MIN(act->spans.count, MOST_LINKS); i++) {
        const CbcSpan *span = act->spans.items[i];
        bool is_own = span->write == act;
        const CbcAct *other = is_own ? span->ended_by : span->write;
        if (other == last || (is_own && span->ending == CBC_END_STOPPED))
            continue;
        link_act(spot, is_own ? FIELD_LOST_IN : FIELD_ENDS, other);
        last = other;
    }
}

static void add_missing(Spot spot, const CbcAct *act, CbcTime capture_end)
{
    bool is_request = act->type == CBC_WRITE_REQUEST || act->type == CBC_STOP_REQUEST;
    if (is_request && !act->spoiled && !act->response)
        add_notice(spot, NOTICE_NO_RESPONSE, NULL);
    CBC_FOR_EACH (entry, act->spans) {
        const CbcSpan *span = *entry;
        if (span->write == act && span->accepted && !span->stop &&
            cbc_span_end(span) > capture_end) {
            add_notice(spot, NOTICE_NEVER_STOPPED, NULL);
            return;
        }
    }
}

static bool same_pool(const CbcAct *a, const CbcAct *b)
{
    return a->link->mme->pool == b->link->mme->pool;
}

static const CbcAct *find_start(const CbcAct *act)
{
    CbcActs requests = act->story->requests;
    for (size_t i = 0; i < MIN(requests.count, MOST_LINKS); i++)
        if (requests.items[i]->type == CBC_WRITE_REQUEST && same_pool(requests.items[i], act))
            return requests.items[i];
    return NULL;
}

/* Where `act` stands, or would, among requests in capture order. */
static size_t position_in(CbcActs requests, const CbcAct *act)
{
    size_t low = 0;
    for (size_t high = requests.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (requests.items[middle]->event->index < act->event->index)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The alert's requests to this message's MME or pool. */
static void add_life(Spot spot, const CbcAct *act)
{
    const CbcAct *start = find_start(act);
    link_act(spot, FIELD_START_IN, start);
    CbcActs requests = act->story->requests;
    size_t position = position_in(requests, act);
    size_t first = position - MIN(position, MOST_LINKS / 2);
    for (size_t i = first; i < MIN(requests.count, first + MOST_LINKS); i++) {
        const CbcAct *request = requests.items[i];
        if (request == start || !same_pool(request, act))
            continue;
        if (request->type == CBC_STOP_REQUEST)
            link_act(spot, FIELD_STOP_IN, request);
        else if (request->restart)
            link_act(spot, FIELD_RELOAD_IN, request);
        else if (start &&
                 (request->order != start->order || request->event->serial != start->event->serial))
            link_act(spot, FIELD_UPDATE_IN, request);
    }
}

static void add_alert(Spot spot, const CbcAct *act, bool has_ended)
{
    const char *outcome = cbc_outcome_name(act->story->outcome);
    uint32_t number = (uint32_t)act->story->index + 1;
    const char *words = SPOT_JOIN(spot, has_ended ? "outcome: " : "outcome so far: ", outcome);
    spot = spot_below(spot, add_explained(spot, FIELD_ALERT, number, words), BRANCH_ALERT);
    proto_item_set_hidden(add_text(spot, FIELD_OUTCOME, outcome));
    add_life(spot, act);
}

static void add_cap(Spot spot, const CbcAct *act, const CbcOrder *order)
{
    const CbcCap *cap = order->alert->cap;
    const char *type = cbc_cap_type_name(cap->type);
    g_autofree char *name = g_path_get_basename(cap->path);
    const char *label = SPOT_JOIN(spot, "CAP ", type, " ", cap->identifier, ", in ", name);
    spot = spot_below(spot, add_labelled(spot, FIELD_CAP_IDENTIFIER, cap->identifier, label),
                      BRANCH_CAP);
    add_text(spot, FIELD_CAP_FILE, cap->path);
    add_text(spot, FIELD_CAP_TYPE, type);
    add_duration(spot, FIELD_CAP_DELAY, act->at.time - order->sent);
}

void tree_add_links(Spot spot, const Conclusion *conclusion, const CbcAct *act)
{
    bool has_ended = conclusion->state == CBC_CAPTURE_ENDED;
    if (has_ended)
        add_missing(spot, act, conclusion->result->model->traffic->last.time);
    if (!spot_wants_part(spot, PART_LINKS))
        return;
    add_exchange(spot, act);
    add_endings(spot, act);
    if (act->story)
        add_alert(spot, act, has_ended);
    const CbcOrder *order = act->request && !act->order ? act->request->order : act->order;
    if (order)
        add_cap(spot, act, order);
}
