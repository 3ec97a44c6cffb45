# A synthetic run of a conforming CBC.
case: STOP-8
iteration: 1
capture: capture.pcap
cap: cap
site: site.yaml
