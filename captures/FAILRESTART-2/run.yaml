# A synthetic run of a conforming CBC.
case: FAILRESTART-2
capture: capture.pcap
cap: cap
site: site.yaml
