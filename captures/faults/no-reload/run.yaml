# A synthetic run with the fault no-reload.
capture: capture.pcap
cap: cap
site: site.yaml
