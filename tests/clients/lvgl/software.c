// SPDX-License-Identifier: MIT
/* The display that ours is compared with. It uses nothing of the back end. */
#include <err.h>
#include <stdlib.h>

#include "lvgl_private.h"
#include "scenes.h"

static void flip(lv_display_t *display, const lv_area_t *area, uint8_t *pixels)
{
	if (lv_display_flush_is_last(display) &&
	    vgactl_frame(lv_display_get_driver_data(display)) < 0)
		errx(1, "%s", vgactl_error());
	lv_display_flush_ready(display);
}

/* A turned display has one buffer of its own, which LVGL's own function turns onto the page. */
static void turn_and_flip(lv_display_t *display, const lv_area_t *area, uint8_t *pixels)
{
	struct vgactl_surface *screen = vgactl_screen(lv_display_get_driver_data(display));
	lv_color_format_t format = lv_display_get_color_format(display);
	int width = lv_area_get_width(area);

	lv_draw_sw_rotate(pixels, vgactl_surface_map(screen), width, lv_area_get_height(area),
			  lv_draw_buf_width_to_stride(width, format), vgactl_surface_pitch(screen),
			  lv_display_get_rotation(display), format);
	flip(display, area, pixels);
}

lv_display_t *software_display(struct vgactl *vga, lv_display_rotation_t rotation)
{
	struct vgactl_surface *screen = vgactl_screen(vga);
	int height = vgactl_surface_height(screen), pitch = vgactl_surface_pitch(screen);
	lv_display_t *display = lv_display_create(vgactl_surface_width(screen), height);
	void *pages[2];

	if (vgactl_set_buffering(vga, VGACTL_DOUBLE))
		errx(1, "%s", vgactl_error());
	for (int i = 0; i < 2; i++) {
		pages[i] = vgactl_surface_map(screen);
		if (!pages[i] || vgactl_clear(screen, 0) || vgactl_frame(vga) < 0)
			errx(1, "%s", vgactl_error());
	}
	lv_display_set_color_format(display, vgactl_surface_format(screen) == VGACTL_FORMAT_RGB565 ?
						     LV_COLOR_FORMAT_RGB565 :
						     LV_COLOR_FORMAT_XRGB8888);
	lv_display_set_rotation(display, rotation);
	if (rotation)
		lv_display_set_buffers(display, malloc(pitch * height), NULL, pitch * height,
				       LV_DISPLAY_RENDER_MODE_FULL);
	else
		lv_display_set_buffers(display, pages[0], pages[1], pitch * height,
				       LV_DISPLAY_RENDER_MODE_DIRECT);
	/* LVGL 9.3 can lose translucent layers where it cuts a frame up for several threads. */
	lv_display_set_tile_cnt(display, 1);
	lv_display_set_driver_data(display, vga);
	lv_display_set_flush_cb(display, rotation ? turn_and_flip : flip);
	return display;
}
