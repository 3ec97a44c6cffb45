# A synthetic run of a conforming CBC.
capture: capture.pcap
cap: cap
site: site.yaml
