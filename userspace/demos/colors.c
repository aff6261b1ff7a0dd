// SPDX-License-Identifier: MIT
#include <math.h>

#include "demo.h"

#define GRADIENT_BAND 4

static int channel(float hue, float level)
{
	float wave = fabsf((hue - floorf(hue)) * 6 - 3) - 1;

	return 255 * level * (0.15f + 0.85f * fminf(fmaxf(wave, 0), 1));
}

vgactl_color rainbow(float hue, float level)
{
	return VGACTL_RGB(channel(hue, level), channel(hue - 1 / 3.0f, level),
			  channel(hue + 1 / 3.0f, level));
}

vgactl_color blend(vgactl_color from, vgactl_color to, float share)
{
	vgactl_color mixed = 0;

	for (int shift = 0; shift < 24; shift += 8) {
		int start = from >> shift & 255, end = to >> shift & 255;

		mixed |= (int)(start + (end - start) * share) << shift;
	}
	return mixed;
}

void fill_gradient(struct demo *demo, vgactl_color top, vgactl_color bottom)
{
	for (int y = 0; y < demo->height; y += GRADIENT_BAND)
		vgactl_fill_rect(demo->screen, 0, y, demo->width, GRADIENT_BAND,
				 blend(top, bottom, (float)y / demo->height));
}
