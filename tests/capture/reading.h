/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Writes small captures and reads them back. */
#pragma once

#include "tests/support/packets.h"
#include "verifier/capture/capture.h"

#include <criterion/criterion.h>

enum { LINK_ETHERNET = 1, LINK_RAW = 101, PROTOCOL_SCTP = 132 };

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Each gives hexadecimal text. `sctp_text` is a packet to port 29168 with one message. */
const char *sctp_text(uint32_t tsn, const char *text);
const char *ipv4_fragment(int protocol, unsigned id, unsigned flags_and_offset,
                          const char *payload);
const char *ipv4(int protocol, const char *payload);
const char *ipv6(int protocol, const char *payload);
const char *udp(unsigned source, unsigned destination, const char *payload);
const char *ethernet(const char *type_and_tags, const char *payload);

/* Leaves nothing of a longer file that had the name. */
void write_anew(const char *name, CbcBytes bytes);
/* A big-endian pcap with a frame a second. A "|" in a frame marks where its capture ends. */
const char *write_pcap(const char *name, unsigned link, const char *const *frames);
/* A recording of 14 frames, a message every two: "5:m0 7:m1 9:m2 11:m3 13:m4". */
const char *write_sample(const char *name);
#define SAMPLE_MESSAGES "5:m0 7:m1 9:m2 11:m3 13:m4"

typedef struct {
    const CbcTraffic *traffic; /* NULL on an error */
    const char *messages;
    const char *error;  /* without the test's folder */
    const char *damage; /* likewise; "" if there is none */
} Reading;

/* Of files in the test's folder. */
CbcStrings paths_of(const char *const *names);
Reading read_files(const char *const *names);
#define READ(...) read_files(LIST(__VA_ARGS__))
/* Runs a shell command in the test's folder, and gives its output. */
const char *shell(const char *command);

void expect_text(const char *actual, const char *expected, const char *what);
#define EXPECT_TEXT(actual, expected) expect_text(actual, expected, #actual)
