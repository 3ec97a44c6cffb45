/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Bars over the time of the capture: what each CAP message asked for, and what the MMEs took on. */
#include "verifier/report/html/sections.h"

#include "cbc_core/model/orders.h"
#include "cbc_core/model/reach.h"

enum { MOST_ROWS = 16, MOST_TICKS = 5 };

static const struct {
    const char *style, *word;
} looks[] = {
    [STATE_CONFIRMED] = {"confirmed", "confirmed"},
    [STATE_ACCEPTED] = {"accepted", "accepted, not confirmed"},
    [STATE_PRESUMED] = {"presumed", "presumed"},
    [STATE_REQUESTED] = {"off-air", "not accepted"},
    [STATE_REFUSED] = {"off-air", "refused"},
    [STATE_FAILED] = {"off-air", "failed"},
    [STATE_RESTARTED] = {"off-air", "restarted"},
    [STATE_NOT_REQUESTED] = {"off-air", "missed"},
};

/* Of the capture, in per cent. */
static double position(const Outline *outline, CbcTime time)
{
    CbcTime first = outline->model->traffic->first.time;
    CbcTime length = MAX(outline->model->traffic->last.time - first, 1);
    return 100.0 * (double)CLAMP(time - first, 0, length) / (double)length;
}

static void draw_bar(const Outline *outline, const char *style, CbcTime start, CbcTime end)
{
    const CbcTraffic *traffic = outline->model->traffic;
    if (start > traffic->last.time || end < traffic->first.time)
        return;
    double left = position(outline, start);
    html_put(outline->writer, "<i class='bar %s%s' style='left:%.2f%%;width:%.2f%%'></i>", style,
             end > traffic->last.time ? " goes-on" : "", left,
             MAX(position(outline, end) - left, 0));
}

static void draw_period(const Outline *outline, const Period *period)
{
    draw_bar(outline, looks[period->state].style, period->from.time, period->until.time);
}

static const char *extent_of(CbcArena *arena, CbcReach reach)
{
    if (!reach.places.count)
        return reach.everywhere ? "all cells" : "cells not known";
    return words_count(arena, reach.places.count, cbc_are_cells(reach.places) ? "cell" : "area");
}

static void write_moment(const Outline *outline, const char *event, CbcMoment moment)
{
    html_put(outline->writer, "%s", event);
    if (moment.time < CBC_NEVER)
        html_put(outline->writer, " %s", outline_clock(outline, moment.time));
    if (!moment.frame)
        return;
    html_put(outline->writer, ", ");
    outline_link_frames(outline, (Numbers){&moment.frame, 1});
}

static void write_period(const Outline *outline, const Period *period)
{
    static const char *const endings[] = {
        [ENDING_OPEN] = "not ended",      [ENDING_RUNS_OUT] = "due to run out",
        [ENDING_RAN_OUT] = "ran out",     [ENDING_STOPPED] = "stopped",
        [ENDING_REPLACED] = "replaced",   [ENDING_FAILED] = "failed",
        [ENDING_RESTARTED] = "restarted", [ENDING_RELOADED] = "reloaded",
        [ENDING_RETRIED] = "sent again",  [ENDING_NO_LONGER_DUE] = "due until",
    };
    const Writer *writer = outline->writer;
    const char *mme = period_mme(period);
    html_put(writer, "<tr><td>%s%s%s <small>%s%s%s</small></td><td class='track'>", mme ? mme : "",
             mme ? ", " : "", extent_of(outline->arena, period->reach), looks[period->state].word,
             period->reason ? ": " : "", period->reason ? period->reason : "");
    draw_period(outline, period);
    html_put(writer, "</td><td>");
    write_moment(outline, "from", period->from);
    html_put(writer, "<br>");
    write_moment(outline, endings[period->ending], period->until);
    if (period->doubt)
        html_put(writer, "<br>Uncertain: %s", period->doubt);
    html_put(writer, "</td></tr>\n");
}

static void write_task(const Outline *outline, const CbcTask *task)
{
    const Writer *writer = outline->writer;
    CbcTime end = cbc_task_end(task);
    html_put(writer, "<tr><td>CAP %s</td><td class='track'>",
             cbc_cap_type_name(task->order->alert->cap->type));
    if (task->demand->not_due) {
        html_put(writer, "</td><td>not due: %s</td></tr>\n", task->demand->not_due);
        return;
    }
    draw_bar(outline, "asked", task->start, end);
    html_put(writer, "</td><td>from %s<br>", outline_clock(outline, task->start));
    if (end >= CBC_NEVER)
        html_put(writer, "until further notice");
    else if (end == task->expires)
        html_put(writer, "expires %s", outline_clock(outline, end));
    else
        html_put(writer, "%s %s",
                 task->superseded_by && task->superseded_by->sent <= end ? "updated" : "cancelled",
                 outline_clock(outline, end));
    html_put(writer, "</td></tr>\n");
}

