// SPDX-License-Identifier: MIT
/*
 * Reads one frame of an atlas. "frame" is where its pixels are in the image, with the size that
 * they have upright. If it is "trimmed", they belong at "spriteSourceSize" in a clear picture of
 * "sourceSize".
 */
#include <math.h>
#include <stdlib.h>

#include "sheet.h"

#ifdef HAVE_JSON
#include "atlas.h"

int vgl_atlas_number(json_object *object, const char *key, int most, int32_t *number)
{
	json_object *value = member(object, key);
	const char *text = json_object_get_string(value);
	char *end = NULL;
	double real = -1;

	if (!value)
		return 0;
	if (json_object_is_type(value, json_type_string))
		real = strtol(text, &end, 10);
	else if (json_object_is_type(value, json_type_int) ||
		 json_object_is_type(value, json_type_double))
		real = json_object_get_double(value);
	if ((end && (end == text || *end)) || !(real >= 0 && real <= most))
		return vgl_fail(EINVAL, "\"%s\" is %.*s, and not a number from 0 to %d", key,
				EXCERPT(text ?: ""), most);
	/* An atlas that was scaled on export can have halves. */
	*number = lround(real);
	return 0;
}

/* Reads the last @count of x, y, w and h, which must all be there if the member is. */
static int read_rect(json_object *frame, const char *key, int count, struct vgactl_rect *rect)
{
	static const char *const keys[] = { "x", "y", "w", "h" };
	int32_t *numbers[] = { &rect->x, &rect->y, &rect->width, &rect->height };
	json_object *object = member(frame, key);

	for (int i = 4 - count; object && i < 4; i++) {
		if (!member(object, keys[i]))
			return vgl_fail(EINVAL, "\"%s\" has no \"%s\"", key, keys[i]);
		if (vgl_atlas_number(object, keys[i], VGACTL_IMAGE_MAX_SIZE, numbers[i]))
			return vgl_fail(EINVAL, "in \"%s\", %s", key, vgactl_error());
	}
	return 0;
}

/* Gives 1, 0, or @fallback if the member is missing; or -1. */
static int read_flag(json_object *frame, const char *key, bool fallback)
{
	json_object *value = member(frame, key);

	if (value && !json_object_is_type(value, json_type_boolean) &&
	    !json_object_is_type(value, json_type_int))
		return vgl_fail(EINVAL, "\"%s\" is neither true nor false", key);
	return value ? json_object_get_boolean(value) : fallback;
}

/* Mends "frame" where its size is not that of the upright pixels, which @kept has. */
static void match_size(struct piece *piece, struct vgactl_rect kept)
{
	struct vgactl_rect *from = &piece->from;
	int extra = from->width - kept.width;

	if (!kept.width || !kept.height)
		return;
	/* Some packers give a turned frame the size that it has in the image. */
	if (piece->turned && from->width == kept.height && from->height == kept.width)
		*from = (struct vgactl_rect){ from->x, from->y, kept.width, kept.height };
	/* Aseprite counts its inner padding as part of the frame. */
	else if (extra > 0 && extra % 2 == 0 && extra == from->height - kept.height)
		*from = (struct vgactl_rect){ from->x + extra / 2, from->y + extra / 2, kept.width,
					      kept.height };
}

int vgl_atlas_add_frame(struct vgactl_sheet *sheet, const char *name, json_object *frame,
			struct piece *piece)
{
	int turned = read_flag(frame, "rotated", false),
	    trimmed = read_flag(frame, "trimmed", true);
	struct vgactl_rect kept = { 0 }, whole = { 0 };
	int32_t duration = 0;

	if (!member(frame, "frame"))
		return vgl_fail(EINVAL, "\"frame\" is missing");
	*piece = (struct piece){ .turned = turned > 0, .is_polygon = member(frame, "triangles") };
	if (turned < 0 || trimmed < 0 || read_rect(frame, "frame", 4, &piece->from) ||
	    read_rect(frame, "spriteSourceSize", 4, &kept) ||
	    (trimmed && read_rect(frame, "sourceSize", 2, &whole)) ||
	    vgl_atlas_number(frame, "duration", VGACTL_SHEET_MAX_DURATION, &duration))
		return -1;
	match_size(piece, kept);
	if (trimmed)
		piece->to = (struct vgactl_point){ kept.x, kept.y };

	/* No pixel is lost where a packer has rounded the whole size down. */
	whole.width = MAX(MAX(whole.width, piece->to.x + piece->from.width), 1);
	whole.height = MAX(MAX(whole.height, piece->to.y + piece->from.height), 1);
	return vgl_sheet_add_frame(sheet, name, whole, duration);
}
#endif
