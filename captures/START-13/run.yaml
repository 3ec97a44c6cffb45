# A synthetic run of a conforming CBC.
case: START-13
capture: capture.pcap
cap: cap
site: site.yaml
