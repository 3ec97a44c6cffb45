# A synthetic run of a conforming CBC.
case: ERROR-8
capture: capture.pcap
cap: cap
site: site.yaml
