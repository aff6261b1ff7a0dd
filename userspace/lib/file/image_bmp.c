// SPDX-License-Identifier: MIT
/*
 * Reads Windows and OS/2 bitmaps. The small libraries for BMP lack its run-length coding, which
 * ImageMagick and GIMP write, or do not give a pixel's index.
 */
#include <stdlib.h>

#include "image_decoders.h"

#define FILE_HEADER_SIZE 14
/* The header after that is known by its size. */
#define CORE_HEADER_SIZE 12
#define INFO_HEADER_SIZE 40
#define ALPHA_HEADER_SIZE 56
#define LARGEST_HEADER_SIZE 124

enum compression {
	BI_RGB,
	BI_RLE8,
	BI_RLE4,
	BI_BITFIELDS,
	BI_JPEG,
	BI_PNG,
	BI_ALPHABITFIELDS
};

/* In run-length coding, what follows a count of 0. A higher number counts literal pixels. */
enum escape {
	END_OF_ROW,
	END_OF_BITMAP,
	DELTA
};

#define fail_damaged(...) vgl_fail(EINVAL, "damaged BMP: " __VA_ARGS__)
#define fail_cut_short() fail_damaged("the file is cut short")

struct bitmap {
	const uint8_t *data;
	size_t size;
	uint32_t header_size, pixels_at, compression, colors_used;
	int width, height, depth;
	bool top_down;
	uint32_t masks[4]; /* red, green, blue and alpha */
	struct vgactl_image *image;
};

static bool is_run_length(const struct bitmap *bmp)
{
	return bmp->compression == BI_RLE8 || bmp->compression == BI_RLE4;
}

static bool has_masks(const struct bitmap *bmp)
{
	return bmp->compression == BI_BITFIELDS || bmp->compression == BI_ALPHABITFIELDS;
}

static bool is_known_coding(const struct bitmap *bmp)
{
	int depth = bmp->depth;
	bool direct = depth == 16 || depth == 24 || depth == 32;

	switch (bmp->compression) {
	case BI_RGB:
		return direct || depth == 1 || depth == 2 || depth == 4 || depth == 8;
	case BI_RLE8:
		return depth == 8;
	case BI_RLE4:
		return depth == 4;
	default:
		return direct && has_masks(bmp);
	}
}

static int check_coding(const struct bitmap *bmp)
{
	if (is_known_coding(bmp))
		return 0;
	return vgl_fail(ENOTSUP,
			"cannot read a BMP of %d bits with compression %u: convert it with "
			"ImageMagick: convert FILE out.png",
			bmp->depth, bmp->compression);
}

/* The masks lie after the first 40 bytes of the header, whether or not they count as part of it. */
static int read_masks(struct bitmap *bmp)
{
	static const uint32_t rgb555[4] = { 0x7c00, 0x03e0, 0x001f };
	static const uint32_t argb8888[4] = { 0xff0000, 0x00ff00, 0x0000ff, OPAQUE };
	size_t at = FILE_HEADER_SIZE + INFO_HEADER_SIZE;
	bool alpha = bmp->compression == BI_ALPHABITFIELDS || bmp->header_size >= ALPHA_HEADER_SIZE;

	if (!has_masks(bmp)) {
		memcpy(bmp->masks, bmp->depth == 16 ? rgb555 : argb8888, sizeof(bmp->masks));
		return 0;
	}
	for (int i = 0; i < 3 + alpha; i++, at += 4) {
		if (at + 4 > bmp->size)
			return fail_cut_short();
		bmp->masks[i] = load_le32(bmp->data + at);
	}
	return 0;
}

static int read_header(struct bitmap *bmp)
{
	/* OS/2's header may stop early, and the fields that it leaves out are 0. */
	uint8_t header[INFO_HEADER_SIZE] = { 0 };

	if (bmp->size < FILE_HEADER_SIZE + CORE_HEADER_SIZE)
		return fail_cut_short();
	bmp->pixels_at = load_le32(bmp->data + 10);
	bmp->header_size = load_le32(bmp->data + FILE_HEADER_SIZE);
	if (bmp->header_size < CORE_HEADER_SIZE || bmp->header_size > LARGEST_HEADER_SIZE)
		return fail_damaged("no version has a header of %u bytes", bmp->header_size);
	if (FILE_HEADER_SIZE + bmp->header_size > bmp->size)
		return fail_cut_short();
	memcpy(header, bmp->data + FILE_HEADER_SIZE, MIN(bmp->header_size, sizeof(header)));

	if (bmp->header_size == CORE_HEADER_SIZE) {
		bmp->width = load_le16(header + 4);
		bmp->height = load_le16(header + 6);
		bmp->depth = load_le16(header + 10);
	} else {
		int32_t height = load_le32(header + 8);

		bmp->width = load_le32(header + 4);
		bmp->height = abs(MAX(height, -INT32_MAX));
		bmp->top_down = height < 0;
		bmp->depth = load_le16(header + 14);
		bmp->compression = load_le32(header + 16);
		bmp->colors_used = load_le32(header + 32);
	}
	return check_coding(bmp) ?: read_masks(bmp);
}

