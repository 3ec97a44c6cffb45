# A synthetic run of a conforming CBC.
case: START-11
capture: capture.pcap
cap: cap
site: site.yaml
