/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Writes a capture, with the S1AP traffic of a busy MME spread between its frames. */
#pragma once

#include "cbc_core/base/arena.h"

/* `recorded` is a pcap file of Ethernet frames. */
bool haystack_write(const char *path, CbcBytes recorded, size_t s1ap_packets, GError **error);
