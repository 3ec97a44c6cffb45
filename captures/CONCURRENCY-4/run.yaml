# A synthetic run of a conforming CBC.
case: CONCURRENCY-4
iteration: 1
capture: capture.pcap
cap: cap
site: site.yaml
