# A synthetic run with the fault missing-stop.
case: STOP-1
iteration: 1
capture: capture.pcap
cap: cap
site: site.yaml
