/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Tells SBc-AP from other SCTP traffic, without keeping anything of the other. */
#pragma once

#include "cbc_core/sctp/route.h"
#include "cbc_core/sctp/wire.h"

typedef struct {
    uint16_t port; /* beside 29168; may be the same */
    /* Of flows that no port of ours marks: their ports as bits, and each host with the port that
     * it talks to. */
    uint8_t other_ports[(UINT16_MAX + 1) / 8];
    GHashTable *callers;
} SctpRecogniser;

typedef enum {
    SCTP_FOREIGN,
    SCTP_UNSURE, /* a handshake, or on the port of a flow that its PPID gave away */
    SCTP_BY_PPID,
    SCTP_BY_PORT,
} SctpRecognition;

void sctp_recogniser_init(SctpRecogniser *recogniser, uint16_t port);
void sctp_recogniser_clear(SctpRecogniser *recogniser);

SctpRecognition sctp_recognise(const SctpRecogniser *recogniser, SctpLabel label,
                               const SctpChunks *chunks);
bool sctp_recogniser_has_port(const SctpRecogniser *recogniser, SctpLabel label);
/* Notes the route of a new flow. */
void sctp_recogniser_learn(SctpRecogniser *recogniser, const SctpRoute *route,
                           SctpRecognition recognition);
/* Whether a host talks here to a port at which it has used PPID 24 elsewhere. That finds the MMEs
 * to which a CBC on its own port sends nothing. */
bool sctp_recogniser_expects(const SctpRecogniser *recogniser, const SctpRoute *route);
