# A synthetic incident: see docs/post-mortem.md.
capture: capture.pcap
cap: cap
site: site.yaml
