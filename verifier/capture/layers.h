/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Peels link layers, IP and tunnels off a packet. */
#pragma once

#include "cbc_core/sctp/tracker.h"
#include "verifier/capture/fragments.h"

typedef struct {
    Layer layer;
    /* Of which `at` is given, and the addresses become those of the innermost IP header. */
    CbcSctpPacket packet;
    Fragments *fragments; /* NULL: take a first fragment for a datagram that was cut */
} Peeling;

/* Goes on until `layer` is of a kind that wraps no other. */
void layers_peel(Peeling *peeling);
