// SPDX-License-Identifier: MIT
/*
 * A sheet's table as bytes: a header, and then each part in turn. It is stored with a sprite's
 * pixels, so that another program can show other frames. Shared sprites outlive an upgrade of the
 * library, so the layout is fixed. A later release can add parts after these.
 */
#include <string.h>

#include "sheet.h"

#define TABLE_MAGIC 0x54454853 /* "SHET" */
/* The pixels follow the table, and so start on a whole burst. */
#define TABLE_ALIGNMENT 128

struct table_header {
	uint32_t magic;
	uint16_t kind, repacked;
	uint32_t counts[SHEET_PARTS];
	struct vgactl_grid grid;
};

_Static_assert(sizeof(struct table_header) == 88 && sizeof(struct sheet_frame) == 24 &&
		       sizeof(struct sheet_animation) == 20,
	       "other programs rely on the layout");

static size_t part_size(const struct vgactl_sheet *sheet, enum sheet_part part)
{
	return sheet_count(sheet, part) * vgl_sheet_item_size(part);
}

size_t vgl_table_size(const struct vgactl_sheet *sheet)
{
	size_t size = sizeof(struct table_header);

	for (int part = 0; part < SHEET_PARTS; part++)
		size += part_size(sheet, part);
	return DIV_ROUND_UP(size, TABLE_ALIGNMENT) * TABLE_ALIGNMENT;
}

void vgl_table_write(const struct vgactl_sheet *sheet, uint8_t *to)
{
	struct table_header header = {
		TABLE_MAGIC, sheet->kind, sheet->repacked, { 0 }, sheet->grid
	};
	uint8_t *at = to + sizeof(header);

	for (int part = 0; part < SHEET_PARTS; part++) {
		header.counts[part] = sheet_count(sheet, part);
		at = mempcpy(at, sheet->parts[part].items, part_size(sheet, part));
	}
	memcpy(to, &header, sizeof(header));
}

static bool frame_is_sound(const struct sheet_frame *frame, uint32_t text, int width, int height)
{
	return frame->name < text && frame->duration &&
	       frame->duration <= VGACTL_SHEET_MAX_DURATION &&
	       rect_is_inside(frame->source, width, height);
}

static bool is_sound(const struct vgactl_sheet *sheet, int width, int height)
{
	uint32_t text = sheet_count(sheet, SHEET_TEXT), frames = sheet_count(sheet, SHEET_FRAMES);
	uint32_t steps = sheet_count(sheet, SHEET_STEPS);

	if (!frames || !sheet_count(sheet, SHEET_ANIMATIONS) || !text ||
	    *sheet_text(sheet, text - 1))
		return false;
	for (uint32_t i = 0; i < frames; i++)
		if (!frame_is_sound(&sheet_frames(sheet)[i], text, width, height))
			return false;
	for (int i = 0; i < sheet_count(sheet, SHEET_ANIMATIONS); i++) {
		const struct sheet_animation *animation = &sheet_animations(sheet)[i];

		if (animation->name >= text || animation->first > steps ||
		    animation->count > steps - animation->first || animation->repeat > MAX_REPEAT)
			return false;
	}
	for (uint32_t i = 0; i < steps; i++)
		if ((uint32_t)sheet_steps(sheet)[i] >= frames)
			return false;
	return true;
}

/* Returns 1, or 0 if the bytes are no table, or -1. They are checked only once they are copied. */
static int read_parts(struct vgactl_sheet *sheet, const uint8_t *bytes, size_t size)
{
	struct table_header header;
	size_t at = sizeof(header);

	if (size < at)
		return 0;
	memcpy(&header, bytes, at);
	if (header.magic != TABLE_MAGIC)
		return 0;
	sheet->kind = header.kind;
	sheet->repacked = header.repacked;
	sheet->grid = header.grid;
	for (int part = 0; part < SHEET_PARTS; part++) {
		if (header.counts[part] > (size - at) / vgl_sheet_item_size(part))
			return 0;
		if (vgl_sheet_append(sheet, part, bytes + at, header.counts[part]))
			return -1;
		at += part_size(sheet, part);
	}
	return 1;
}

struct vgactl_sheet *vgl_table_read(const uint8_t *bytes, size_t size, int width, int height)
{
	struct vgactl_sheet *sheet = vgl_sheet_new(0);
	int found = sheet ? read_parts(sheet, bytes, size) : -1;

	if (found > 0 && is_sound(sheet, width, height))
		return sheet;
	if (found >= 0)
		vgl_set_error(EINVAL, "its table of frames is damaged: load it again");
	vgactl_sheet_free(sheet);
	return NULL;
}
