# A synthetic run with the fault wrong-period.
case: START-1
iteration: 1
capture: capture.pcap
cap: cap
site: site.yaml
