// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <string.h>

#ifdef HAVE_PIXMAN
#include <pixman.h>
#endif

#include "cpu.h"

static inline uint8_t *address(const struct canvas *canvas, int x, int y)
{
	return canvas->pixels + y * canvas->pitch + x * canvas->bytes;
}

static inline uint32_t load(const void *pixel, int bytes)
{
	if (bytes == 4)
		return *(const uint32_t *)pixel & 0xffffff;
	return bytes == 2 ? *(const uint16_t *)pixel : *(const uint8_t *)pixel;
}

static inline void store(void *pixel, int bytes, uint32_t value)
{
	if (bytes == 4)
		*(uint32_t *)pixel = value;
	else if (bytes == 2)
		*(uint16_t *)pixel = value;
	else
		*(uint8_t *)pixel = value;
}

#ifdef HAVE_PIXMAN

static pixman_image_t *target, *mask, *white;

static bool fast_fill(const struct canvas *canvas, int x, int y, int width, int height,
		      uint32_t value)
{
	return pixman_fill((void *)canvas->pixels, canvas->pitch / 4, canvas->bytes * 8, x, y,
			   width, height, value);
}

static bool fast_copy(const struct canvas *canvas, int x, int y, const struct canvas *source,
		      int width, int height)
{
	return pixman_blt((void *)source->pixels, (void *)canvas->pixels, source->pitch / 4,
			  canvas->pitch / 4, source->bytes * 8, canvas->bytes * 8, 0, 0, x, y,
			  width, height);
}

static void prepare_glyph(const struct canvas *canvas, const uint8_t *rows)
{
	static const pixman_format_code_t formats[] = {
		[1] = PIXMAN_a8, [2] = PIXMAN_r5g6b5, [4] = PIXMAN_x8r8g8b8
	};
	static uint32_t words[GLYPH_HEIGHT];

	/* On a little-endian CPU, pixman's rows start at bit 0. */
	for (int y = 0; y < GLYPH_HEIGHT; y++)
		for (int x = 0; x < GLYPH_WIDTH; x++)
			words[y] |= (rows[y] >> (7 - x) & 1) << x;
	mask = pixman_image_create_bits(PIXMAN_a1, GLYPH_WIDTH, GLYPH_HEIGHT, words, 4);
	white = pixman_image_create_solid_fill(&(pixman_color_t){ 0xffff, 0xffff, 0xffff, 0xffff });
	target = pixman_image_create_bits(formats[canvas->bytes], canvas->width, canvas->height,
					  (void *)canvas->pixels, canvas->pitch);
}

static bool fast_glyph(const struct canvas *canvas, int x, int y, const uint8_t *rows)
{
	if (!target && !mask && !white)
		prepare_glyph(canvas, rows);
	if (!target || !mask || !white)
		return false;
	pixman_image_composite32(PIXMAN_OP_OVER, white, mask, target, 0, 0, 0, 0, x, y, GLYPH_WIDTH,
				 GLYPH_HEIGHT);
	return true;
}

static void release(pixman_image_t **image)
{
	if (*image)
		pixman_image_unref(*image);
	*image = NULL;
}

void cpu_release(void)
{
	release(&target);
	release(&mask);
	release(&white);
}

#else

#define fast_fill(...) false
#define fast_copy(...) false
#define fast_glyph(...) false

void cpu_release(void)
{
}

#endif

uint32_t cpu_get(const struct canvas *canvas, int x, int y)
{
	return load(address(canvas, x, y), canvas->bytes);
}

bool cpu_pixel(const struct canvas *canvas, int x, int y, uint32_t value)
{
	store(address(canvas, x, y), canvas->bytes, value);
	return false;
}

bool cpu_line(const struct canvas *canvas, int x1, int y1, int x2, int y2, uint32_t value)
{
	int bytes = canvas->bytes, wide = abs(x2 - x1), high = abs(y2 - y1);
	int across = x2 < x1 ? -bytes : bytes, down = y2 < y1 ? -canvas->pitch : canvas->pitch;
	int major = wide >= high ? wide : high, minor = wide + high - major;
	int major_step = wide >= high ? across : down, minor_step = across + down - major_step;
	uint8_t *pixel = address(canvas, x1, y1);

	store(pixel, bytes, value);
	for (int i = 0, error = major; i < major; i++) {
		pixel += major_step;
		error += 2 * minor;
		if (error >= 2 * major) {
			error -= 2 * major;
			pixel += minor_step;
		}
		store(pixel, bytes, value);
	}
	return false;
}

bool cpu_fill(const struct canvas *canvas, int x, int y, int width, int height, uint32_t value)
{
	int bytes = canvas->bytes;

	if (fast_fill(canvas, x, y, width, height, value))
		return true;
	for (int row = 0; row < height; row++) {
		uint8_t *pixels = address(canvas, x, y + row);

		for (int column = 0; column < width; column++)
			store(pixels + column * bytes, bytes, value);
	}
	return false;
}

bool cpu_copy(const struct canvas *canvas, int x, int y, const struct canvas *source, int width,
	      int height)
{
	if (fast_copy(canvas, x, y, source, width, height))
		return true;
	for (int row = 0; row < height; row++)
		memcpy(address(canvas, x, y + row), address(source, 0, row), width * canvas->bytes);
	return false;
}

bool cpu_copy_keyed(const struct canvas *canvas, int x, int y, const struct canvas *source,
		    int width, int height)
{
	int bytes = canvas->bytes;

	for (int row = 0; row < height; row++) {
		const uint8_t *from = address(source, 0, row);
		uint8_t *to = address(canvas, x, y + row);

		for (int at = 0; at < width * bytes; at += bytes) {
			uint32_t value = load(from + at, bytes);

			if (value)
				store(to + at, bytes, value);
		}
	}
	return false;
}

bool cpu_glyph(const struct canvas *canvas, int x, int y, const uint8_t *rows)
{
	if (fast_glyph(canvas, x, y, rows))
		return true;
	for (int row = 0; row < GLYPH_HEIGHT; row++)
		for (int column = 0; column < GLYPH_WIDTH; column++)
			if (rows[row] << column & 0x80)
				store(address(canvas, x + column, y + row), canvas->bytes,
				      0xffffff);
	return false;
}
