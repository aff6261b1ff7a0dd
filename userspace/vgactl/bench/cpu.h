/* SPDX-License-Identifier: MIT */
/* The core's operations, done by the CPU. Nothing is clipped. */
#ifndef CPU_H
#define CPU_H

#include <stdbool.h>
#include <stdint.h>

#define GLYPH_WIDTH 8
#define GLYPH_HEIGHT 16

struct canvas {
	uint8_t *pixels;
	int width, height, pitch;
	int bytes; /* a pixel */
};

uint32_t cpu_get(const struct canvas *canvas, int x, int y);

/* Each returns whether pixman did the work. */
bool cpu_pixel(const struct canvas *canvas, int x, int y, uint32_t value);
bool cpu_line(const struct canvas *canvas, int x1, int y1, int x2, int y2, uint32_t value);
bool cpu_fill(const struct canvas *canvas, int x, int y, int width, int height, uint32_t value);
/* These two copy the top left of the source. The second leaves out its pixels of value 0. */
bool cpu_copy(const struct canvas *canvas, int x, int y, const struct canvas *source, int width,
	      int height);
bool cpu_copy_keyed(const struct canvas *canvas, int x, int y, const struct canvas *source,
		    int width, int height);
/* Sets every bit of the pixels that the glyph covers. A row is a byte, which starts at bit 7. */
bool cpu_glyph(const struct canvas *canvas, int x, int y, const uint8_t *rows);

/* Frees what cpu_glyph() keeps from one call to the next, which must be for one canvas and glyph. */
void cpu_release(void);

#endif
