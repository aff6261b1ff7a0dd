// SPDX-License-Identifier: MIT
/* Colour cycling: the picture is drawn once, and then only the palette changes. */
#include <math.h>

#include "demo.h"

/* A rippled spiral, as a share of the way round the palette. */
static float pattern(float x, float y)
{
	float radius = sqrtf(x * x + y * y);
	float turns = 2 * atan2f(y, x) / (2 * (float)M_PI) + 1.6f * sqrtf(radius) +
		      0.22f * radius * (sinf(9 * x) + sinf(8 * y + 3 * x));

	return turns - floorf(turns);
}

static void draw_pattern(struct demo *demo, int colors)
{
	uint8_t *row = vgactl_surface_map(demo->screen);
	float scale = 2.0f / demo->height;

	must(row);
	for (int y = 0; y < demo->height; y++, row += vgactl_surface_pitch(demo->screen))
		for (int x = 0; x < demo->width; x++)
			row[x] = (int)(colors * pattern((x - demo->width / 2) * scale,
							(y - demo->height / 2) * scale)) %
				 colors;
}

static void make_ramp(vgactl_color *ramp, int colors)
{
	static const vgactl_color stops[] = { 0x10063c, 0x6a1b9a, 0xf0406c, 0xffa63d,
					      0xfff6c8, 0x35d6c0, 0x1565c0, 0x10063c };

	for (int i = 0; i < colors; i++) {
		int stop = i * (COUNT_OF(stops) - 1) / colors;
		int rest = i * (COUNT_OF(stops) - 1) % colors;

		ramp[i] = blend(stops[stop], stops[stop + 1], (float)rest / colors);
	}
}

static void run(struct demo *demo)
{
	int colors = vgactl_get(demo->vga, VGACTL_COLORS);
	vgactl_color ramp[2 * VGACTL_PALETTE_SIZE];

	/* With the ramp there twice over, every rotation of it is one slice. */
	make_ramp(ramp, colors);
	make_ramp(ramp + colors, colors);
	must(!vgactl_set_palette(demo->vga, 0, colors, ramp) && !vgactl_commit(demo->vga));
	draw_pattern(demo, colors);
	do
		must(!vgactl_set_palette(demo->vga, 0, colors, ramp + demo->frame % colors));
	while (demo_frame(demo));
}

const struct demo_program demo_palette = {
	.name = "palette",
	.summary = "Colour cycling, with no pixel redrawn",
	.run = run,
	.depth = 8,
};
