case: CONCURRENCY-5
capture: capture.pcap
cap: cap
site: ../site.yaml
