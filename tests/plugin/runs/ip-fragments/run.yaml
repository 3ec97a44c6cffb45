case: START-5
capture: capture.pcap
cap: cap
site: ../site.yaml
