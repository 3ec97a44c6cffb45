# A synthetic run with the fault no-area.
case: START-1
iteration: 1
capture: capture.pcap
cap: cap
site: site.yaml
