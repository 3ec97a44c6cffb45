case: UPDATE-3
capture: capture.pcap
cap: cap
site: ../site.yaml
