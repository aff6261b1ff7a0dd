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
/* What LVGL's demos leave out. The last has no name. */
extern const struct scene awkward_scenes[];

/* LVGL's own renderer, drawing straight on two flipped pages as LVGL's DRM driver has it do. */
lv_display_t *software_display(struct vgactl *vga, lv_display_rotation_t rotation);

#endif
