/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_CLASSIC_SHADOW_H
#define FPGA_VGA_CLASSIC_SHADOW_H

#include "classic/paint.h"
#include "classic/port.h"

/**
 * struct classic_hint - something that was drawn, and may be cheaper to send as lines
 * @line: on the screen: a line, or the top left and bottom right pixels of a rectangle
 * @filled: it is a rectangle
 * @pixel: its colour, in the framebuffer's format
 */
struct classic_hint {
	struct classic_line line;
	bool filled;
	u32 pixel;
};

/* Pixels of one row that are to get one colour. */
struct classic_run {
	u16 first, last;
	u16 next;		/* 1 + the next run of that colour, or 0 */
};

/**
 * struct classic_shadow - the picture, as palette indices
 * @wanted: as it should be
 * @shown: as it is in the controller's memory
 * @dirty: rows where the two may differ
 * @counted: rows whose @used is up to date
 * @used: for each row of @shown, a bit for each palette entry that it has
 * @edge: the entry that the column and the row beyond the picture are to have
 * @edge_painted: they have it
 * @palette: for the controller: the picture's, with the edge's entry
 * @runs: of the row that is being sent
 * @first_run: 1 + the first of each colour, or 0
 */
struct classic_shadow {
	u8 wanted[CLASSIC_HEIGHT][CLASSIC_WIDTH];
	u8 shown[CLASSIC_HEIGHT][CLASSIC_WIDTH];
	bool dirty[CLASSIC_HEIGHT];
	bool counted[CLASSIC_HEIGHT];
	u32 used[CLASSIC_HEIGHT][FPGA_VGA_PALETTE_SIZE / 32];
	u8 edge;
	bool edge_painted;
	u32 palette[FPGA_VGA_PALETTE_SIZE];
	struct classic_run runs[CLASSIC_WIDTH];
	u16 first_run[FPGA_VGA_PALETTE_SIZE];
};

/* Returns a row of the wanted picture, to be changed. */
static inline u8 *classic_shadow_row(struct classic_shadow *shadow, int y)
{
	shadow->dirty[y] = true;
	return shadow->wanted[y];
}

void fpga_vga_classic_shadow_forget(struct classic_shadow *shadow);
bool fpga_vga_classic_hint_make(struct classic_hint *hint, const struct classic_box *clip,
				const struct drm_fpga_vga_op *op, int screen_x, int screen_y);
void fpga_vga_classic_send_hint(struct classic_port *port, struct classic_shadow *shadow,
				const struct classic_hint *hint, u8 color);
void fpga_vga_classic_send_row(struct classic_port *port, struct classic_shadow *shadow, int y);
int fpga_vga_classic_unused_entry(struct classic_shadow *shadow, u32 count, u8 preferred);

#endif
