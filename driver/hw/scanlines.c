// SPDX-License-Identifier: GPL-2.0
/* Adds up planes and sprites, line by line, and holds the worst against the budget. */

#include <drm/drm_fourcc.h>

#include "base/device.h"
#include "hw/bandwidth.h"
#include "hw/display_list.h"
#include "hw/scanlines.h"

void fpga_vga_load_demand(struct fpga_vga_device *fvga, const struct drm_format_info *format,
			  u32 width, u16 top, u16 bottom, struct fpga_vga_demand *demand)
{
	demand->top = top;
	demand->bottom = bottom;
	demand->clocks = fpga_vga_budget_plane(width, format->cpp[0], format->has_alpha,
					       fvga->caps.latency);
}

/* Finds the worst line among those from @top on that have the same planes; returns their end. */
static u32 fpga_vga_load_band(const struct fpga_vga_demand *demands,
			      const struct fpga_vga_table *table, u32 top, u32 bottom,
			      struct fpga_vga_load *load)
{
	u32 planes = 0, sprites = 0, line = top, y;
	unsigned int i;

	for (i = FPGA_VGA_OVERLAY; i < FPGA_VGA_PLANES; i++) {
		if (demands[i].top > top) {
			bottom = min_t(u32, bottom, demands[i].top);
		} else if (demands[i].bottom > top) {
			bottom = min_t(u32, bottom, demands[i].bottom);
			planes += demands[i].clocks;
		}
	}

	for (y = top; table && y < bottom; y++) {
		if (table->clocks[y] > sprites) {
			sprites = table->clocks[y];
			line = y;
		}
	}

	if (planes + sprites > load->clocks) {
		load->clocks = planes + sprites;
		load->line = line;
	}
	return bottom;
}

/* Returns what every line costs before overlays and sprites, and sets @budget. */
static u32 fpga_vga_load_base(struct fpga_vga_device *fvga, const struct fpga_vga_load *load,
			      u32 sprites, u32 *budget)
{
	u32 records = 1 + sprites, latency = fvga->caps.latency;
	unsigned int i;

	for (i = FPGA_VGA_OVERLAY; i < FPGA_VGA_PLANES; i++)
		records += !!load->planes[i].clocks;
	*budget = fvga->backend->line_budget(fvga, &load->mode, records);

	/* Without a primary plane there is black, which costs no more than the cheapest one. */
	return (load->planes[FPGA_VGA_PRIMARY].clocks ?:
		fpga_vga_budget_plane(load->mode.hdisplay, 1, false, latency)) +
	       fpga_vga_budget_line(records, latency);
}

/*
 * What overlays and sprites may cost on a line of the picture that @load is for, with this
 * many @sprites on the screen. It is negative if not even an empty line fits.
 */
s64 fpga_vga_load_room(struct fpga_vga_device *fvga, const struct fpga_vga_load *load, u32 sprites)
{
	u32 budget, base = fpga_vga_load_base(fvga, load, sprites, &budget);

	return (s64)budget - base;
}

/**
 * fpga_vga_load_check - see whether a picture fits the budget
 * @fvga: the device
 * @mode: the mode
 * @demands: one for each plane
 * @table: the sprites, built for @mode, or NULL
 * @load: the result
 *
 * Return: 0 or -ENOSPC.
 */
int fpga_vga_load_check(struct fpga_vga_device *fvga, const struct drm_display_mode *mode,
			const struct fpga_vga_demand *demands, const struct fpga_vga_table *table,
			struct fpga_vga_load *load)
{
	u32 y = 0;

	*load = (struct fpga_vga_load) {};
	if (!fvga->backend->line_budget)
		return 0;

	drm_mode_init(&load->mode, mode);
	memcpy(load->planes, demands, sizeof(load->planes));
	while (y < mode->vdisplay)
		y = fpga_vga_load_band(demands, table, y, mode->vdisplay, load);
	load->clocks += fpga_vga_load_base(fvga, load, table ? table->count : 0, &load->budget);

	return load->clocks > load->budget ? -ENOSPC : 0;
}

/* The same, for a picture with no plane but a primary in @format. */
int fpga_vga_load_check_plain(struct fpga_vga_device *fvga, const struct drm_display_mode *mode,
			      const struct drm_format_info *format,
			      const struct fpga_vga_table *table, struct fpga_vga_load *load)
{
	struct fpga_vga_demand demands[FPGA_VGA_PLANES] = {};

	fpga_vga_load_demand(fvga, format, mode->hdisplay, 0, mode->vdisplay,
			     &demands[FPGA_VGA_PRIMARY]);
	return fpga_vga_load_check(fvga, mode, demands, table, load);
}
