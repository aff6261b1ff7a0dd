/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_SCENE_H
#define FPGA_VGA_SCENE_H

#include <linux/kref.h>

#include <drm/fpga_vga_drm.h>

/* The palette entries that the console takes for itself. */
#define FPGA_VGA_CONSOLE_COLORS	16

/**
 * struct fpga_vga_scene - what goes with a framebuffer; never changes once it is shared
 * @ref: its reference count
 * @sprites: or NULL
 * @palette: each entry 0x00rrggbb
 * @own_colors: the start of @palette as it would be without the console
 * @sprites_hidden: @sprites are kept but not shown, since the console's mode has no room
 * @pattern: show colour bars in place of everything
 */
struct fpga_vga_scene {
	struct kref ref;
	struct fpga_vga_sprites *sprites;
	u32 palette[FPGA_VGA_PALETTE_SIZE];
	u32 own_colors[FPGA_VGA_CONSOLE_COLORS];
	bool sprites_hidden;
	bool pattern;
};

static inline struct fpga_vga_sprites *fpga_vga_scene_shown(const struct fpga_vga_scene *scene)
{
	return scene->sprites_hidden ? NULL : scene->sprites;
}

/* Programs write both 0xff00 and 0xffff for full brightness, so this does not round. */
static inline u32 fpga_vga_color_from_16(u16 red, u16 green, u16 blue)
{
	return (red >> 8) << 16 | (green >> 8) << 8 | blue >> 8;
}

struct fpga_vga_scene *fpga_vga_scene_create(u32 colors);
struct fpga_vga_scene *fpga_vga_scene_copy(const struct fpga_vga_scene *old);
struct fpga_vga_scene *fpga_vga_scene_get(struct fpga_vga_scene *scene);
void fpga_vga_scene_put(struct fpga_vga_scene *scene);
void fpga_vga_scene_assign(struct fpga_vga_scene **to, struct fpga_vga_scene *scene);

void fpga_vga_scene_set_color(struct fpga_vga_scene *scene, unsigned int index, u32 color);
void fpga_vga_scene_drop_console_colors(struct fpga_vga_scene *scene);

#endif
