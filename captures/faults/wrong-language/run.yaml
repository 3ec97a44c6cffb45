# A synthetic run with the fault wrong-language.
case: START-2
iteration: 1
capture: capture.pcap
cap: cap
site: site.yaml
