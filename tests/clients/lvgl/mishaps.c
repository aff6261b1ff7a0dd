// SPDX-License-Identifier: MIT
/* Scenes in which something goes wrong for the back end, and the picture must still come out. */
#include <dlfcn.h>
#include <err.h>

#include "scenes.h"

#define CROWD 40
#define MOST_HOGS 256

static lv_obj_t *moved, *moved_once;

static void create_boxes(void)
{
	moved_once = add_box(lv_screen_active(), 20, 20, 100, 100, 0x2080ff);
	moved = add_box(lv_screen_active(), 0, 300, 50, 50, 0xff4040);
}

static void move(int frame)
{
	lv_obj_set_x(moved, frame * 70);
}

/* The driver refuses one frame, because it has too many sprites on a line. */

static void crowd_a_line(void)
{
	for (int slot = 0; slot < CROWD; slot++) {
		struct vgactl_surface *line =
			vgactl_surface_new(back_end_device, 400, 1, VGACTL_FORMAT_ARGB8888);

		if (!line || vgactl_sprite_set_surface(back_end_device, slot, line) ||
		    vgactl_sprite_show(back_end_device, slot, true))
			errx(1, "%s", vgactl_error());
	}
}

static void change_refused(int frame)
{
	move(frame);
	if (frame == 2)
		lv_obj_set_x(moved_once, 200);
	if (frame == 2 && back_end_device)
		crowd_a_line();
	if (frame == 3 && back_end_device)
		vgactl_discard(back_end_device);
}

/* A plugin is unloaded, and another has its own constant image and font at the same addresses. */

static const void *show_plugin(const char *path)
{
	static void *plugin;
	const void *image;
	lv_obj_t *label;

	lv_obj_clean(lv_screen_active());
	if (plugin)
		dlclose(plugin);
	plugin = dlopen(path, RTLD_NOW);
	if (!plugin)
		errx(1, "%s", dlerror());
	image = dlsym(plugin, "plugin_image");
	lv_image_set_src(lv_image_create(lv_screen_active()), image);
	label = lv_label_create(lv_screen_active());
	lv_obj_set_style_text_font(label, dlsym(plugin, "plugin_font"), 0);
	lv_label_set_text(label, "AAAA");
	lv_obj_center(label);
	return image;
}

static const void *first_image;

static void create_plugin(void)
{
	first_image = show_plugin("./lvgl-plugin-1.so");
}

static void change_plugin(int frame)
{
	if (frame == 3 && show_plugin("./lvgl-plugin-2.so") != first_image)
		errx(1, "the second plugin is not where the first was");
}

const struct scene mishap_scenes[] = {
	{ "refused-frame", create_boxes, change_refused },
	{ "plugins", create_plugin, change_plugin },
	{ 0 },
};

/* The rest take all of the video memory, so they need a device with a region of its own. */

static struct vgactl_surface *hogs[MOST_HOGS];
static int hog_count;

static void take_memory(void)
{
	for (int side = 1024; back_end_device && side >= 32; side /= 2) {
		while ((hogs[hog_count] = vgactl_surface_new(back_end_device, side, side,
							     VGACTL_FORMAT_ARGB8888)))
			if (++hog_count == MOST_HOGS)
				errx(1, "video memory does not run out");
	}
}

static void free_memory(void)
{
	while (hog_count)
		vgactl_surface_free(hogs[--hog_count]);
}

/* There is room for the corner that shows of the first translucent tile, but not for the others. */
static void create_tiles(void)
{
	static uint32_t pixels[] = { [0 ... 200 * 200 - 1] = 0x80008040 };
	static const lv_image_dsc_t tile = IMAGE_OF(pixels, ARGB8888, 200, 200);
	lv_obj_t *image = lv_image_create(lv_screen_active());

	lv_image_set_src(image, &tile);
	lv_obj_set_size(image, 190, 190);
	lv_image_set_inner_align(image, LV_IMAGE_ALIGN_TILE);
	lv_image_set_offset_x(image, 20);
	lv_image_set_offset_y(image, 20);
	create_boxes();
	if (back_end_device) {
		struct vgactl_surface *spare =
			vgactl_surface_new(back_end_device, 32, 32, VGACTL_FORMAT_ARGB8888);

		take_memory();
		vgactl_surface_free(spare);
	}
}

static void set_depth(int depth)
{
	if (vgactl_set_mode(back_end_device, NULL, depth))
		errx(1, "%s", vgactl_error());
	lv_obj_invalidate(lv_screen_active());
}

/* The screen gets deeper, and there is no room for the back end's larger frame. */
static void create_frameless(void)
{
	create_boxes();
	if (!back_end_device)
		return;
	free_memory();
	set_depth(16);
	lv_refr_now(NULL);
	set_depth(32);
	take_memory();
}

/* A turned display can show nothing without the frame, so it gets the memory back in time. */
static void change_frameless(int frame)
{
	move(frame);
	if (frame == 3 && lv_display_get_rotation(NULL))
		free_memory();
}

static void change_regained(int frame)
{
	move(frame);
	if (frame == 3)
		free_memory();
}

const struct scene shortage_scenes[] = {
	{ "no-room-for-tiles", create_tiles, move },
	{ "no-room-for-frame", create_frameless, change_frameless },
	{ "room-again", create_boxes, change_regained },
	{ 0 },
};
