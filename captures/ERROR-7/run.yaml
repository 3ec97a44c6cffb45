# A synthetic run of a conforming CBC.
case: ERROR-7
capture: capture.pcap
cap: cap
site: site.yaml
