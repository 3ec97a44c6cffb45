# A synthetic run of a conforming CBC.
case: ERROR-2
iteration: 1
capture: capture.pcap
cap: cap
site: site.yaml
