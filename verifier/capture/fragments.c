/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "verifier/capture/fragments.h"

#include "cbc_core/sctp/route.h"

#include <string.h>

#define LIFETIME (60 * CBC_SECOND)

enum { MAX_DATAGRAMS = 4096, MAX_HELD = 8 << 20, MAX_PIECES = 256, MAX_DATAGRAM_SIZE = 65535 };

typedef struct {
    Fragment fragment; /* its payload points at `data` */
    uint8_t data[];
} Piece;

/* One that is whole stays until it expires, so that mirrored copies are known for what they are. */
typedef struct {
    Fragment name;     /* the first to come; only its time, addresses and id count */
    GPtrArray *pieces; /* by offset */
    size_t held;
    bool whole;
    bool displaced; /* its id has been used again */
} Datagram;

struct Fragments {
    GHashTable *by_name;
    GQueue by_age; /* owns them; the oldest first */
    size_t held;
    GByteArray *result;
};

static unsigned hash_name(const void *pointer)
{
    const Fragment *name = pointer;
    return name->id ^ sctp_hash((CbcBytes){name->source.octets, name->source.size}) * 31 ^
           sctp_hash((CbcBytes){name->destination.octets, name->destination.size});
}

static gboolean names_equal(const void *a, const void *b)
{
    const Fragment *left = a, *right = b;
    return left->id == right->id && cbc_address_equal(&left->source, &right->source) &&
           cbc_address_equal(&left->destination, &right->destination);
}

Fragments *fragments_new(void)
{
    Fragments *fragments = g_new0(Fragments, 1);
    fragments->by_name = g_hash_table_new(hash_name, names_equal);
    fragments->result = g_byte_array_sized_new(1);
    return fragments;
}

static void free_datagram(void *pointer)
{
    Datagram *datagram = pointer;
    g_ptr_array_unref(datagram->pieces);
    g_free(datagram);
}

void fragments_free(Fragments *fragments)
{
    g_hash_table_unref(fragments->by_name);
    g_queue_clear_full(&fragments->by_age, free_datagram);
    g_byte_array_unref(fragments->result);
    g_free(fragments);
}

static const Fragment *piece_at(const Datagram *datagram, size_t position)
{
    return &((const Piece *)datagram->pieces->pdata[position])->fragment;
}

static size_t position_for(const Datagram *datagram, size_t offset)
{
    size_t position = 0;
    while (position < datagram->pieces->len && piece_at(datagram, position)->offset < offset)
        position++;
    return position;
}

static const Fragment *piece_with_offset(const Datagram *datagram, size_t offset)
{
    size_t position = position_for(datagram, offset);
    const Fragment *piece = position < datagram->pieces->len ? piece_at(datagram, position) : NULL;
    return piece && piece->offset == offset ? piece : NULL;
}

static bool is_copy(const Fragment *a, const Fragment *b)
{
    CbcBytes left = a->payload.captured, right = b->payload.captured;
    return a->payload.size == b->payload.size &&
           memcmp(left.data, right.data, MIN(left.size, right.size)) == 0;
}

static Datagram *add_datagram(Fragments *fragments, const Fragment *name)
{
    Datagram *datagram = g_new(Datagram, 1);
    *datagram = (Datagram){.name = *name, .pieces = g_ptr_array_new_with_free_func(g_free)};
    g_hash_table_replace(fragments->by_name, &datagram->name, datagram);
    g_queue_push_tail(&fragments->by_age, datagram);
    return datagram;
}

static void add_piece(Fragments *fragments, Datagram *datagram, const Fragment *fragment)
{
    CbcBytes captured = fragment->payload.captured;
    Piece *piece = g_malloc(sizeof *piece + captured.size);
    piece->fragment = *fragment;
    piece->fragment.payload.captured.data = memcpy(piece->data, captured.data, captured.size);
    g_ptr_array_insert(datagram->pieces, (int)position_for(datagram, fragment->offset), piece);
    datagram->held += sizeof *piece + captured.size;
    fragments->held += sizeof *piece + captured.size;
}

/* 0 while a part is missing. */
static size_t whole_size(const Datagram *datagram)
{
    size_t covered = 0;
    for (size_t i = 0; i < datagram->pieces->len; i++) {
        const Fragment *piece = piece_at(datagram, i);
        if (piece->offset > covered)
            return 0;
        covered = MAX(covered, piece->offset + piece->payload.size);
        if (piece->is_last)
            return covered;
    }
    return 0;
}

/* As much of the datagram's start as was captured without a break. */
static CbcBytes join(GByteArray *result, const Datagram *datagram, size_t size)
{
    g_byte_array_set_size(result, 0);
    for (size_t i = 0; i < datagram->pieces->len; i++) {
        const Fragment *piece = piece_at(datagram, i);
        size_t end = MIN(piece->offset + piece->payload.captured.size, size);
        if (piece->offset <= result->len && end > result->len)
            g_byte_array_append(result,
                                piece->payload.captured.data + (result->len - piece->offset),
                                (unsigned)end - result->len);
    }
    return (CbcBytes){result->data, result->len};
}

bool fragments_add(Fragments *fragments, const Fragment *fragment, Layer *whole)
{
    if (fragment->offset + fragment->payload.size > MAX_DATAGRAM_SIZE)
        return false;
    Datagram *datagram = g_hash_table_lookup(fragments->by_name, fragment);
    const Fragment *rival = datagram ? piece_with_offset(datagram, fragment->offset) : NULL;
    if (rival && is_copy(rival, fragment))
        return false;
    if (datagram && (rival || datagram->whole || datagram->pieces->len == MAX_PIECES))
        datagram->displaced = true;
    if (!datagram || datagram->displaced)
        datagram = add_datagram(fragments, fragment);
    add_piece(fragments, datagram, fragment);

    size_t size = whole_size(datagram);
    if (!size)
        return false;
    datagram->whole = true;
    LayerKind kind = piece_at(datagram, 0)->payload.kind;
    *whole = (Layer){kind, join(fragments->result, datagram, size), size};
    return true;
}

static bool must_forget_oldest(const Fragments *fragments, CbcTime now)
{
    if (!fragments->by_age.head)
        return false;
    const Datagram *oldest = fragments->by_age.head->data;
    return now - oldest->name.at.time > LIFETIME || fragments->by_age.length > MAX_DATAGRAMS ||
           fragments->held > MAX_HELD;
}

bool fragments_expire(Fragments *fragments, CbcTime now, Fragment *first)
{
    bool found = false;
    while (!found && must_forget_oldest(fragments, now)) {
        Datagram *datagram = g_queue_pop_head(&fragments->by_age);
        found = !datagram->whole && piece_at(datagram, 0)->offset == 0;
        if (found) {
            *first = *piece_at(datagram, 0);
            first->payload.captured = join(fragments->result, datagram, MAX_DATAGRAM_SIZE);
            first->payload.size = MAX_DATAGRAM_SIZE;
        }
        if (!datagram->displaced)
            g_hash_table_remove(fragments->by_name, &datagram->name);
        fragments->held -= datagram->held;
        free_datagram(datagram);
    }
    return found;
}
