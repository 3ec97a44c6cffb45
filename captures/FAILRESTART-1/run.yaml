# A synthetic run of a conforming CBC.
case: FAILRESTART-1
capture: capture.pcap
cap: cap
site: site.yaml
