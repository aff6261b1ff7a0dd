// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Colours on the classic controller
 *
 * A pixel shows as the nearest palette entry that the controller has. There is no
 * dither, which would leave no runs to send as lines. The search is remembered for
 * each RGB565 value, but where a palette colour lies in that cell all 24 bits count,
 * so that such a colour always shows as itself.
 *
 * It is pure logic, and the tests compile it on the host too.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include <drm/drm_fourcc.h>

#include "classic/color.h"
#include "classic/regs.h"

#define RGB_MASK	0xffffff

#define CELL_NEAREST	0x100	/* the index is the nearest to the cell's own colour */
#define CELL_OCCUPIED	0x200	/* the index is that of a palette colour in this cell */

enum { BLACK, WHITE, RED, LIME, BLUE, YELLOW, CYAN, MAGENTA };

const u32 fpga_vga_classic_bar_colors[CLASSIC_BAR_COLORS] = {
	0x000000, 0xffffff, 0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0x00ffff, 0xff00ff,
};

static u16 classic_narrow(u32 rgb)
{
	return (rgb >> 8 & 0xf800) | (rgb >> 5 & 0x07e0) | (rgb >> 3 & 0x001f);
}

static u32 classic_widen(u16 pixel)
{
	u32 rgb = (pixel & 0xf800) << 8 | (pixel & 0x07e0) << 5 | (pixel & 0x001f) << 3;

	return rgb | (rgb >> 5 & 0x070007) | (rgb >> 6 & 0x000300);
}

/* Returns the palette entry nearest to @rgb by squared distance. The lowest index wins a tie. */
static u8 classic_search(const struct classic_colors *colors, u32 rgb)
{
	u32 least = ~0U, best = 0, i;

	for (i = 0; i < colors->count && least; i++) {
		u32 entry = colors->palette[i];
		int red = (u8)(entry >> 16) - (u8)(rgb >> 16);
		int green = (u8)(entry >> 8) - (u8)(rgb >> 8);
		int blue = (u8)entry - (u8)rgb;
		u32 distance = red * red + green * green + blue * blue;

		if (distance < least) {
			least = distance;
			best = i;
		}
	}
	return best;
}

/* Marks the cells that hold a palette colour, and forgets the rest. */
static void classic_seed_cells(struct classic_colors *colors)
{
	u32 i = colors->count;

	memset(colors->cells, 0, sizeof(colors->cells));
	while (i--)
		colors->cells[classic_narrow(colors->palette[i])] = CELL_OCCUPIED | i;
}

/**
 * fpga_vga_classic_colors_set - prepare to reduce pixels to a palette
 * @colors: the result; all zero at first
 * @palette: FPGA_VGA_PALETTE_SIZE entries
 * @count: how many of them the controller has
 * @format: of the pixels. Call this again whenever it changes.
 *
 * Return: whether any pixel may now have another index than before.
 */
bool fpga_vga_classic_colors_set(struct classic_colors *colors, const u32 *palette, u32 count,
				 u32 format)
{
	bool changed = false;
	u32 i;

	colors->count = count;
	memcpy(colors->palette, palette, sizeof(colors->palette));
	if (format != DRM_FORMAT_C8) {
		classic_seed_cells(colors);
		return true;
	}

	for (i = 0; i < FPGA_VGA_PALETTE_SIZE; i++) {
		u8 index = i < count ? i : classic_search(colors, palette[i]);

		changed |= colors->index[i] != index;
		colors->index[i] = index;
	}
	return changed;
}

static inline u8 classic_reduce_rgb(struct classic_colors *colors, u32 rgb)
{
	u16 narrow = classic_narrow(rgb), *cell = &colors->cells[narrow];

	if (*cell & CELL_OCCUPIED && colors->palette[(u8)*cell] != rgb)
		return classic_search(colors, rgb);
	if (!*cell)
		*cell = CELL_NEAREST | classic_search(colors, classic_widen(narrow));
	return *cell;
}

u8 fpga_vga_classic_reduce(struct classic_colors *colors, u32 format, u32 pixel)
{
	if (format == DRM_FORMAT_C8)
		return colors->index[(u8)pixel];
	return classic_reduce_rgb(colors, format == DRM_FORMAT_RGB565 ? classic_widen(pixel) :
									pixel & RGB_MASK);
}

/* Converts a row of CLASSIC_WIDTH pixels to palette indices. */
void fpga_vga_classic_reduce_row(struct classic_colors *colors, u32 format, const void *from,
				 u8 *to)
{
	u32 pixel, last = 0;
	int x;

	if (format == DRM_FORMAT_C8) {
		for (x = 0; x < CLASSIC_WIDTH; x++)
			to[x] = colors->index[((const u8 *)from)[x]];
		return;
	}

	for (x = 0; x < CLASSIC_WIDTH; x++, last = pixel) {
		pixel = format == DRM_FORMAT_RGB565 ? ((const u16 *)from)[x] :
						      ((const u32 *)from)[x];
		to[x] = x && pixel == last ? to[x - 1] :
					     fpga_vga_classic_reduce(colors, format, pixel);
	}
}

/* Makes one row of the colour bars, which look the same as the core's. */
void fpga_vga_classic_bars_row(int y, u8 *to)
{
	static const u8 bars[] = { WHITE, YELLOW, CYAN, LIME, MAGENTA, RED, BLUE, BLACK };
	static const u8 rings[] = { WHITE, BLACK, WHITE };
	u32 row_ring = min(y, CLASSIC_HEIGHT - 1 - y), ring;
	int x;

	for (x = 0; x < CLASSIC_WIDTH; x++) {
		ring = min(x, CLASSIC_WIDTH - 1 - x);
		ring = min(ring, row_ring);
		to[x] = ring < sizeof(rings) ? rings[ring] : bars[sizeof(bars) * x / CLASSIC_WIDTH];
	}
}
