/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "plugin/frames.h"

#include "cbc_core/base/hot.h"

struct Frames {
    CbcArena *arena;
    uint32_t latest;      /* no later frame has a record */
    GHashTable *records;  /* frame number -> Records */
    GHashTable *requests; /* Exchange -> CbcEvent */
};

typedef struct {
    CbcMessageType request;
    int identifier, serial;
    CbcAddress mme;
} Exchange;

static guint exchange_hash(const void *key)
{
    const Exchange *exchange = key;
    return ((guint)exchange->identifier << 16 ^ (guint)exchange->serial) * 31 + exchange->request;
}

static gboolean exchange_equal(const void *first, const void *second)
{
    const Exchange *a = first;
    const Exchange *b = second;
    return a->request == b->request && a->identifier == b->identifier && a->serial == b->serial &&
           cbc_address_equal(&a->mme, &b->mme);
}

Frames *frames_new(CbcArena *arena)
{
    Frames *frames = CBC_NEW(arena, Frames, 1);
    *frames = (Frames){arena, 0, g_hash_table_new(NULL, NULL),
                       g_hash_table_new(exchange_hash, exchange_equal)};
    return frames;
}

void frames_free(Frames *frames)
{
    g_hash_table_destroy(frames->records);
    g_hash_table_destroy(frames->requests);
}

/* Returns Record.earlier, and notes the event if it is a request. */
static const CbcEvent *link_back(Frames *frames, const CbcEvent *event)
{
    CbcMessageType type = event->message->type;
    if (type > CBC_STOP_INDICATION || event->identifier == CBC_ABSENT ||
        event->serial == CBC_ABSENT)
        return NULL;
    bool is_request = type == CBC_WRITE_REQUEST || type == CBC_STOP_REQUEST;
    Exchange exchange = {type > CBC_STOP_REQUEST ? CBC_STOP_REQUEST : CBC_WRITE_REQUEST,
                         event->identifier, event->serial,
                         is_request ? event->delivery.destination : event->delivery.source};
    const CbcEvent *earlier =
        type == CBC_WRITE_REQUEST ? NULL : g_hash_table_lookup(frames->requests, &exchange);
    if (is_request) {
        exchange.request = type;
        g_hash_table_insert(frames->requests,
                            cbc_arena_copy(frames->arena, &exchange, sizeof exchange),
                            (void *)event);
    }
    return earlier;
}

void frames_add(Frames *frames, const CbcEvent *event)
{
    void *key = GUINT_TO_POINTER(event->delivery.at.frame);
    frames->latest = MAX(frames->latest, event->delivery.at.frame);
    Records *records = g_hash_table_lookup(frames->records, key);
    if (!records) {
        records = CBC_NEW(frames->arena, Records, 1);
        g_hash_table_insert(frames->records, key, records);
    }
    CBC_APPEND(frames->arena, *records, (Record){event, link_back(frames, event)});
}

void frames_drop(Frames *frames, uint32_t frame)
{
    g_hash_table_remove(frames->records, GUINT_TO_POINTER(frame));
}

CBC_EVERY_PACKET Records frames_records(const Frames *frames, uint32_t frame)
{
    if (frame > frames->latest)
        return (Records){0};
    const Records *records = g_hash_table_lookup(frames->records, GUINT_TO_POINTER(frame));
    return records ? *records : (Records){0};
}

bool frames_have(const Frames *frames, const CbcEvent *event)
{
    Records records = frames_records(frames, event->delivery.at.frame);
    return records.count && event->index >= records.items[0].event->index;
}
