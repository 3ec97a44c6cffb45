# A synthetic run with the fault missing-cell.
case: START-3
iteration: 1
capture: capture.pcap
cap: cap
site: site.yaml
