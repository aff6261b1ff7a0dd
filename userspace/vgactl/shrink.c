// SPDX-License-Identifier: MIT
/*
 * The core reads at most four pixels of an image for each that it draws, so a strong reduction
 * would skip some and alias. The CPU first brings an image to less than twice the size wanted.
 */
#include "picture.h"

/* One direction through the pixels. */
struct axis {
	int *size;
	int stride;
};

/* Each colour counts by its alpha, so that those of clear pixels do not show. */
static uint32_t mix(const uint32_t *pixels, int stride, const float *weights, int count)
{
	float alpha = 0, red = 0, green = 0, blue = 0, scale;

	for (int i = 0; i < count; i++) {
		uint32_t argb = pixels[i * stride];
		float weight = weights[i] * (argb >> 24);

		alpha += weight;
		red += weight * (argb >> 16 & 255);
		green += weight * (argb >> 8 & 255);
		blue += weight * (argb & 255);
	}
	scale = alpha ? 1 / alpha : 0;
	return (uint32_t)(alpha + 0.5f) << 24 | (uint32_t)(red * scale + 0.5f) << 16 |
	       (uint32_t)(green * scale + 0.5f) << 8 | (uint32_t)(blue * scale + 0.5f);
}

/* A new pixel is the mean of the area that it covers: two old ones, or of an odd number a bit more. */
static void halve(uint32_t *pixels, struct axis along, struct axis other)
{
	int size = *along.size, half = size / 2, odd = size % 2;
	float unit = 1.f / size;

	for (int line = 0; line < *other.size; line++, pixels += other.stride) {
		for (int i = 0; i < half; i++) {
			const float weights[] = { (half - odd * i) * unit, half * unit,
						  (i + 1) * unit };

			pixels[i * along.stride] =
				mix(pixels + 2 * i * along.stride, along.stride, weights, 2 + odd);
		}
	}
	*along.size = half;
}

static void pick(uint32_t *pixels, struct axis along, struct axis other, int wanted)
{
	for (int i = 0; i < wanted; i++) {
		int from = picture_nearest(i, wanted, *along.size);

		for (int line = 0; line < *other.size; line++)
			pixels[line * other.stride + i * along.stride] =
				pixels[line * other.stride + from * along.stride];
	}
	*along.size = wanted;
}

static void shrink(uint32_t *pixels, struct axis along, struct axis other, int wanted, bool nearest)
{
	while (*along.size / 2 >= wanted) {
		if (nearest)
			pick(pixels, along, other, wanted);
		else
			halve(pixels, along, other);
	}
}

void picture_shrink(struct picture *picture, bool nearest)
{
	const struct axis across = { &picture->width, 1 },
			  down = { &picture->height, picture->pitch };

	shrink(picture->pixels, across, down, picture->place.width, nearest);
	shrink(picture->pixels, down, across, picture->place.height, nearest);
}
