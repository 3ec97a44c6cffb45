# SPDX-License-Identifier: GPL-2.0-or-later
# The mapping of a site that names no profile. Every other profile extends it.
text: [instruction, description, headline]
period: parameter.RepetitionPeriod
identifiers:
  - type_from: parameter.AlertType
  - type: by-severity # TS 23.041 9.4.1.2.2
additional_languages: twin
