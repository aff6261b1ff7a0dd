// SPDX-License-Identifier: MIT
/* Makes and frees a sheet's table, and holds it to its limits. */
#include <stdlib.h>
#include <string.h>

#include "sheet.h"

static const struct part {
	size_t item_size, limit;
	const char *items;
} parts[SHEET_PARTS] = {
	[SHEET_FRAMES] = { sizeof(struct sheet_frame), VGACTL_SHEET_MAX_FRAMES, "frames" },
	[SHEET_ANIMATIONS] = { sizeof(struct sheet_animation), VGACTL_SHEET_MAX_ANIMATIONS,
			       "animations" },
	[SHEET_STEPS] = { sizeof(int32_t), VGACTL_SHEET_MAX_STEPS, "frames in all its animations" },
	[SHEET_TEXT] = { 1, VGACTL_SHEET_MAX_TEXT, "bytes of names" },
};

size_t vgl_sheet_item_size(enum sheet_part part)
{
	return parts[part].item_size;
}

int vgl_sheet_append(struct vgactl_sheet *sheet, enum sheet_part part, const void *items,
		     size_t count)
{
	size_t used = sheet->parts[part].count, size = parts[part].item_size;

	if (count > parts[part].limit - used)
		return vgl_fail(EFBIG, "over a sheet's limit of %zu %s", parts[part].limit,
				parts[part].items);
	if (!sheet->parts[part].items || used + count > sheet->parts[part].room) {
		size_t room = 2 * used + MAX(count, 1);
		void *grown = realloc(sheet->parts[part].items, room * size);

		if (!grown)
			return vgl_fail(ENOMEM, "out of memory");
		sheet->parts[part].items = grown;
		sheet->parts[part].room = room;
	}
	memcpy((uint8_t *)sheet->parts[part].items + used * size, items, count * size);
	sheet->parts[part].count += count;
	return 0;
}

struct vgactl_sheet *vgl_sheet_new(enum vgactl_sheet_kind kind)
{
	struct vgactl_sheet *sheet = vgl_alloc(1, sizeof(*sheet));

	if (sheet)
		sheet->kind = kind;
	return sheet;
}

void vgactl_sheet_free(struct vgactl_sheet *sheet)
{
	if (!sheet)
		return;
	for (int part = 0; part < SHEET_PARTS; part++)
		free(sheet->parts[part].items);
	vgactl_image_free(sheet->image);
	free(sheet);
}

static int add_name(struct vgactl_sheet *sheet, const char *name, uint32_t *offset)
{
	if (!sheet_count(sheet, SHEET_TEXT) && vgl_sheet_append(sheet, SHEET_TEXT, "", 1))
		return -1;
	*offset = *name ? sheet_count(sheet, SHEET_TEXT) : 0;
	return *name ? vgl_sheet_append(sheet, SHEET_TEXT, name, strlen(name) + 1) : 0;
}

int vgl_sheet_add_frame(struct vgactl_sheet *sheet, const char *name, struct vgactl_rect source,
			uint32_t duration)
{
	struct sheet_frame frame = { .source = source, .duration = duration ?: DEFAULT_DURATION };

	return add_name(sheet, name, &frame.name) ?:
						    vgl_sheet_append(sheet, SHEET_FRAMES, &frame, 1);
}

int vgl_sheet_add_animation(struct vgactl_sheet *sheet, const char *name, bool ping_pong,
			    uint32_t repeat)
{
	struct sheet_animation animation = { .first = sheet_count(sheet, SHEET_STEPS),
					     .repeat = repeat,
					     .ping_pong = ping_pong };

	return add_name(sheet, name, &animation.name) ?:
		       vgl_sheet_append(sheet, SHEET_ANIMATIONS, &animation, 1);
}

int vgl_sheet_add_steps(struct vgactl_sheet *sheet, int from, int to)
{
	for (int32_t frame = from;; frame += from < to ? 1 : -1) {
		if (vgl_sheet_append(sheet, SHEET_STEPS, &frame, 1))
			return -1;
		sheet_animations(sheet)[sheet_count(sheet, SHEET_ANIMATIONS) - 1].count++;
		if (frame == to)
			return 0;
	}
}

int vgl_sheet_end_frames(struct vgactl_sheet *sheet, uint32_t repeat)
{
	if (!sheet_count(sheet, SHEET_FRAMES))
		return vgl_fail(EINVAL, "it has no frames");
	return vgl_sheet_add_animation(sheet, "", false, repeat) ?:
		       vgl_sheet_add_steps(sheet, 0, sheet_count(sheet, SHEET_FRAMES) - 1);
}
