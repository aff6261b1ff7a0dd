// SPDX-License-Identifier: MIT
/*
 * Reads PNG with libpng. Samples are taken as they stand, so libpng is given only the chunks that
 * make up the pixels. Metadata that is damaged, huge or out of place then cannot spoil a file.
 */
#include <stdlib.h>

#include <png.h>

#include "image_decoders.h"
#include "orientation.h"

#define SIGNATURE_SIZE 8
#define CHUNK_HEAD 8 /* its length and its type */
#define CHUNK_CRC 4
#define ANCILLARY 0x20 /* in the first letter of a type */

/* The compressed pixels have two checksums. Either one shows that they are all there. */
enum checksum {
	CHECK_CRC,
	CHECK_ADLER
};

/* A row of one pass, and where it goes. A file that is not interlaced has one pass, of every pixel. */
struct row {
	uint32_t *data; /* pixels, or a byte for each index */
	int count;
	ptrdiff_t at, step;
};

struct reader {
	const uint8_t *data;
	size_t size;
	size_t at, next_chunk; /* how far libpng has read, and where that chunk ends */
	enum checksum checksum;
	bool wrong_crc;
	int orientation;
	struct vgactl_image *image;
	struct placement to;
	struct row row;
	uint8_t alphas[VGACTL_PALETTE_SIZE];
};

/* The length of the chunk at @at with its head, or 0 unless all but its CRC is in the file. */
static size_t chunk_size(const struct reader *reader, size_t at)
{
	if (at + CHUNK_HEAD > reader->size ||
	    load_be32(reader->data + at) > reader->size - at - CHUNK_HEAD)
		return 0;
	return CHUNK_HEAD + load_be32(reader->data + at);
}

static int find_orientation(const struct reader *reader, unsigned int flags)
{
	struct orientation_tags tags = { 0 };

	for (size_t at = SIGNATURE_SIZE, size; (size = chunk_size(reader, at));
	     at += size + CHUNK_CRC) {
		const uint8_t *chunk = reader->data + at;

		if (!memcmp(chunk + 4, "IEND", 4))
			break;
		vgl_orientation_from_png(&tags, chunk + 4, chunk + CHUNK_HEAD, size - CHUNK_HEAD);
	}
	return orientation_of(&tags, flags);
}

static void on_error(png_structp png, png_const_charp text)
{
	struct reader *reader = png_get_error_ptr(png);

	reader->wrong_crc = !strcmp(text, "IDAT: CRC error");
	if (strstr(text, "CgBI"))
		vgl_set_error(ENOTSUP, "cannot read Apple's CgBI variant of PNG: convert it with "
				       "pngcrush -revert-iphone-optimizations FILE out.png");
	else
		vgl_set_error(EINVAL, "damaged PNG: %s", text);
	png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp text)
{
	const struct reader *reader = png_get_error_ptr(png);

	if (reader->checksum == CHECK_ADLER && !strncmp(text, "IDAT", 4))
		png_error(png, text);
}

static void find_needed_chunk(png_structp png, struct reader *reader)
{
	for (;; reader->at = reader->next_chunk) {
		size_t size = chunk_size(reader, reader->at);
		const uint8_t *type;

		if (!size)
			png_error(png, "the file is cut short");
		type = reader->data + reader->at + 4;
		reader->next_chunk = reader->at + size + CHUNK_CRC;
		if (!(*type & ANCILLARY) || !memcmp(type, "tRNS", 4))
			return;
	}
}

/* Only a chunk's CRC can lie past the end of the file. It then reads as zeros. */
static void on_read(png_structp png, png_bytep to, size_t size)
{
	struct reader *reader = png_get_io_ptr(png);
	size_t there;

	if (reader->at == reader->next_chunk)
		find_needed_chunk(png, reader);
	there = reader->at < reader->size ? MIN(size, reader->size - reader->at) : 0;
	if (there)
		memcpy(to, reader->data + reader->at, there);
	memset(to + there, 0, size - there);
	reader->at += size;
}

static int read_palette(png_structp png, png_infop info, struct reader *reader)
{
	uint32_t colors[VGACTL_PALETTE_SIZE];
	int count = 0, translucent = 0;
	png_colorp entries;
	png_bytep alphas;

	png_get_PLTE(png, info, &entries, &count);
	png_get_tRNS(png, info, &alphas, &translucent, NULL);
	for (int i = 0; i < count; i++)
		colors[i] = entries[i].red << 16 | entries[i].green << 8 | entries[i].blue;
	for (int i = 0; i < VGACTL_PALETTE_SIZE; i++)
		reader->alphas[i] = i < translucent ? alphas[i] : 255;
	return vgl_image_add_indexes(reader->image, colors, count);
}

