// SPDX-License-Identifier: MIT
/*
 * Reads an atlas's animations: Aseprite's tags, which are runs of frames by number, and the lists
 * of names that TexturePacker writes for PixiJS.
 */
#include <string.h>

#include "sheet.h"

#ifdef HAVE_JSON
#include "atlas.h"

static const struct direction {
	const char *name;
	bool reverse, ping_pong;
} directions[] = {
	{ "forward", false, false },
	{ "reverse", true, false },
	{ "pingpong", false, true },
	{ "pingpong_reverse", true, true },
};

static const struct direction *find_direction(json_object *tag)
{
	const char *name = json_object_get_string(member(tag, "direction")) ?: "forward";

	for (size_t i = 0; i < ARRAY_SIZE(directions); i++)
		if (!strcmp(name, directions[i].name))
			return &directions[i];
	vgl_set_error(ENOTSUP, "unknown direction '%.*s'", EXCERPT(name));
	return NULL;
}

/* Returns 1 if the tag has frames that its file lacks, or 0, or -1. */
static int add_tag(struct vgactl_sheet *sheet, const char *name, json_object *tag,
		   struct frame_range own)
{
	const struct direction *direction = find_direction(tag);
	int32_t from = -1, to = -1, repeat = 0;

	if (!direction || vgl_atlas_number(tag, "from", INT32_MAX, &from) ||
	    vgl_atlas_number(tag, "to", INT32_MAX, &to) ||
	    vgl_atlas_number(tag, "repeat", MAX_REPEAT, &repeat))
		return -1;
	if (from < 0 || to < from)
		return vgl_fail(EINVAL, "it needs \"from\", and a \"to\" that is no less");
	if (vgl_sheet_add_animation(sheet, name, direction->ping_pong, repeat))
		return -1;
	if (to >= own.count)
		return 1;
	from += own.first;
	to += own.first;
	return direction->reverse ? vgl_sheet_add_steps(sheet, to, from) :
				    vgl_sheet_add_steps(sheet, from, to);
}

static int blame(const char *name)
{
	return vgl_fail(errno, "animation '%.*s': %s", EXCERPT(name), vgactl_error());
}

/*
 * Aseprite numbers tags by the document's frames, even if it exports only some of those. One tag
 * that is out of range shows that this has happened, and then none can be trusted.
 */
static int add_tags(struct vgactl_sheet *sheet, json_object *tags, struct frame_range own)
{
	int first = sheet_count(sheet, SHEET_ANIMATIONS);
	bool trusted = true;

	for (size_t i = 0; i < length_of(tags); i++) {
		json_object *tag = json_object_array_get_idx(tags, i);
		const char *name = json_object_get_string(member(tag, "name")) ?: "";
		int lacking = add_tag(sheet, name, tag, own);

		if (lacking < 0)
			return blame(name);
		trusted &= !lacking;
	}
	for (int i = first; !trusted && i < sheet_count(sheet, SHEET_ANIMATIONS); i++)
		sheet_animations(sheet)[i].count = 0;
	return 0;
}

static int add_list(struct vgactl_sheet *sheet, const char *name, json_object *list,
		    json_object *numbers)
{
	int animation = sheet_count(sheet, SHEET_ANIMATIONS);

	if (vgl_sheet_add_animation(sheet, name, false, 0))
		return -1;
	for (size_t i = 0; i < length_of(list); i++) {
		json_object *item = json_object_array_get_idx(list, i);
		json_object *number = member(numbers, json_object_get_string(item) ?: "");
		int frame = json_object_get_int(number);

		if (!number) {
			sheet_animations(sheet)[animation].count = 0;
			break;
		}
		if (vgl_sheet_add_steps(sheet, frame, frame))
			return -1;
	}
	return 0;
}

int vgl_atlas_add_animations(struct vgactl_sheet *sheet, json_object *root, struct frame_range own,
			     json_object *numbers)
{
	json_object *lists = member(root, "animations");

	if (json_object_is_type(lists, json_type_object)) {
		json_object_object_foreach(lists, name, list)
			if (length_of(list) && add_list(sheet, name, list, numbers))
				return blame(name);
	}
	return add_tags(sheet, member(member(root, "meta"), "frameTags"), own);
}
#endif
