// SPDX-License-Identifier: MIT
/*
 * The blend modes of layers, by the formulas of the W3C's Compositing and Blending. pixman has them
 * too, but it allocates memory, which a scroller's move must not.
 */
#include <math.h>

#include "map.h"

static float hard_light(float front, float back)
{
	return front <= 0.5f ? 2 * front * back : 1 - 2 * (1 - front) * (1 - back);
}

static float soft_light(float front, float back)
{
	float lifted = back <= 0.25f ? ((16 * back - 12) * back + 4) * back : sqrtf(back);

	return back + (2 * front - 1) * (front <= 0.5f ? back * (1 - back) : lifted - back);
}

/* One channel where both colours are opaque, from 0 to 1. */
static float mix(enum blend_mode mode, float front, float back)
{
	switch (mode) {
	case MODE_MULTIPLY:
		return front * back;
	case MODE_SCREEN:
		return front + back - front * back;
	case MODE_OVERLAY:
		return hard_light(back, front);
	case MODE_DARKEN:
		return MIN(front, back);
	case MODE_LIGHTEN:
		return MAX(front, back);
	case MODE_COLOR_DODGE:
		return back <= 0 ? 0 : front + back >= 1 ? 1 : back / (1 - front);
	case MODE_COLOR_BURN:
		return back >= 1 ? 1 : front + back <= 1 ? 0 : 1 - (1 - back) / front;
	case MODE_HARD_LIGHT:
		return hard_light(front, back);
	case MODE_SOFT_LIGHT:
		return soft_light(front, back);
	case MODE_DIFFERENCE:
		return fabsf(front - back);
	case MODE_EXCLUSION:
		return front + back - 2 * front * back;
	default:
		return front;
	}
}

uint32_t vgl_map_blend(enum blend_mode mode, uint32_t front, uint32_t back)
{
	uint32_t result = argb_over(front, back) & OPAQUE;
	float front_alpha = front >> 24, back_alpha = back >> 24;

	if (mode == MODE_ADD || !front_alpha || !back_alpha)
		return argb_sum(front, back);
	for (int shift = 0; shift < 24; shift += 8) {
		float one = front >> shift & 255, other = back >> shift & 255;
		float both =
			front_alpha * back_alpha * mix(mode, one / front_alpha, other / back_alpha);
		uint32_t channel =
			(one * (255 - back_alpha) + other * (255 - front_alpha) + both) / 255 +
			0.5f;

		result |= MIN(channel, result >> 24) << shift;
	}
	return result;
}