static void place_row(const struct reader *reader)
{
	struct vgactl_image *image = reader->image;
	struct row row = reader->row;
	const uint8_t *indexes = (const uint8_t *)row.data;

	if (image->indexing)
		for (int i = 0; i < row.count; i++, row.at += row.step)
			image_put_index(image, row.at, indexes[i], reader->alphas[indexes[i]]);
	else
		for (int i = 0; i < row.count; i++, row.at += row.step)
			image->pixels[row.at] = row.data[i];
}

static void read_pass(png_structp png, png_infop info, struct reader *reader, int pass)
{
	bool interlaced = png_get_interlace_type(png, info) != PNG_INTERLACE_NONE;
	int left = PNG_PASS_START_COL(pass), across = interlaced ? PNG_PASS_COL_OFFSET(pass) : 1;
	int top = PNG_PASS_START_ROW(pass), down = interlaced ? PNG_PASS_ROW_OFFSET(pass) : 1;
	int height = png_get_image_height(png, info);
	const struct placement *to = &reader->to;
	struct row *row = &reader->row;

	row->count = DIV_ROUND_UP((int)png_get_image_width(png, info) - left, across);
	row->step = across * to->step_x;
	for (int y = top; row->count > 0 && y < height && (interlaced || !pass); y += down) {
		row->at = to->first + left * to->step_x + y * to->step_y;
		png_read_row(png, (png_bytep)row->data, NULL);
		place_row(reader);
	}
}

static int read_pixels(png_structp png, png_infop info, struct reader *reader)
{
	png_set_read_fn(png, reader, on_read);
	/* The size is checked below, with a better message. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Some writers state a smaller window than they use. */
	png_set_option(png, PNG_MAXIMUM_INFLATE_WINDOW, PNG_OPTION_ON);
#ifdef PNG_IGNORE_ADLER32
	png_set_option(png, PNG_IGNORE_ADLER32, reader->checksum == CHECK_CRC);
#endif
	png_read_info(png, info);
	if (reader->checksum == CHECK_ADLER)
		png_set_crc_action(png, PNG_CRC_QUIET_USE, PNG_CRC_NO_CHANGE);

	reader->image = vgl_upright_new(png_get_image_width(png, info),
					png_get_image_height(png, info), reader->orientation,
					&reader->to);
	if (!reader->image)
		return -1;
	reader->row.data = vgl_alloc(png_get_image_width(png, info), sizeof(uint32_t));
	if (!reader->row.data)
		return -1;

	if (png_get_color_type(png, info) == PNG_COLOR_TYPE_PALETTE) {
		if (read_palette(png, info, reader))
			return -1;
		png_set_packing(png);
	} else {
		png_set_expand(png);
		png_set_scale_16(png);
		png_set_gray_to_rgb(png);
		png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
		png_set_bgr(png);
	}
	png_read_update_info(png, info);
	for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++)
		read_pass(png, info, reader, pass);
	return 0;
}

/* With the last row, libpng looks for the end of the compressed data, which some writers omit. */
static bool failed_after_last_row(png_structp png, png_infop info, const struct reader *reader)
{
	return reader->row.data && reader->checksum == CHECK_CRC && !reader->wrong_crc &&
	       (png_get_current_pass_number(png) == PNG_INTERLACE_ADAM7_PASSES ||
		png_get_current_row_number(png) == png_get_image_height(png, info));
}

static int read_guarded(png_structp png, png_infop info, struct reader *reader)
{
	if (!setjmp(png_jmpbuf(png)))
		return read_pixels(png, info, reader);
	if (!failed_after_last_row(png, info, reader))
		return -1;
	place_row(reader);
	return 0;
}

static struct vgactl_image *read_file(struct reader *reader, enum checksum checksum)
{
	png_structp png =
		png_create_read_struct(PNG_LIBPNG_VER_STRING, reader, on_error, on_warning);
	png_infop info = png ? png_create_info_struct(png) : NULL;

	reader->checksum = checksum;
	reader->at = 0;
	reader->next_chunk = SIGNATURE_SIZE;
	reader->row.data = NULL;
	if (!info) {
		vgl_set_error(ENOMEM, "out of memory");
	} else if (read_guarded(png, info, reader)) {
		vgactl_image_free(reader->image);
		reader->image = NULL;
	}
	free(reader->row.data);
	png_destroy_read_struct(&png, &info, NULL);
	return reader->image;
}

struct vgactl_image *vgl_png_decode(const uint8_t *data, size_t size, const struct decoding *how)
{
	struct reader reader = { .data = data, .size = size };

	reader.orientation = find_orientation(&reader, how->flags);
	if (!read_file(&reader, CHECK_CRC) && reader.wrong_crc)
		read_file(&reader, CHECK_ADLER);
	return reader.image;
}
