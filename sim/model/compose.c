// SPDX-License-Identifier: MIT
/* The compositor: one line of the screen from the records that cover it. */
#include <string.h>

#include "model.h"

#define RGB 0xffffffu

/* What one record shows on one line. */
union pixels {
	uint8_t c8[FVGA_MAX_WIDTH];
	uint16_t rgb565[FVGA_MAX_WIDTH];
	uint32_t rgb8888[FVGA_MAX_WIDTH];
};

/* The least that any core has to ask of the bus for a line. */
struct traffic {
	uint32_t beats, bursts;
};

static uint32_t row_address(const struct record *r, uint32_t y)
{
	uint32_t row = (y - r->y + r->y_phase) / r->scale;

	if (row < r->first_rows)
		return r->row + row * r->pitch;
	return r->wrap_row + (row - r->first_rows) % r->src_height * r->pitch;
}

/* Gets the record's columns in the order drawn. Each is read once, however often it repeats. */
static bool columns_fetch(struct model *m, const struct record *r, uint32_t y, void *columns,
			  struct traffic *traffic)
{
	uint32_t bytes = pixel_bytes(r->format), row = row_address(r, y);
	uint32_t total = r->columns * bytes, distinct = MIN(r->columns, r->src_width) * bytes;
	uint32_t before_wrap = MIN(distinct, (r->src_width - r->first_column) * bytes);
	uint32_t beats = (distinct + BUS_BEAT_BYTES - 1) / BUS_BEAT_BYTES;
	uint8_t *to = columns;

	traffic->beats += beats;
	traffic->bursts += (beats + BUS_BURST_BEATS - 1) / BUS_BURST_BEATS;

	if (!memory_read(m, row + r->first_column * bytes, to, before_wrap))
		return false;
	if (distinct > before_wrap &&
	    !memory_read(m, row, to + before_wrap, distinct - before_wrap))
		return false;
	for (uint32_t done = distinct; done < total; done *= 2)
		memcpy(to + done, to, MIN(done, total - done));
	return true;
}

/* Scales and mirrors: @to gets one pixel for each on the screen, from left to right. */
static void columns_spread(const struct record *r, const union pixels *from, union pixels *to)
{
	uint32_t bytes = pixel_bytes(r->format), column = 0, phase = r->x_phase;

	for (uint32_t k = 0; k < r->width; k++) {
		uint32_t x = r->leftward ? r->width - 1 - k : k;

		if (bytes == 1)
			to->c8[x] = from->c8[column];
		else if (bytes == 2)
			to->rgb565[x] = from->rgb565[column];
		else
			to->rgb8888[x] = from->rgb8888[column];
		if (++phase == r->scale) {
			phase = 0;
			column++;
		}
	}
}

static uint32_t widen(uint32_t rgb565)
{
	uint32_t red = rgb565 >> 11, green = rgb565 >> 5 & 0x3f, blue = rgb565 & 0x1f;

	return (red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 | blue << 3 | blue >> 2;
}

static uint32_t blend_channel(uint32_t old, uint32_t argb, unsigned int shift)
{
	uint32_t t = (old >> shift & 0xff) * (255 - (argb >> 24)) + 128;
	uint32_t sum = (argb >> shift & 0xff) + ((t + (t >> 8)) >> 8);

	return MIN(sum, 255u) << shift;
}

static void paint(const struct record *r, const union pixels *from, const uint32_t *palette,
		  uint32_t *restrict to)
{
	uint32_t key = r->keyed ? r->key : UINT32_MAX, width = r->width;

	switch (r->format) {
	case FVGA_FORMAT_C8:
		for (uint32_t x = 0; x < width; x++)
			if (from->c8[x] != key)
				to[x] = palette[from->c8[x]] & RGB;
		break;
	case FVGA_FORMAT_RGB565:
		/* As a mask, so that the compiler can do several pixels at once. */
		for (uint32_t x = 0; x < width; x++) {
			uint32_t keep = -(uint32_t)(from->rgb565[x] == key);

			to[x] = (to[x] & keep) | (widen(from->rgb565[x]) & ~keep);
		}
		break;
	case FVGA_FORMAT_XRGB8888:
		for (uint32_t x = 0; x < width; x++)
			to[x] = from->rgb8888[x] & RGB;
		break;
	default:
		for (uint32_t x = 0; x < width; x++)
			to[x] = blend_channel(to[x], from->rgb8888[x], 16) |
				blend_channel(to[x], from->rgb8888[x], 8) |
				blend_channel(to[x], from->rgb8888[x], 0);
	}
}

enum line_result compose_line(struct model *m, const struct scene *scene, uint32_t y,
			      uint64_t line_ns, uint32_t *line)
{
	struct traffic traffic = { 0 };
	union pixels columns, spread;

	for (const struct record *r = scene->records; r < scene->records + scene->count; r++) {
		bool direct;

		if (y - r->y >= r->height)
			continue;
		if (!columns_fetch(m, r, y, &columns, &traffic))
			return LINE_BUS_ERROR;
		direct = r->scale == 1 && !r->leftward;
		if (!direct)
			columns_spread(r, &columns, &spread);
		paint(r, direct ? &columns : &spread, scene->palette, line + r->x);
	}

	if (traffic.beats * BUS_CLOCK_NS > line_ns ||
	    traffic.bursts * BUS_LATENCY_NS / BUS_IN_FLIGHT > line_ns)
		return LINE_LATE;
	return LINE_READY;
}