/* Reads the colour table, if pixels are indexes. Without an offset, the pixels come next. */
static int read_palette(struct bitmap *bmp)
{
	uint32_t colors[VGACTL_PALETTE_SIZE], at = FILE_HEADER_SIZE + bmp->header_size, count = 0;
	uint32_t step = bmp->header_size == CORE_HEADER_SIZE ? 3 : 4;

	if (has_masks(bmp) && bmp->header_size == INFO_HEADER_SIZE)
		at += bmp->compression == BI_BITFIELDS ? 12 : 16;
	if (bmp->depth <= 8)
		count = MIN(bmp->colors_used ?: VGACTL_PALETTE_SIZE, 1U << bmp->depth);
	bmp->pixels_at = bmp->pixels_at ?: at + count * step;
	if (bmp->pixels_at > bmp->size)
		return fail_cut_short();
	if (bmp->pixels_at < at + (count ? step : 0))
		return fail_damaged("its pixels start inside its header");
	if (!count)
		return 0;

	count = MIN(count, (bmp->pixels_at - at) / step);
	for (uint32_t i = 0; i < count; i++, at += step)
		colors[i] = load_le16(bmp->data + at) | bmp->data[at + 2] << 16;
	return vgl_image_add_indexes(bmp->image, colors, count);
}

/* Where a row of the file starts in the image. */
static size_t row_start(const struct bitmap *bmp, int y)
{
	return (size_t)(bmp->top_down ? y : bmp->height - 1 - y) * bmp->width;
}

static uint8_t packed_index(const uint8_t *bytes, int depth, int x)
{
	return bytes[x * depth / 8] >> (8 - depth - x * depth % 8) & ((1 << depth) - 1);
}

/* Widens or narrows a field of a pixel to 8 bits. */
static uint32_t channel(uint32_t pixel, uint32_t mask)
{
	int shift = mask ? __builtin_ctz(mask) : 0;
	uint32_t value = (pixel & mask) >> shift, most = mask >> shift;

	return most == 255 || !most ? value : ((uint64_t)value * 255 + most / 2) / most;
}

static uint32_t direct_pixel(const struct bitmap *bmp, const uint8_t *bytes)
{
	uint32_t pixel = 0;

	for (int i = 0; i < bmp->depth / 8; i++)
		pixel |= (uint32_t)bytes[i] << 8 * i;
	return channel(pixel, bmp->masks[3]) << 24 | channel(pixel, bmp->masks[0]) << 16 |
	       channel(pixel, bmp->masks[1]) << 8 | channel(pixel, bmp->masks[2]);
}

static int read_rows(const struct bitmap *bmp)
{
	size_t used = DIV_ROUND_UP(bmp->width * bmp->depth, 8), pitch = DIV_ROUND_UP(used, 4) * 4;
	struct vgactl_image *image = bmp->image;
	uint32_t seen = 0;

	/* Some writers leave out the last row's padding. */
	if (bmp->size - bmp->pixels_at < pitch * (bmp->height - 1) + used)
		return fail_cut_short();
	for (int y = 0; y < bmp->height; y++) {
		const uint8_t *row = bmp->data + bmp->pixels_at + y * pitch;
		size_t at = row_start(bmp, y);

		for (int x = 0; x < bmp->width; x++, at++) {
			if (image->indexing)
				image_put_index(image, at, packed_index(row, bmp->depth, x), 255);
			else
				image->pixels[at] = direct_pixel(bmp, row + x * bmp->depth / 8);
			seen |= image->pixels[at];
		}
	}
	/* Writers without alpha fill its place with zeros, whatever their header says. */
	for (int i = 0; seen <= RGB_MASK && i < bmp->width * bmp->height; i++)
		image->pixels[i] |= OPAQUE;
	return 0;
}

/* A run repeats the indexes in one byte. It may go past the width, into the row's padding. */
static void put_run(const struct bitmap *bmp, int x, int y, int count, const uint8_t *bytes,
		    bool literal)
{
	for (int i = 0; i < count && x + i < bmp->width; i++)
		image_put_index(bmp->image, row_start(bmp, y) + x + i,
				packed_index(bytes, bmp->depth, literal ? i : i % (8 / bmp->depth)),
				255);
}

/* Pixels that the coding steps over stay transparent. */
static int read_runs(const struct bitmap *bmp)
{
	size_t at = bmp->pixels_at;
	int x = 0, y = 0;

	while (y < bmp->height && (y < bmp->height - 1 || x < bmp->width)) {
		const uint8_t *code;
		size_t more;

		if (at + 2 > bmp->size)
			return fail_cut_short();
		code = bmp->data + at;
		more = code[0] || code[1] < DELTA ? 0 :
		       code[1] == DELTA		  ? 2 :
						    DIV_ROUND_UP(code[1] * bmp->depth, 8);
		if (at + 2 + more > bmp->size)
			return fail_cut_short();
		at += 2 + more + more % 2;

		if (code[0]) {
			put_run(bmp, x, y, code[0], code + 1, false);
			x += code[0];
		} else if (code[1] == END_OF_ROW) {
			x = 0;
			y++;
		} else if (code[1] == END_OF_BITMAP) {
			break;
		} else if (code[1] == DELTA) {
			x += code[2];
			y += code[3];
		} else {
			put_run(bmp, x, y, code[1], code + 2, true);
			x += code[1];
		}
		x = MIN(x, bmp->width);
	}
	return 0;
}

struct vgactl_image *vgl_bmp_decode(const uint8_t *data, size_t size, const struct decoding *how)
{
	struct bitmap bmp = { .data = data, .size = size };

	if (read_header(&bmp))
		return NULL;
	bmp.image = vgactl_image_new(bmp.width, bmp.height);
	if (bmp.image && !read_palette(&bmp) &&
	    !(is_run_length(&bmp) ? read_runs(&bmp) : read_rows(&bmp)))
		return bmp.image;
	vgactl_image_free(bmp.image);
	return NULL;
}
