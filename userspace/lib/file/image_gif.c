// SPDX-License-Identifier: MIT
/*
 * Reads GIF with giflib. A GIF stores each frame as a patch on what the frame before it left, and
 * the frames are put together here as a browser does it.
 */
#include "image_decoders.h"

#ifdef HAVE_GIF
#include <stdlib.h>

#include <gif_lib.h>

#define MAX_FRAMES 4096
/* Patches can lie outside the picture, so the size of the sheet does not bound the work. */
#define MAX_PATCH_PIXELS (2 * VGACTL_IMAGE_MAX_PIXELS)
/* Browsers show a frame that asks for less than the shortest time for the usual one. */
#define SHORTEST_MS 20
#define USUAL_MS 100

struct reader {
	const uint8_t *data;
	size_t size, at;
	bool overran;
	GifFileType *gif;
	GraphicsControlBlock control; /* of the patch that comes next */

	int count, width, height; /* of the frames */
	struct vgactl_image *sheet;
	bool too_many_colors; /* for the sheet to stay indexed */
	uint8_t line[UINT16_MAX];
};

/* A file may lack the empty block that ends its last patch, so that is made up. */
static int on_read(GifFileType *gif, GifByteType *to, int size)
{
	struct reader *reader = gif->UserData;

	if (reader->at == reader->size && size == 1 && !reader->overran) {
		reader->overran = true;
		*to = 0;
		return 1;
	}
	if ((size_t)size > reader->size - reader->at) {
		reader->overran = true;
		return 0;
	}
	memcpy(to, reader->data + reader->at, size);
	reader->at += size;
	return size;
}

static int fail_with(const struct reader *reader, int error)
{
	if (error == D_GIF_ERR_NOT_ENOUGH_MEM && !reader->overran)
		return vgl_fail(ENOMEM, "out of memory");
	return vgl_fail(EINVAL, "damaged GIF: %s",
			reader->overran	      ? "the file is cut short" :
			GifErrorString(error) ?:
						"its pixels cannot be decoded");
}

static int check(const struct reader *reader, int result)
{
	return result == GIF_OK ? 0 : fail_with(reader, reader->gif->Error);
}

static void close_file(struct reader *reader)
{
	if (reader->gif)
		DGifCloseFile(reader->gif, NULL);
}

static int start_file(struct reader *reader)
{
	int error = 0;

	close_file(reader);
	reader->at = 0;
	reader->overran = false;
	reader->gif = DGifOpen(reader, on_read, &error);
	return reader->gif ? 0 : fail_with(reader, error);
}

static int read_extension(struct reader *reader)
{
	GifByteType *block;
	int code;

	if (check(reader, DGifGetExtension(reader->gif, &code, &block)))
		return -1;
	if (code == GRAPHICS_EXT_FUNC_CODE && block && block[0] >= 4)
		DGifExtensionToGCB(4, block + 1, &reader->control);
	while (block)
		if (check(reader, DGifGetExtensionNext(reader->gif, &block)))
			return -1;
	return reader->overran ? fail_with(reader, 0) : 0;
}

/* Reads up to the pixels of the next patch. Returns 1, or 0 if there is none, or -1. */
static int next_patch(struct reader *reader)
{
	reader->control = (GraphicsControlBlock){ .TransparentColor = NO_TRANSPARENT_COLOR };
	for (;;) {
		GifRecordType type;

		/* Writers leave stray zeros between blocks, and forget the trailer. */
		while (reader->at < reader->size && !reader->data[reader->at])
			reader->at++;
		if (reader->at == reader->size)
			return 0;
		if (check(reader, DGifGetRecordType(reader->gif, &type)))
			return -1;
		if (type == TERMINATE_RECORD_TYPE)
			return 0;
		if (type == IMAGE_DESC_RECORD_TYPE)
			return check(reader, DGifGetImageDesc(reader->gif)) ?: 1;
		if (read_extension(reader))
			return -1;
	}
}

static int skip_pixels(struct reader *reader)
{
	GifByteType *block;

	do {
		if (check(reader, DGifGetCodeNext(reader->gif, &block)))
			return -1;
	} while (block);
	return 0;
}

