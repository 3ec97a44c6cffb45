/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What a packet says about the flow that it belongs to. */
#pragma once

#include "cbc_core/base/address.h"

/* Names a flow on all its paths (RFC 9260 8.5). */
typedef struct {
    uint32_t tag;
    uint16_t source_port, destination_port;
} SctpLabel;

typedef struct {
    SctpLabel label;
    CbcAddress source, destination;
} SctpRoute;

/* The way back, under the other direction's tag. */
SctpRoute sctp_route_back(const SctpRoute *route, uint32_t tag);
uint32_t sctp_hash(CbcBytes bytes);

/* For hash tables whose keys are an SctpLabel. */
unsigned sctp_label_hash(const void *label);
gboolean sctp_label_equal(const void *a, const void *b);
/* For those whose keys are an SctpRoute, of which the tag does not count. */
unsigned sctp_path_hash(const void *route);
gboolean sctp_path_equal(const void *a, const void *b);
