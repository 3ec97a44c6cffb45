/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Where the plugin meets the packets: before the stock SCTP dissector, after the stock SBc-AP one,
 * and at the end of each frame. */
#pragma once

void hooks_register(void);
/* Call it once the stock dissectors are in their tables. */
void hooks_install(void);
