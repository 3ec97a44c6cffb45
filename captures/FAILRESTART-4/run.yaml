# A synthetic run of a conforming CBC.
case: FAILRESTART-4
capture: capture.pcap
cap: cap
site: site.yaml
