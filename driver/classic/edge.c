// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: The classic controller's edge
 *
 * Many builds send one column and one row of their memory beyond the picture. No
 * register tells which do, so that edge is always painted, with a palette entry that
 * is black. If no entry is black, one that no pixel uses is made black in the controller.
 * If the picture uses every entry too, the edge has the darkest.
 *
 * It is pure logic, and the tests compile it on the host too.
 */

#include <linux/string.h>

#include "classic/edge.h"

/* Rec. 601 luma, times 1000. */
static u32 classic_brightness(u32 rgb)
{
	return 299 * (u8)(rgb >> 16) + 587 * (u8)(rgb >> 8) + 114 * (u8)rgb;
}

/* The edge's present entry wins a tie, which saves painting it again. */
static u8 classic_darkest(const u32 *colors, u32 count, u8 present)
{
	u32 best = present, i;

	for (i = 0; i < count; i++)
		if (classic_brightness(colors[i]) < classic_brightness(colors[best]))
			best = i;
	return best;
}

/* Returns the entry for the edge, having made it black in @colors if that harms no pixel. */
static u8 classic_choose_edge(struct classic_shadow *shadow, u32 *colors, u32 count)
{
	int entry = classic_darkest(colors, count, shadow->edge), spare;

	if (!colors[entry])
		return entry;

	spare = fpga_vga_classic_unused_entry(shadow, count, shadow->edge);
	if (spare < 0)
		return entry;
	colors[spare] = 0;
	return spare;
}

/*
 * Paints pixel by pixel, since line commands are tested only inside the screen, and some builds
 * refuse to draw outside it.
 */
static void classic_paint_edge(struct classic_port *port, u8 entry)
{
	int i;

	for (i = 0; i < CLASSIC_HEIGHT; i++)
		fpga_vga_classic_put_pixel(port, CLASSIC_WIDTH, i, entry);
	for (i = 0; i <= CLASSIC_WIDTH; i++)
		fpga_vga_classic_put_pixel(port, i, CLASSIC_HEIGHT, entry);
}

/**
 * fpga_vga_classic_send_palette - set the palette, and keep the edge dark
 * @port: the controller
 * @shadow: whose rows have all been sent
 * @colors: FPGA_VGA_PALETTE_SIZE entries
 *
 * An entry that the edge leaves keeps its old colour until the edge has left it, so
 * that the edge is dark in every frame.
 */
void fpga_vga_classic_send_palette(struct classic_port *port, struct classic_shadow *shadow,
				   const u32 *colors)
{
	u32 *sent = shadow->palette, wanted;
	u8 old = shadow->edge;

	memcpy(sent, colors, sizeof(shadow->palette));
	shadow->edge = classic_choose_edge(shadow, sent, port->generation->colors);

	if (shadow->edge_painted && shadow->edge != old) {
		wanted = sent[old];
		sent[old] = port->palette[old];
		fpga_vga_classic_set_palette(port, sent);
		sent[old] = wanted;
	}
	if (!shadow->edge_painted || shadow->edge != old)
		classic_paint_edge(port, shadow->edge);
	shadow->edge_painted = true;
	fpga_vga_classic_set_palette(port, sent);
}
