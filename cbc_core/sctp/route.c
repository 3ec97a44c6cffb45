/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "cbc_core/sctp/route.h"

#include <string.h>

SctpRoute sctp_route_back(const SctpRoute *route, uint32_t tag)
{
    return (SctpRoute){{tag, route->label.destination_port, route->label.source_port},
                       route->destination,
                       route->source};
}

/* FNV-1a */
uint32_t sctp_hash(CbcBytes bytes)
{
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < bytes.size; i++)
        hash = (hash ^ bytes.data[i]) * 16777619U;
    return hash;
}

static uint32_t hash_ports(const SctpLabel *label)
{
    return ((uint32_t)label->source_port << 16 | label->destination_port) * 2654435761U;
}

unsigned sctp_label_hash(const void *label)
{
    return ((const SctpLabel *)label)->tag ^ hash_ports(label);
}

gboolean sctp_label_equal(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(SctpLabel)) == 0;
}

unsigned sctp_path_hash(const void *route)
{
    const SctpRoute *path = route;
    return hash_ports(&path->label) ^
           sctp_hash((CbcBytes){path->source.octets, path->source.size}) * 31 ^
           sctp_hash((CbcBytes){path->destination.octets, path->destination.size});
}

gboolean sctp_path_equal(const void *a, const void *b)
{
    const SctpRoute *left = a, *right = b;
    return left->label.source_port == right->label.source_port &&
           left->label.destination_port == right->label.destination_port &&
           cbc_address_equal(&left->source, &right->source) &&
           cbc_address_equal(&left->destination, &right->destination);
}
