/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_CLASSIC_DETECT_H
#define FPGA_VGA_CLASSIC_DETECT_H

#include "classic/port.h"

#define CLASSIC_LINE_TESTS	38

int fpga_vga_classic_detect(struct classic_port *port);
int fpga_vga_classic_test_lines(struct classic_port *port,
				struct drm_fpga_vga_line_test results[CLASSIC_LINE_TESTS]);

#endif
