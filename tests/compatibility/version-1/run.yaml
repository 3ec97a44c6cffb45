# Frozen: a version-1 run file with every key. The run is synthetic.
capture: [capture.pcap]
cap: [cap]
site: site.yaml
case: NAT-1
iteration: 1
expectations: [national]
