case: STOP-2
capture: capture.pcap
cap: cap
site: ../site.yaml
