# A synthetic run with the fault stop-all.
case: CONCURRENCY-2
iteration: 1
capture: capture.pcap
cap: cap
site: site.yaml
