# A synthetic run with the fault wrong-stop-serial.
case: STOP-1
iteration: 1
capture: capture.pcap
cap: cap
site: site.yaml
