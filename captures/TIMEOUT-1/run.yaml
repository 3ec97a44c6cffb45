# A synthetic run of a conforming CBC.
case: TIMEOUT-1
capture: capture.pcap
cap: cap
site: site.yaml
