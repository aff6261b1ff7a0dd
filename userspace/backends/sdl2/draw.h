/* SPDX-License-Identifier: MIT */
/*
 * What the drawing commands share. A shape covers the pixels whose centres are inside it, as with
 * SDL's other accelerated renderers. SDL has a pixel's centre at a half, and libvgactl at a whole.
 */
#ifndef SDL2_DRAW_H
#define SDL2_DRAW_H

#include "render.h"

/* Of two texels that are equally near, SDL takes the second, and libvgactl the first. */
#define NEAREST_BIAS (1.f / 256)
/* A position further out than this is moved in, so that it fits an int. */
#define FARTHEST ((float)(1 << 28))

static inline uint32_t color_of(const SDL_RenderCommand *command)
{
	return argb(command->data.draw.r, command->data.draw.g, command->data.draw.b,
		    command->data.draw.a);
}

/* Rounds down. What is not a number ends far away. */
static inline int whole(float number)
{
	int result;

	number = number > -FARTHEST ? SDL_min(number, FARTHEST) : -FARTHEST;
	result = number;
	return result - (result > number);
}

/* The first pixel whose centre is at or after a position. */
static inline int pixel_from(float position)
{
	return -whole(0.5f - position);
}

#endif
