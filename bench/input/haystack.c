/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "bench/input/haystack.h"

#include "cbc_core/base/error.h"

#include <pcap/pcap.h>
#include <stdio.h>
#include <string.h>

enum { PACKETS_PER_ENB = 5000, S1AP_PORT = 36412, S1AP_PPID = 18, PROTOCOL_SCTP = 132 };
enum { IP_AT = 14, SCTP_AT = 34, DATA_AT = 46, PDU_AT = 62, UE_ID_IN_PDU = 12 };
#define MME_ADDRESS UINT32_C(0xc6120001)
#define FIRST_ENB_ADDRESS UINT32_C(0xc6130001)

/* Downlink NAS Transport with an Identity Request, and Uplink NAS Transport with its answer
 * (TS 36.413 9.1.7): the two UE ids, the NAS PDU and, going up, the cell and tracking area. */
static const uint8_t downlink[] = {0x00, 0x0b, 0x40, 0x1c, 0x00, 0x00, 0x03, 0x00, 0x00, 0x00, 0x05,
                                   0xc0, 0x00, 0x00, 0x00, 0x00, 0x00, 0x08, 0x00, 0x04, 0x80, 0x01,
                                   0x00, 0x01, 0x00, 0x1a, 0x00, 0x04, 0x03, 0x07, 0x55, 0x01};
static const uint8_t uplink[] = {
    0x00, 0x0d, 0x40, 0x3a, 0x00, 0x00, 0x05, 0x00, 0x00, 0x00, 0x05, 0xc0, 0x00, 0x00, 0x00, 0x00,
    0x00, 0x08, 0x00, 0x04, 0x80, 0x01, 0x00, 0x01, 0x00, 0x1a, 0x00, 0x0c, 0x0b, 0x07, 0x56, 0x08,
    0x09, 0x10, 0x10, 0x00, 0x00, 0x00, 0x00, 0x10, 0x00, 0x64, 0x40, 0x08, 0x00, 0x00, 0xf1, 0x10,
    0x00, 0x3e, 0x80, 0x10, 0x00, 0x43, 0x40, 0x06, 0x00, 0x00, 0xf1, 0x10, 0x00, 0x01};

static void set_words(uint8_t *at, const uint32_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        memcpy(at + 4 * i, &(uint32_t){GUINT32_TO_BE(words[i])}, 4);
}

/* The eNBs take turns. Checksums are unset, as where the network card computes them. */
static void dump_s1ap(pcap_dumper_t *dumper, struct timeval time, size_t number, size_t enbs)
{
    bool up = number % 2;
    CbcBytes pdu = up ? (CbcBytes){uplink, sizeof uplink} : (CbcBytes){downlink, sizeof downlink};
    uint32_t enb = (uint32_t)(number / 2 % enbs);
    uint32_t turn = (uint32_t)(number / 2 / enbs);
    uint32_t size = (uint32_t)(PDU_AT + (pdu.size + 3) / 4 * 4);
    uint32_t tag = 2 * enb + up + 1;
    uint32_t ends[] = {MME_ADDRESS, FIRST_ENB_ADDRESS + enb};
    uint32_t ip[] = {0x45000000 | (size - IP_AT), 0x4000, 64 << 24 | PROTOCOL_SCTP << 16, ends[up],
                     ends[!up]};
    uint32_t sctp[] = {(uint32_t)S1AP_PORT << 16 | S1AP_PORT, tag, 0};
    uint32_t data[] = {0x00030000 | (uint32_t)(PDU_AT - DATA_AT + pdu.size), (tag << 16) + turn,
                       1 << 16 | (turn & 0xffff), S1AP_PPID};
    uint8_t frame[PDU_AT + sizeof uplink + 3] = {2, 0, 0, 0, 0, !up, 2, 0, 0, 0, 0, up, 0x08, 0x00};
    set_words(frame + IP_AT, ip, G_N_ELEMENTS(ip));
    set_words(frame + SCTP_AT, sctp, G_N_ELEMENTS(sctp));
    set_words(frame + DATA_AT, data, G_N_ELEMENTS(data));
    memcpy(frame + PDU_AT, pdu.data, pdu.size);
    set_words(frame + PDU_AT + UE_ID_IN_PDU, &(uint32_t){1 << 24 | (uint32_t)(number / 2)}, 1);
    pcap_dump((u_char *)dumper, &(struct pcap_pkthdr){time, size, size}, frame);
}

static pcap_t *open_recorded(CbcBytes recorded)
{
    char problem[PCAP_ERRBUF_SIZE];
    pcap_t *pcap = pcap_fopen_offline(fmemopen((void *)recorded.data, recorded.size, "r"), problem);
    g_assert(pcap);
    return pcap;
}

static size_t count_frames(CbcBytes recorded)
{
    pcap_t *pcap = open_recorded(recorded);
    struct pcap_pkthdr header;
    size_t count = 0;
    while (pcap_next(pcap, &header))
        count++;
    pcap_close(pcap);
    return count;
}

static void interleave(pcap_t *pcap, size_t frames, pcap_dumper_t *dumper, size_t s1ap_packets)
{
    size_t enbs = MAX(s1ap_packets / PACKETS_PER_ENB, 1);
    size_t dumped = 0;
    for (size_t frame = 1; frame <= frames; frame++) {
        struct pcap_pkthdr header;
        const u_char *octets = pcap_next(pcap, &header);
        pcap_dump((u_char *)dumper, &header, octets);
        while (dumped < s1ap_packets * frame / frames)
            dump_s1ap(dumper, header.ts, dumped++, enbs);
    }
}

bool haystack_write(const char *path, CbcBytes recorded, size_t s1ap_packets, GError **error)
{
    pcap_t *pcap = open_recorded(recorded);
    pcap_dumper_t *dumper = pcap_dump_open(pcap, path);
    bool written = dumper || cbc_fail(error, NULL, 0, "%s", pcap_geterr(pcap));
    if (dumper) {
        interleave(pcap, count_frames(recorded), dumper, s1ap_packets);
        if (pcap_dump_flush(dumper) != 0 || ferror(pcap_dump_file(dumper)))
            written = cbc_fail(error, path, 0, "cannot write it all");
        pcap_dump_close(dumper);
    }
    pcap_close(pcap);
    return written;
}
