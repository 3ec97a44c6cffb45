# A synthetic run of a conforming CBC.
case: FAILRESTART-3
capture: capture.pcap
cap: cap
site: site.yaml
