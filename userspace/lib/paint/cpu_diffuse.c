// SPDX-License-Identifier: MIT
/*
 * Dithers on C8 by Floyd and Steinberg's error diffusion: what a pixel's palette entry misses of
 * its colour is shared among the next pixel and the three below. A fixed pattern, as RGB565 has,
 * would need the entries to be evenly spaced.
 */
#include "cpu.h"

/* Makes row @y the present one. Errors carry over only from the row just above it. */
static void go_to_row(struct diffusion *diffusion, int y, int width)
{
	size_t size = (width + 2) * sizeof(diffusion->errors[0][0]);

	if (diffusion->begun && y == diffusion->y)
		return;
	if (!diffusion->begun || y != diffusion->y + 1)
		memset(diffusion->errors[y % 2], 0, size);
	memset(diffusion->errors[(y + 1) % 2], 0, size);
	diffusion->y = y;
	diffusion->begun = true;
}

static uint8_t diffuse(struct palette *palette, uint32_t argb, int16_t (*here)[3],
		       int16_t (*below)[3])
{
	uint32_t wanted = 0;
	uint8_t index;

	for (int c = 0; c < 3; c++) {
		int owed = (here[0][c] + 8) >> 4;

		wanted |= clamp_byte((int)(argb >> 8 * c & 255) + owed) << 8 * c;
	}
	index = vgl_palette_nearest(palette, wanted);
	for (int c = 0; c < 3; c++) {
		int error =
			(int)(wanted >> 8 * c & 255) - (int)(palette->colors[index] >> 8 * c & 255);

		here[1][c] += 7 * error;
		below[-1][c] += 3 * error;
		below[0][c] += 5 * error;
		below[1][c] += error;
	}
	return index;
}

void vgl_cpu_diffuse_row(struct diffusion *diffusion, struct vgactl_surface *surface, int x, int y,
			 int count, const uint32_t *before, const uint32_t *after, int step)
{
	int16_t(*here)[3] = diffusion->errors[y % 2] + 1 + x;
	int16_t(*below)[3] = diffusion->errors[(y + 1) % 2] + 1 + x;
	uint8_t *row = surface_pixel_at(surface, x, y);

	go_to_row(diffusion, y, surface->layout.width);
	for (int i = 0; i < count; i++, after += step)
		if (!before || *after != before[i])
			row[i] = diffuse(&surface->vga->palette, *after, here + i, below + i);
}