/* Counts the frames, or only the first, and finds their size. */
static int survey(struct reader *reader, bool all)
{
	const GifImageDesc *patch = &reader->gif->Image;
	int64_t pixels = 0;
	int found = 0;

	while ((all || !reader->count) && (found = next_patch(reader)) > 0) {
		/* The picture grows to hold a first patch that is larger than it. */
		if (!reader->count) {
			reader->width = MAX(reader->gif->SWidth, patch->Left + patch->Width);
			reader->height = MAX(reader->gif->SHeight, patch->Top + patch->Height);
		}
		if (vgl_image_check_size(reader->width, reader->height))
			return -1;
		pixels += (int64_t)patch->Width * patch->Height;
		if (++reader->count > MAX_FRAMES || pixels > MAX_PATCH_PIXELS)
			return vgl_fail(
				EFBIG, "over the limit of %d frames and %d stored pixels for a GIF",
				MAX_FRAMES, MAX_PATCH_PIXELS);
		if (skip_pixels(reader))
			return -1;
	}
	if (found < 0)
		return -1;
	return reader->count ? 0 : vgl_fail(EINVAL, "damaged GIF: there is no picture in it");
}

/* Returns how many colours the present patch has, which are its own or the file's. */
static int patch_colors(const struct reader *reader, uint32_t *colors)
{
	const ColorMapObject *map = reader->gif->Image.ColorMap ?: reader->gif->SColorMap;

	if (!map)
		return vgl_fail(EINVAL, "damaged GIF: a frame has no colour table");
	memset(colors, 0, VGACTL_PALETTE_SIZE * sizeof(*colors));
	for (int i = 0; i < map->ColorCount; i++)
		colors[i] = map->Colors[i].Red << 16 | map->Colors[i].Green << 8 |
			    map->Colors[i].Blue;
	return map->ColorCount;
}

/* Rows are no longer than a sprite's image may be, unless the sheet would then be too high. */
static int make_sheet(struct reader *reader)
{
	int columns = MAX(VGACTL_SURFACE_MAX_SIZE / reader->width,
			  DIV_ROUND_UP(reader->count, VGACTL_IMAGE_MAX_SIZE / reader->height));
	int rows = DIV_ROUND_UP(reader->count, columns);
	struct frames *frames;

	columns = DIV_ROUND_UP(reader->count, rows);
	reader->sheet = vgactl_image_new(columns * reader->width, rows * reader->height);
	if (!reader->sheet)
		return vgl_fail(errno, "%d frames of %dx%d: %s", reader->count, reader->width,
				reader->height, vgactl_error());
	frames = vgl_alloc(1, sizeof(*frames) + reader->count * sizeof(*frames->durations));
	if (!frames)
		return -1;
	*frames = (struct frames){ reader->count, reader->width, reader->height };
	reader->sheet->frames = frames;
	return 0;
}

/* The sheet has the first frame's palette. The colours of other tables are found there or added. */
static uint8_t sheet_index(struct reader *reader, uint8_t index, uint32_t rgb)
{
	struct indexing *indexing = reader->sheet->indexing;

	if (index < indexing->count && indexing->colors[index] == rgb)
		return index;
	for (int i = 0; i < indexing->count; i++)
		if (indexing->colors[i] == rgb)
			return i;
	if (indexing->count == VGACTL_PALETTE_SIZE) {
		reader->too_many_colors = true;
		return 0;
	}
	indexing->colors[indexing->count] = rgb;
	return indexing->count++;
}

/* An interlaced patch has every eighth row, then the fourth ones, the second ones and the rest. */
static int row_of_line(const GifImageDesc *patch, int line)
{
	static const int firsts[] = { 0, 4, 2, 1 }, steps[] = { 8, 8, 4, 2 };

	for (size_t pass = 0; patch->Interlace && pass < ARRAY_SIZE(steps); pass++) {
		int rows = DIV_ROUND_UP(patch->Height - firsts[pass], steps[pass]);

		if (line < rows)
			return firsts[pass] + line * steps[pass];
		line -= rows;
	}
	return line;
}

/* Where a pixel of a frame is in the sheet. */
static size_t place_of(const struct reader *reader, int frame, int x, int y)
{
	struct vgactl_rect cell;

	vgactl_image_get_frame(reader->sheet, frame, &cell);
	return (size_t)(cell.y + y) * reader->sheet->width + cell.x + x;
}

/* The part of a frame that the present patch covers. */
static struct box patch_box(const struct reader *reader)
{
	const GifImageDesc *patch = &reader->gif->Image;
	struct box box = { 0, 0, reader->width, reader->height };

	box_intersect(&box, patch->Left, patch->Top, patch->Width, patch->Height);
	return box;
}