static void write_alert(const Outline *outline, const TimelineAlert *alert)
{
    const CbcStory *story = alert->story;
    const Writer *writer = outline->writer;
    size_t most = outline_limit(outline, MOST_ROWS);
    size_t tasks = MIN(story->tasks.count, most);
    size_t periods = MIN(alert->periods.count, most);
    html_put(writer,
             "<tr class='story'><th colspan='3'><a href='#broadcast-%zu'>%s</a> <small>%s</small>"
             "</th></tr>\n",
             story->index + 1, html_story_name(outline->arena, story), html_story_outcome(story));
    for (size_t i = 0; i < tasks; i++)
        write_task(outline, story->tasks.items[i]);
    for (size_t i = 0; i < periods; i++)
        write_period(outline, &alert->periods.items[i]);
    size_t left_out = story->tasks.count - tasks + alert->periods.count - periods;
    if (left_out)
        html_put(writer, "<tr class='gap'><td colspan='3'>%s not shown</td></tr>\n",
                 words_count(outline->arena, left_out, "bar"));
}

static void write_alert_in_brief(const Outline *outline, const TimelineAlert *alert)
{
    const CbcStory *story = alert->story;
    html_put(outline->writer, "<tr><td>%s</td><td class='track'>",
             html_story_name(outline->arena, story));
    CBC_FOR_EACH (period, alert->periods)
        draw_period(outline, period);
    html_put(outline->writer, "</td><td>%s</td></tr>\n", html_story_outcome(story));
}

static CbcTime tick_step(CbcTime length)
{
    static const CbcTime seconds[] = {1,   2,   5,    10,   30,   60,    120,  300,
                                      600, 900, 1800, 3600, 7200, 21600, 43200};
    for (size_t i = 0; i < G_N_ELEMENTS(seconds); i++)
        if (length / (seconds[i] * CBC_SECOND) < MOST_TICKS)
            return seconds[i] * CBC_SECOND;
    const CbcTime day = 86400 * CBC_SECOND;
    return (length / day / MOST_TICKS + 1) * day;
}

static void begin_chart(const Outline *outline)
{
    const CbcTraffic *traffic = outline->model->traffic;
    CbcTime step = tick_step(traffic->last.time - traffic->first.time);
    html_put(outline->writer,
             "<div class='wide'><table class='air'>\n<thead><tr><th>Time (UTC)</th>"
             "<th class='axis'>");
    for (CbcTime tick = (traffic->first.time / step + 1) * step; tick < traffic->last.time;
         tick += step)
        html_put(outline->writer, "<span style='left:%.2f%%'>%s</span>", position(outline, tick),
                 outline_clock(outline, tick));
    html_put(outline->writer, "</th><th></th></tr></thead>\n<tbody>\n");
}

static void write_chart(const Outline *outline, bool in_full)
{
    begin_chart(outline);
    CBC_FOR_EACH (alert, outline->timeline->alerts)
        if (outline->stories[alert->story->index] == in_full)
            (in_full ? write_alert : write_alert_in_brief)(outline, alert);
    html_table_end(outline->writer);
    html_put(outline->writer, "</div>\n");
}

void html_on_air(const Outline *outline)
{
    const Writer *writer = outline->writer;
    html_put(writer, "<p class='lead'>An MME that accepts a request has not shown that the cells "
                     "broadcast it. Only an indication does.</p>\n<p class='key'>"
                     "<span><i class='bar asked'></i> asked for</span> "
                     "<span><i class='bar confirmed'></i> confirmed</span> "
                     "<span><i class='bar accepted'></i> accepted</span> "
                     "<span><i class='bar presumed'></i> presumed</span> "
                     "<span><i class='bar off-air'></i> wanted, but not on air</span> "
                     "<span>▸ goes on after the capture</span></p>\n");
    write_chart(outline, true);
    size_t others = outline->model->stories.count - outline->story_count;
    if (!others)
        return;
    html_put(writer, "<details class='bulk'>\n<summary>%s, one line each</summary>\n",
             words_count(outline->arena, others, "more broadcast"));
    write_chart(outline, false);
    html_put(writer, "</details>\n");
}
