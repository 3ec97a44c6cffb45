/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The least that a program can do with a capture: count its packets through libpcap. */
#include <pcap/pcap.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    char problem[PCAP_ERRBUF_SIZE] = "usage: bench-bare-loop CAPTURE";
    pcap_t *pcap = argc == 2 ? pcap_open_offline(argv[1], problem) : NULL;
    if (!pcap) {
        fprintf(stderr, "%s\n", problem);
        return 2;
    }
    struct pcap_pkthdr *header = NULL;
    const u_char *octets = NULL;
    size_t packets = 0;
    int result = 0;
    while ((result = pcap_next_ex(pcap, &header, &octets)) == 1)
        packets++;
    if (result == PCAP_ERROR_BREAK)
        printf("%zu\n", packets);
    else
        fprintf(stderr, "%s: %s\n", argv[1], pcap_geterr(pcap));
    pcap_close(pcap);
    return result == PCAP_ERROR_BREAK ? 0 : 2;
}