static int draw_patch(struct reader *reader, int frame)
{
	const GifImageDesc *patch = &reader->gif->Image;
	struct vgactl_image *sheet = reader->sheet;
	uint32_t colors[VGACTL_PALETTE_SIZE];
	int16_t indexes[VGACTL_PALETTE_SIZE]; /* in the sheet's palette; -1 until one is used */
	int count = patch_colors(reader, colors);
	struct box box = patch_box(reader);

	if (count < 0 || (!frame && vgl_image_add_indexes(sheet, colors, count)))
		return -1;
	if (!patch->Width || !patch->Height)
		return skip_pixels(reader);
	memset(indexes, -1, sizeof(indexes));
	for (int line = 0; line < patch->Height; line++) {
		int y = patch->Top + row_of_line(patch, line);
		size_t at = place_of(reader, frame, box.left, y);

		if (check(reader, DGifGetLine(reader->gif, reader->line, patch->Width)))
			return -1;
		for (int x = 0; y < box.bottom && x < box.right - box.left; x++, at++) {
			uint8_t index = reader->line[x];

			if (index == reader->control.TransparentColor)
				continue;
			if (indexes[index] < 0)
				indexes[index] = sheet_index(reader, index, colors[index]);
			sheet->indexing->indexes[at] = indexes[index];
			sheet->pixels[at] = OPAQUE | colors[index];
		}
	}
	return 0;
}

/* Copies part of one frame to another, or clears it there if @from is negative. */
static void copy_part(struct reader *reader, int to, int from, struct box box)
{
	uint8_t *indexes = reader->sheet->indexing->indexes;
	uint32_t *pixels = reader->sheet->pixels;
	size_t width = box.right - box.left;

	for (int y = box.top; y < box.bottom; y++) {
		size_t at = place_of(reader, to, box.left, y);

		if (from < 0) {
			memset(pixels + at, 0, width * sizeof(*pixels));
			memset(indexes + at, 0, width);
		} else {
			size_t source = place_of(reader, from, box.left, y);

			memcpy(pixels + at, pixels + source, width * sizeof(*pixels));
			memcpy(indexes + at, indexes + source, width);
		}
	}
}

/* Draws a frame on what is in its cell, and leaves what it is disposed to in the next cell. */
static int draw_frame(struct reader *reader, int frame)
{
	const struct box whole = { 0, 0, reader->width, reader->height };
	int disposal = reader->control.DisposalMode, ms = 10 * reader->control.DelayTime;
	bool last = frame == reader->count - 1;

	reader->sheet->frames->durations[frame] = ms < SHORTEST_MS ? USUAL_MS : ms;
	if (!last && frame && disposal == DISPOSE_PREVIOUS)
		copy_part(reader, frame + 1, frame, whole);
	if (draw_patch(reader, frame))
		return -1;
	if (!last && disposal != DISPOSE_PREVIOUS)
		copy_part(reader, frame + 1, frame, whole);
	if (!last && disposal == DISPOSE_BACKGROUND)
		copy_part(reader, frame + 1, -1, patch_box(reader));
	return 0;
}

static int read_sheet(struct reader *reader, bool all)
{
	if (start_file(reader) || survey(reader, all) || make_sheet(reader) || start_file(reader))
		return -1;
	for (int frame = 0; frame < reader->count; frame++) {
		int found = next_patch(reader);

		if (found <= 0)
			return found ?: fail_with(reader, D_GIF_ERR_NO_IMAG_DSCR);
		if (draw_frame(reader, frame))
			return -1;
	}
	if (reader->too_many_colors) {
		free(reader->sheet->indexing);
		reader->sheet->indexing = NULL;
	}
	if (reader->count == 1) {
		free(reader->sheet->frames);
		reader->sheet->frames = NULL;
	}
	return 0;
}

struct vgactl_image *vgl_gif_decode(const uint8_t *data, size_t size, const struct decoding *how)
{
	struct reader *reader = vgl_alloc(1, sizeof(*reader));
	struct vgactl_image *sheet = NULL;

	if (!reader)
		return NULL;
	reader->data = data;
	reader->size = size;
	if (read_sheet(reader, how->flags & VGACTL_IMAGE_FRAMES))
		vgactl_image_free(reader->sheet);
	else
		sheet = reader->sheet;
	close_file(reader);
	free(reader);
	return sheet;
}
#else
struct vgactl_image *vgl_gif_decode(const uint8_t *data, size_t size, const struct decoding *how)
{
	(void)vgl_fail_left_out("GIF", "giflib");
	return NULL;
}
#endif
