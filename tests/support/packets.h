/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Writes packets as hexadecimal text, and sums up what the tracker made of them. */
#pragma once

#include "cbc_core/sctp/traffic.h"
#include "cbc_core/sctp/wire.h"
#include "tests/support/files.h"

#define TEST_FORMAT(...) cbc_arena_printf(test_arena(), __VA_ARGS__)

enum { TEST_WHOLE = SCTP_BEGINS | SCTP_ENDS };

size_t test_hex_size(const char *hex);
const char *test_chunk(SctpChunkType type, int flags, const char *value);
/* A DATA chunk on stream 0 with PPID 24. */
const char *test_data(uint32_t tsn, int flags, const char *text);
const char *test_data_with_ppid(uint32_t tsn, int flags, uint32_t ppid, const char *text);
const char *test_sack(uint32_t tsn);
const char *test_text_hex(const char *text);

/* A CbcDeliver whose context is a GString: adds "FRAME:TEXT", with "..." if it was cut. */
void test_list_message(void *list, const CbcDelivery *delivery);
/* "lost 3-7 x2, snapped 9-9 x1": kind, frames and chunks. */
const char *test_holes(const CbcFlow *flow);
