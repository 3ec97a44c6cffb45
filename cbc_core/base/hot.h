/* SPDX-License-Identifier: GPL-2.0-or-later */
#pragma once

/* Marks a function that runs for every packet of a capture, so that the linker keeps these on a
 * page or two. Wireshark's own work empties the caches between two packets. */
#define CBC_EVERY_PACKET __attribute__((hot))
