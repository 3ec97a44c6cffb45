# A synthetic run with the fault little-endian.
case: START-1
iteration: 13
capture: capture.pcap
cap: cap
site: site.yaml
