# SPDX-License-Identifier: GPL-2.0-or-later
# EU-Alert (ETSI TS 102 900). Levels 1 to 4 are the types presidential, extreme, severe and
# public-safety. No common CAP mapping is known, so text and type are read as in `default`.
extends: default
identifiers:
  # TS 23.041 does not name these four for EU-Alert.
  - when: {parameter.AlertType: [monthly-test, exercise, operator, state-local-test]}
    type_from: parameter.AlertType
    unconfirmed: true
