# A synthetic run of a conforming CBC.
case: ERROR-5
capture: capture.pcap
cap: cap
site: site.yaml
