# A synthetic run with the fault page-count.
case: START-1
iteration: 12
capture: capture.pcap
cap: cap
site: site.yaml
