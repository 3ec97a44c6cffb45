/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A card for each alert and language, with the text and the map of each of its versions. */
#include "verifier/report/html/sections.h"

enum { MOST_VERSIONS = 6 };

static CbcActs writes_of(CbcArena *arena, const CbcStory *story, const CbcTask *task)
{
    CbcActs writes = {0};
    CBC_FOR_EACH (request, story->requests)
        if ((*request)->type == CBC_WRITE_REQUEST && (*request)->task == task)
            CBC_APPEND(arena, writes, *request);
    return writes;
}

const char *html_story_name(CbcArena *arena, const CbcStory *story)
{
    if (story->tasks.count) {
        const CbcDemand *demand = story->tasks.items[0]->demand;
        return cbc_arena_printf(arena, "%s%s%s, %s", demand->alert->cap->identifier,
                                demand->info->event ? ": " : "",
                                demand->info->event ? demand->info->event : "", demand->language);
    }
    if (!story->requests.count)
        return "A broadcast without requests";
    const CbcEvent *event = story->requests.items[0]->event;
    return cbc_arena_printf(arena, "Identifier %d, serial 0x%04x", event->identifier,
                            (unsigned)event->serial);
}

const char *html_story_outcome(const CbcStory *story)
{
    if (story->outcome == CBC_OUTCOME_ON_AIR)
        return "still running when the capture ends";
    if (story->outcome != CBC_OUTCOME_NOT_SENT)
        return cbc_outcome_name(story->outcome);
    CBC_FOR_EACH (task, story->tasks)
        if (!(*task)->demand->not_due)
            return "no request in the capture";
    return "not due";
}

static void write_version(const Outline *outline, const CbcStory *story, const CbcTask *task)
{
    const Writer *writer = outline->writer;
    CbcActs writes = writes_of(outline->arena, story, task);
    if (!task && !writes.count)
        return;
    html_put(writer, "<div class='version'>\n");
    if (task) {
        const CbcCap *cap = task->order->alert->cap;
        html_put(writer, "<h4>CAP %s %s <small>sent %s UTC</small></h4>\n",
                 cbc_cap_type_name(cap->type), cap->identifier,
                 outline_clock(outline, task->order->sent));
    }
    html_texts(outline, task, writes);
    html_map(outline, story, task);
    html_put(writer, "</div>\n");
}

static bool has_findings(const Outline *outline, const CbcTask *task)
{
    CBC_FOR_EACH (write, task->writes)
        if (outline->result->marks[(*write)->event->index].verdict >= CBC_INCONCLUSIVE)
            return true;
    return false;
}

static void write_story(const Outline *outline, const CbcStory *story)
{
    html_put(outline->writer,
             "<article class='broadcast' id='broadcast-%zu'>\n<h3>%s <small>%s</small></h3>\n",
             story->index + 1, html_story_name(outline->arena, story), html_story_outcome(story));
    size_t most = outline_limit(outline, MOST_VERSIONS);
    size_t faulty = 0;
    CBC_FOR_EACH (task, story->tasks)
        faulty += has_findings(outline, *task);
    size_t room[2] = {most - MIN(most, faulty), most}; /* for those without and with findings */
    CBC_FOR_EACH (task, story->tasks) {
        size_t *left = &room[has_findings(outline, *task)];
        if (*left) {
            --*left;
            write_version(outline, story, *task);
        }
    }
    outline_note_selection(outline, MIN(most, story->tasks.count), story->tasks.count, "versions");
    write_version(outline, story, NULL);
    html_put(outline->writer, "</article>\n");
}

void html_broadcasts(const Outline *outline)
{
    outline_note_selection(outline, outline->story_count, outline->model->stories.count,
                           "broadcasts");
    CBC_FOR_EACH (story, outline->model->stories)
        if (outline->stories[(*story)->index])
            write_story(outline, *story);
}
