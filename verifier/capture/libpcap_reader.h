/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The fast way through an ordinary pcap or pcapng file. It gives up, without saying why, wherever
 * libpcap fails or might differ from Wireshark; libwiretap then takes over. */
#pragma once

#include "verifier/capture/frame.h"

typedef struct LibpcapReader LibpcapReader;
typedef enum { LIBPCAP_FRAME, LIBPCAP_END, LIBPCAP_BROKE_OFF, LIBPCAP_GAVE_UP } LibpcapResult;

/* `path` is a regular file. NULL if it gives up at once. */
LibpcapReader *libpcap_reader_open(const char *path);
void libpcap_reader_close(LibpcapReader *reader);
/* The frame's octets hold until the next call. */
LibpcapResult libpcap_reader_next(LibpcapReader *reader, Frame *frame);
uint64_t libpcap_reader_position(const LibpcapReader *reader);
