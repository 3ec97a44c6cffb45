# SPDX-License-Identifier: GPL-2.0-or-later
# Wireless Emergency Alerts of the United States, from CAP in the IPAWS profile.
extends: default
text: [parameter.CMAMlongtext, parameter.CMAMtext]
other_texts: parameter.CMAMtext # LTE may carry the short text beside the long one
max_pages: 9 # 360 characters in UCS2; in GSM 7-bit they take 4
ignore_effective: true
identifiers:
  - when: {parameter.WEAHandling: Imminent Threat}
    type: by-severity
  - when: {parameter.WEAHandling: Public Safety}
    type: public-safety
  - when: {eventCode.SAME: CAE}
    type: amber
  - when: {parameter.WEAHandling: Amber}
    type: amber
    unconfirmed: true
  - when: {parameter.WEAHandling: Presidential}
    type: presidential
    unconfirmed: true
  - when: {parameter.WEAHandling: WEA Test}
    type: state-local-test
    unconfirmed: true
  - when: {eventCode.SAME: EAN}
    type: presidential
    unconfirmed: true
  - when: {eventCode.SAME: RMT}
    type: monthly-test
    unconfirmed: true
never_if: {parameter.BLOCKCHANNEL: CMAS}
additional_languages: twin # Spanish
unconfirmed: [additional_languages, never_if]
