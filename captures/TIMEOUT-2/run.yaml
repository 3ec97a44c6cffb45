# A synthetic run of a conforming CBC.
case: TIMEOUT-2
capture: capture.pcap
cap: cap
site: site.yaml
