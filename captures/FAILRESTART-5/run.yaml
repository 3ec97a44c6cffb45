# A synthetic run of a conforming CBC.
case: FAILRESTART-5
capture: capture.pcap
cap: cap
site: site.yaml
