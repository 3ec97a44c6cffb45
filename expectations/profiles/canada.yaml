# SPDX-License-Identifier: GPL-2.0-or-later
# Wireless public alerts of Canada, from CAP with the SOREM 2.0 layer.
extends: default
text: "parameter.layer:SOREM:2.0:WirelessText"
only_if: {"parameter.layer:SOREM:2.0:WirelessImmediate": "Yes"}
identifiers:
  - identifier: 4370
    unconfirmed: true
additional_languages: main
combine_languages: true # English and French in one message
unconfirmed: [additional_languages, combine_languages]
