# Frozen: a version-1 profile with every key. The run is synthetic.
extends: eu-alert
text: [parameter.CellBroadcastText, instruction, description]
other_texts: [headline, event]
period: [parameter.Period]
identifiers:
  - {when: {status: Exercise, sender: drill@example.org}, type: exercise, unconfirmed: true}
  - {when: {severity: Minor, urgency: Past, certainty: Unlikely}, type: none}
  - {when: {eventCode.LEVEL: ["1", "2"]}, identifier: [4371, 4372]}
  - {when: {language: fy}, type: by-severity}
  - {type_from: parameter.Kind}
additional_languages: twin
only_if: {status: [Actual, Exercise]}
never_if: {parameter.BLOCKCHANNEL: CMAS}
combine_languages: false
ignore_language: false
ignore_effective: true
max_pages: 6
replacements: {č: c, ß: [ss, s], "™": ""}
unconfirmed: [text, additional_languages, combine_languages, only_if, never_if]
