# A synthetic run of a conforming CBC.
case: STOP-6
iteration: 1
capture: capture.pcap
cap: cap
site: site.yaml
