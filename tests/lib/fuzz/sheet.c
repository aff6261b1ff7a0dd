// SPDX-License-Identifier: MIT
/*
 * The input is two atlases, parted by a 0 byte. It opens no real file. What follows another 0 byte
 * is written over the table that would be stored with a sprite, which any program can change.
 */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "sheet/sheet.h"

static bool is_up_to(int number, int most)
{
	return number >= 0 && number <= most;
}

static void use(const struct vgactl_sheet *sheet, const struct vgactl_image *image, size_t seed)
{
	struct vgactl_sheet_animation animation;
	struct vgactl_sheet_frame frame;

	for (int i = 0; !vgactl_sheet_get_frame(sheet, i, &frame); i++) {
		assert(rect_is_inside(frame.source, image->width, image->height));
		assert(i > 9 || is_up_to(vgactl_sheet_find_frame(sheet, frame.name), i));
	}
	for (int i = 0; !vgactl_sheet_get_animation(sheet, i, &animation); i++) {
		int number = vgactl_sheet_frame_at(sheet, i, seed);

		assert(is_up_to(vgactl_sheet_find_animation(sheet, animation.name), i));
		assert(!animation.frame_count || !vgactl_sheet_get_frame(sheet, number, &frame));
	}
}

/* Each pair of bytes is a place and a value. */
static void use_table(const struct vgactl_sheet *sheet, const uint8_t *damage, size_t size)
{
	size_t length = vgl_table_size(sheet);
	uint8_t *table = calloc(length, 1);
	struct vgactl_sheet *copy;

	vgl_table_write(sheet, table);
	for (size_t i = 0; i + 1 < size; i += 2)
		table[damage[i] % length] = damage[i + 1];
	copy = vgl_table_read(table, length, sheet->image->width, sheet->image->height);
	assert(copy || size > 1);
	if (copy)
		use(copy, sheet->image, size);
	vgactl_sheet_free(copy);
	free(table);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct vgactl_image *image, *plain;
	struct vgactl_file files[] = {
		{ .name = "a" }, { .name = "b" }, { .name = "a.png" }, { .name = "b.png" }
	};
	struct vgactl_sheet *sheet;
	size_t at = 0;

	image = image ?: vgactl_image_new_indexed(20, 20, &(uint32_t){ 0 }, 1);
	plain = plain ?: vgactl_image_new(20, 20);
	files[2].image = image;
	files[3].image = plain;
	for (size_t i = 0; i < 2; i++) {
		files[i].data = data + at;
		files[i].size = strnlen(files[i].data, size - at);
		at += files[i].size + (at + files[i].size < size);
	}
	sheet = vgactl_sheet_decode(files, 4);
	if (sheet) {
		use(sheet, sheet->image, size);
		use_table(sheet, data + at, size - at);
	}
	vgactl_sheet_free(sheet);
	return 0;
}
