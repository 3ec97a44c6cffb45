local_language: sl-SI
geographical_scope: plmn
response_timeout: 2.5
reaction_time: 30
repetition_period: 60
max_pages: 4
area_margin: 250
clock_offset: -3600
port: 29169
cell_selection: position
alert_types: [presidential, extreme]
profile: default
waivers:
  - {rule: stop.serial, status: warn, reason: "Fixed in the next release"}
mmes:
  - &west
    name: mme-a
    addresses: ["192.0.2.11", "2001:db8::11"]
    tacs: [100, 0x65]
    pool: west
    kind: mme
  - <<: *west
    name: mme-b
    addresses: 192.0.2.12
