# SPDX-License-Identifier: GPL-2.0-or-later
# Emergency Alerts of the United Kingdom, as the government's published code writes them.
extends: default
text: description
# Every alert says Severe, Expected and Likely, tests too, so only the event tells them apart.
identifiers:
  - when: {event: EAN}
    identifier: 4370
  - when: {event: Alert}
    identifier: 4378
  - when: {event: RMT}
    identifier: 4380
  - when: {event: OPR}
    identifier: 4382
  - type: none
ignore_language: true # cy-GB says only that the text needs UCS2
