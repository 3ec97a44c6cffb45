/* SPDX-License-Identifier: GPL-2.0-or-later */
/* IPv4 and IPv6 addresses. */
#pragma once

#include "cbc_core/base/arena.h"

typedef struct {
    uint8_t size;       /* 4 or 16; 0 if unknown */
    uint8_t octets[16]; /* zero beyond `size`, so that addresses compare as memory */
} CbcAddress;

typedef CBC_LIST(CbcAddress) CbcAddresses;

CbcAddress cbc_address_from(const uint8_t *octets, size_t size);
bool cbc_address_parse(const char *text, CbcAddress *address);
bool cbc_address_equal(const CbcAddress *a, const CbcAddress *b);
bool cbc_addresses_have(const CbcAddresses *addresses, const CbcAddress *address);
const char *cbc_address_text(CbcArena *arena, const CbcAddress *address);
