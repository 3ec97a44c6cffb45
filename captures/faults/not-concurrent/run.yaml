# A synthetic run with the fault not-concurrent.
case: CONCURRENCY-3
iteration: 1
capture: capture.pcap
cap: cap
site: site.yaml
