/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_TIMING_H
#define FPGA_VGA_TIMING_H

#include "kms/mode.h"

/**
 * struct fpga_vga_timing_request - a mode as people name it
 * @width: in pixels
 * @height: in scanlines
 * @millihertz: the refresh rate, or 0 for one near 60 Hz
 * @formula: leave out VESA's table, as the M in video= asks
 * @reduced: use reduced blanking, as the R in video= asks
 */
struct fpga_vga_timing_request {
	u32 width, height;
	u32 millihertz;
	bool formula;
	bool reduced;
};

struct fpga_vga_timing_request fpga_vga_timing_first_request(const struct drm_connector *connector);
int fpga_vga_timing_find_in(struct fpga_vga_device *fvga, const struct list_head *offered,
			    const struct fpga_vga_timing_request *request,
			    struct drm_display_mode *mode, struct fpga_vga_refusal *refusal);
int fpga_vga_timing_find(struct fpga_vga_device *fvga,
			 const struct fpga_vga_timing_request *request,
			 struct drm_display_mode *mode, struct fpga_vga_refusal *refusal);
int fpga_vga_find_mode_ioctl(struct drm_device *drm, void *data, struct drm_file *file);

#endif
