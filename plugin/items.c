/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "plugin/items.h"

enum { MOST_LINES = 200 };

Spot spot_below(Spot spot, proto_item *item, Branch branch)
{
    spot.tree = proto_item_add_subtree(item, branch_id(branch));
    return spot;
}

Spot spot_of_ie(Spot spot, const CbcIe *ie)
{
    uint32_t captured = tvb_captured_length(spot.tvb);
    bool is_there = ie && ie->offset < captured;
    spot.offset = is_there ? (int)ie->offset : 0;
    spot.size = is_there ? (int)MIN(ie->size, captured - ie->offset) : 0;
    return spot;
}

Spot spot_of_ie_id(Spot spot, const CbcMessage *message, unsigned id)
{
    CBC_FOR_EACH (ie, message->ies)
        if (ie->id == id)
            return spot_of_ie(spot, ie);
    return spot_of_ie(spot, NULL);
}

bool spot_wants(Spot spot, Field field)
{
    return proto_field_is_referenced(spot.tree, field_id(field));
}

bool spot_wants_part(Spot spot, Part part)
{
    if (!proto_field_is_referenced(spot.tree, fields_protocol()))
        return false;
    /* A text of any part can have lines. */
    if (spot_wants(spot, FIELD_LINE))
        return true;
    for (Field field = 0; field < FIELD_COUNT; field++)
        if (field_part(field) == part && spot_wants(spot, field))
            return true;
    return false;
}

static proto_item *finish(Spot spot, proto_item *item)
{
    if (spot.generated)
        proto_item_set_generated(item);
    return item;
}

/* Adds the lines below the item, if the text is more than one. */
static void add_lines(Spot spot, proto_item *item, Branch branch, const char *text)
{
    if (text_is_one_line(text) || !spot_wants(spot, FIELD_LINE))
        return;
    CbcArena *scratch = spot.session->scratch;
    CbcStrings lines = text_lines(scratch, text_printable(scratch, text));
    if (lines.count < 2)
        return;
    Spot below = spot_below(spot, item, branch);
    below.generated = false;
    for (size_t i = 0; i < MIN(lines.count, MOST_LINES); i++)
        add_labelled(below, FIELD_LINE, lines.items[i], lines.items[i]);
}

proto_item *add_text(Spot spot, Field field, const char *text)
{
    if (!spot.tree || !text || !*text)
        return NULL;
    proto_item *item =
        proto_tree_add_string(spot.tree, field_id(field), spot.tvb, spot.offset, spot.size,
                              text_printable(spot.session->scratch, text));
    add_lines(spot, item, field == FIELD_TEXT ? BRANCH_TEXT : BRANCH_LINES, text);
    return finish(spot, item);
}

proto_item *add_labelled(Spot spot, Field field, const char *value, const char *label)
{
    if (!spot.tree)
        return NULL;
    CbcArena *scratch = spot.session->scratch;
    return finish(spot, proto_tree_add_string_format(
                            spot.tree, field_id(field), spot.tvb, spot.offset, spot.size,
                            text_printable(scratch, value), "%s", text_label(scratch, label)));
}

proto_item *add_number(Spot spot, Field field, uint32_t number, const char *words)
{
    if (!words)
        return finish(spot, proto_tree_add_uint(spot.tree, field_id(field), spot.tvb, spot.offset,
                                                spot.size, number));
    return finish(spot, proto_tree_add_uint_format_value(spot.tree, field_id(field), spot.tvb,
                                                         spot.offset, spot.size, number, "%s",
                                                         text_label(spot.session->scratch, words)));
}

proto_item *add_explained(Spot spot, Field field, uint32_t number, const char *words)
{
    return finish(spot, proto_tree_add_uint_format_value(
                            spot.tree, field_id(field), spot.tvb, spot.offset, spot.size, number,
                            "%u, %s", number, text_label(spot.session->scratch, words)));
}

proto_item *add_duration(Spot spot, Field field, CbcTime duration)
{
    nstime_t time = {(time_t)(duration / CBC_SECOND), (int)(duration % CBC_SECOND * 1000)};
    return finish(spot, proto_tree_add_time(spot.tree, field_id(field), spot.tvb, spot.offset,
                                            spot.size, &time));
}

proto_item *add_link(Spot spot, Field field, const CbcEvent *event)
{
    if (!event || !frames_have(spot.session->frames, event))
        return NULL;
    return add_number(spot, field, event->delivery.at.frame, NULL);
}

void add_notice(Spot spot, Notice notice, const char *text)
{
    expert_field *expert = notice_expert(notice);
    const char *label = text ? text_label(spot.session->scratch, text) : expert_get_summary(expert);
    proto_item *item = proto_tree_add_expert_format(spot.tree, spot.pinfo, expert, spot.tvb,
                                                    spot.offset, spot.size, "%s", label);
    if (text)
        add_lines(spot, item, BRANCH_LINES, text);
    finish(spot, item);
}

Spot add_heading(Spot spot, Branch branch, const char *text)
{
    spot.tree =
        proto_tree_add_subtree(spot.tree, spot.tvb, spot.offset, spot.size, branch_id(branch), NULL,
                               text_label(spot.session->scratch, text));
    return spot;
}

const char *status_word(CbcStatus status)
{
    return status == CBC_FAIL ? "FAIL" : cbc_status_name(status);
}
