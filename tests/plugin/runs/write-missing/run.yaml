case: CONCURRENCY-4
capture: capture.pcap
cap: cap
site: ../site.yaml
