// SPDX-License-Identifier: MIT
/* Lays frames out in one image that a sprite can show, and copies their pixels there. */
#include <stdlib.h>
#include <string.h>

#include "sheet.h"

/* How many widths of image are tried. */
#define WIDTHS 64

static int compare_heights(const void *first, const void *second)
{
	const struct vgactl_rect *a = *(void *const *)first, *b = *(void *const *)second;

	return b->height - a->height ?: (a > b) - (a < b);
}

/* Puts the frames, of which the tallest is first, in rows of at most @width. Returns their bounds. */
static struct vgactl_rect place(struct vgactl_rect **frames, int count, int width)
{
	struct vgactl_rect bounds = { 0, 0, 0, frames[0]->height };
	int x = 0, y = 0;

	for (int i = 0; i < count; i++) {
		if (x + frames[i]->width > width) {
			x = 0;
			y = bounds.height;
			bounds.height += frames[i]->height;
		}
		frames[i]->x = x;
		frames[i]->y = y;
		x += frames[i]->width;
		bounds.width = MAX(bounds.width, x);
	}
	return bounds;
}

/* Returns the width that gives the fewest pixels, or 0 if the frames do not fit. */
static int best_width(struct vgactl_rect **frames, int count, int least)
{
	int best = 0, best_area = INT32_MAX;

	for (int i = 0; i < WIDTHS; i++) {
		int width = least + (VGACTL_SURFACE_MAX_SIZE - least) * i / (WIDTHS - 1);
		struct vgactl_rect bounds = place(frames, count, width);

		if (bounds.height <= VGACTL_SURFACE_MAX_SIZE &&
		    bounds.width * bounds.height < best_area) {
			best_area = bounds.width * bounds.height;
			best = width;
		}
	}
	return best;
}

static int pack(struct vgactl_sheet *sheet, struct vgactl_rect **frames, int count)
{
	struct vgactl_rect bounds;
	int width = 0;

	for (int i = 0; i < count; i++) {
		frames[i] = &sheet_frames(sheet)[i].source;
		if (MAX(frames[i]->width, frames[i]->height) > VGACTL_SURFACE_MAX_SIZE)
			return vgl_fail(EFBIG, "a frame of %dx%d is over the limit of %d a side",
					frames[i]->width, frames[i]->height,
					VGACTL_SURFACE_MAX_SIZE);
		width = MAX(width, frames[i]->width);
	}
	qsort(frames, count, sizeof(*frames), compare_heights);
	width = best_width(frames, count, width);
	if (!width)
		return vgl_fail(
			EFBIG,
			"its %d frames, at their full sizes, do not fit in %dx%d pixels: make several sheets of them",
			count, VGACTL_SURFACE_MAX_SIZE, VGACTL_SURFACE_MAX_SIZE);
	bounds = place(frames, count, width);
	sheet->repacked = true;
	sheet->image = vgactl_image_new(bounds.width, bounds.height);
	return sheet->image ? 0 : -1;
}

int vgl_sheet_pack(struct vgactl_sheet *sheet)
{
	int count = sheet_count(sheet, SHEET_FRAMES);
	struct vgactl_rect **frames = vgl_alloc(count, sizeof(*frames));
	int ret = frames ? pack(sheet, frames, count) : -1;

	free(frames);
	return ret;
}

/* The packed image is indexed if all that its frames come from are, and with one palette. */
static int match_palette(struct vgactl_image *packed, const struct indexing *indexing, bool first)
{
	if (first && indexing)
		return vgl_image_add_indexes(packed, indexing->colors, indexing->count);
	if (packed->indexing && (!indexing || memcmp(packed->indexing->colors, indexing->colors,
						     sizeof(indexing->colors)))) {
		free(packed->indexing);
		packed->indexing = NULL;
	}
	return 0;
}

static void copy_pixel(struct vgactl_image *packed, int to, const struct vgactl_image *image,
		       int from)
{
	packed->pixels[to] = image->pixels[from];
	if (packed->indexing)
		packed->indexing->indexes[to] = image->indexing->indexes[from];
}

int vgl_sheet_put(struct vgactl_sheet *sheet, int frame, const struct vgactl_image *image,
		  const struct piece *piece)
{
	const struct vgactl_rect *from = &piece->from, *cell = &sheet_frames(sheet)[frame].source;
	int corner = from->y * image->width + from->x, across = 1, down = image->width;
	struct vgactl_image *packed = sheet->image;

	if (match_palette(packed, image->indexing, !frame))
		return -1;
	/* Room that no frame takes gets a pixel of the first, so an opaque sheet stays opaque. */
	if (!frame && from->width && from->height)
		for (int i = 0; i < packed->width * packed->height; i++)
			copy_pixel(packed, i, image, corner);
	for (int y = cell->y; y < cell->y + cell->height; y++)
		memset(&packed->pixels[y * packed->width + cell->x], 0,
		       cell->width * sizeof(*packed->pixels));

	if (piece->turned) {
		corner += from->height - 1;
		across = image->width;
		down = -1;
	}
	for (int y = 0; y < from->height; y++) {
		int to = (cell->y + piece->to.y + y) * packed->width + cell->x + piece->to.x;

		for (int x = 0; x < from->width; x++)
			copy_pixel(packed, to + x, image, corner + y * down + x * across);
	}
	return 0;
}

int vgl_sheet_repack(struct vgactl_sheet *sheet, const struct vgactl_image *image)
{
	int count = sheet_count(sheet, SHEET_FRAMES), ret;
	struct piece *pieces = vgl_alloc(count, sizeof(*pieces));

	if (!pieces)
		return -1;
	for (int i = 0; i < count; i++)
		pieces[i].from = sheet_frames(sheet)[i].source;
	ret = vgl_sheet_pack(sheet);
	for (int i = 0; !ret && i < count; i++)
		ret = vgl_sheet_put(sheet, i, image, &pieces[i]);
	free(pieces);
	return ret;
}
