# A synthetic run with the fault same-serial.
case: START-5
iteration: 1
capture: capture.pcap
cap: cap
site: site.yaml
