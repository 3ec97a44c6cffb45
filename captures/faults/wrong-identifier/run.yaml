# A synthetic run with the fault wrong-identifier.
case: START-1
iteration: 2
capture: capture.pcap
cap: cap
site: site.yaml
