/* SPDX-License-Identifier: MIT */
#ifndef SCENES_H
#define SCENES_H

#include "lv_vgactl.h"

/* A screen, and what changes in it for each frame. */
struct scene {
	const char *name;
	void (*create)(void);
	void (*change)(int frame);
};

extern const struct scene dashboard_scene;
/* The last scene of each list has no name. */
extern const struct scene awkward_scenes[], mishap_scenes[], shortage_scenes[];

/* NULL while the software renderer plays. */
extern struct vgactl *back_end_device;

#define IMAGE_OF(pixels, format, width, height)                                \
	{                                                                      \
		.header = { .magic = LV_IMAGE_HEADER_MAGIC,                    \
			    .cf = LV_COLOR_FORMAT_##format,                    \
			    .w = (width),                                      \
			    .h = (height),                                     \
			    .stride = sizeof(pixels) / (height) },             \
		.data_size = sizeof(pixels), .data = (const uint8_t *)(pixels) \
	}

lv_obj_t *add_box(lv_obj_t *parent, int x, int y, int width, int height, uint32_t rgb);

/* LVGL's own renderer, drawing straight on two flipped pages as LVGL's DRM driver has it do. */
lv_display_t *software_display(struct vgactl *vga, lv_display_rotation_t rotation);

#endif
