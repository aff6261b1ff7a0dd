/* SPDX-License-Identifier: MIT */
/* What the readers of an atlas's JSON share. It may be included only if HAVE_JSON is defined. */
#ifndef VGL_SHEET_ATLAS_H
#define VGL_SHEET_ATLAS_H

#include "file/json_text.h"
#include "sheet.h"

/* Gives NULL unless @object is an object with that member. */
static inline json_object *member(json_object *object, const char *key)
{
	json_object *value = NULL;

	json_object_object_get_ex(object, key, &value);
	return value;
}

/* Gives 0 for anything but an array. */
static inline size_t length_of(json_object *array)
{
	return json_object_is_type(array, json_type_array) ? json_object_array_length(array) : 0;
}

/* atlas_frame.c: leaves @number alone if the member is missing. It may be written as a string. */
int vgl_atlas_number(json_object *object, const char *key, int most, int32_t *number);
/* Adds a frame to the sheet, and says where its pixels are. */
int vgl_atlas_add_frame(struct vgactl_sheet *sheet, const char *name, json_object *frame,
			struct piece *piece);

/* The frames that one file has given to a sheet. */
struct frame_range {
	int first, count;
};

/* atlas_animation.c: adds the animations of one file. @numbers maps each frame's name to it. */
int vgl_atlas_add_animations(struct vgactl_sheet *sheet, json_object *root, struct frame_range own,
			     json_object *numbers);

#endif
