/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Joins IP fragments (RFC 791 3.2, RFC 8200 4.5) in bounded memory. */
#pragma once

#include "cbc_core/base/address.h"
#include "verifier/capture/frame.h"

typedef struct Fragments Fragments;

typedef struct {
    CbcMoment at;
    CbcAddress source, destination;
    uint32_t id;
    size_t offset;
    bool is_last;
    Layer payload;
} Fragment;

Fragments *fragments_new(void);
void fragments_free(Fragments *fragments);

/* True if this completes its datagram. `whole` holds until the next call of either function. */
bool fragments_add(Fragments *fragments, const Fragment *fragment, Layer *whole);
/* Forgets what is too old or too much. Stops with true at each unfinished datagram whose first
 * fragment was seen, since that tells whose it was. */
bool fragments_expire(Fragments *fragments, CbcTime now, Fragment *first);
