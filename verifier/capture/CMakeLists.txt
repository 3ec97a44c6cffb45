# SPDX-License-Identifier: GPL-2.0-or-later
cbc_add_folder(cbc_verifier)
