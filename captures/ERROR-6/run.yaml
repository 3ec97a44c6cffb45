# A synthetic run of a conforming CBC.
case: ERROR-6
capture: capture.pcap
cap: cap
site: site.yaml
