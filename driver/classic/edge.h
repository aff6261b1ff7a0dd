/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_CLASSIC_EDGE_H
#define FPGA_VGA_CLASSIC_EDGE_H

#include "classic/shadow.h"

void fpga_vga_classic_send_palette(struct classic_port *port, struct classic_shadow *shadow,
				   const u32 *colors);

#endif
