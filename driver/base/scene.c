// SPDX-License-Identifier: GPL-2.0
/* A scene: the sprites and the palette of fbdev, or of one DRM master. */

#include <linux/slab.h>
#include <linux/string.h>

#include "base/scene.h"
#include "kms/sprites.h"

#define NAMED_CORNERS	8
#define SMALL_PALETTE	64
#define CUBE_START	16
#define CUBE_SIDE	6
#define GREY_START	(CUBE_START + CUBE_SIDE * CUBE_SIDE * CUBE_SIDE)

/* The classic controller's eight colours and darker ones, then a cube and greys as in xterm. */
static u32 fpga_vga_default_color(unsigned int index)
{
	static const u32 named[CUBE_START] = {
		0x000000, 0xffffff, 0xff0000, 0x00ff00, 0x0000ff, 0xffff00, 0x00ffff, 0xff00ff,
		0x808080, 0xc0c0c0, 0x800000, 0x008000, 0x000080, 0x808000, 0x008080, 0x800080,
	};
	static const u8 level[CUBE_SIDE] = { 0x00, 0x5f, 0x87, 0xaf, 0xd7, 0xff };

	if (index < CUBE_START)
		return named[index];
	if (index >= GREY_START)
		return (8 + 10 * (index - GREY_START)) * 0x010101;

	index -= CUBE_START;
	return level[index / (CUBE_SIDE * CUBE_SIDE)] << 16 |
	       level[index / CUBE_SIDE % CUBE_SIDE] << 8 | level[index % CUBE_SIDE];
}

/* For a palette of 64: after the eight, which are its corners, the rest of a cube of side 4. */
static void fpga_vga_scene_set_small_cube(struct fpga_vga_scene *scene)
{
	unsigned int index = NAMED_CORNERS, i;

	for (i = 0; i < SMALL_PALETTE; i++) {
		u32 red = i >> 4, green = i >> 2 & 3, blue = i & 3;

		if (red % 3 || green % 3 || blue % 3)
			fpga_vga_scene_set_color(scene, index++,
						 (red << 16 | green << 8 | blue) * 0x55);
	}
}

/* @colors is how many entries the controller has. */
struct fpga_vga_scene *fpga_vga_scene_create(u32 colors)
{
	struct fpga_vga_scene *scene = kzalloc(sizeof(*scene), GFP_KERNEL);
	unsigned int i;

	if (!scene)
		return NULL;

	kref_init(&scene->ref);
	for (i = 0; i < FPGA_VGA_PALETTE_SIZE; i++)
		fpga_vga_scene_set_color(scene, i, fpga_vga_default_color(i));
	if (colors == SMALL_PALETTE)
		fpga_vga_scene_set_small_cube(scene);
	return scene;
}

struct fpga_vga_scene *fpga_vga_scene_copy(const struct fpga_vga_scene *old)
{
	struct fpga_vga_scene *scene = kmemdup(old, sizeof(*old), GFP_KERNEL);

	if (scene) {
		kref_init(&scene->ref);
		fpga_vga_sprites_get(scene->sprites);
	}
	return scene;
}

static void fpga_vga_scene_release(struct kref *ref)
{
	struct fpga_vga_scene *scene = container_of(ref, struct fpga_vga_scene, ref);

	fpga_vga_sprites_put(scene->sprites);
	kfree(scene);
}

struct fpga_vga_scene *fpga_vga_scene_get(struct fpga_vga_scene *scene)
{
	if (scene)
		kref_get(&scene->ref);
	return scene;
}

void fpga_vga_scene_put(struct fpga_vga_scene *scene)
{
	if (scene)
		kref_put(&scene->ref, fpga_vga_scene_release);
}

void fpga_vga_scene_assign(struct fpga_vga_scene **to, struct fpga_vga_scene *scene)
{
	fpga_vga_scene_get(scene);
	fpga_vga_scene_put(*to);
	*to = scene;
}

void fpga_vga_scene_set_color(struct fpga_vga_scene *scene, unsigned int index, u32 color)
{
	scene->palette[index] = color;
	if (index < FPGA_VGA_CONSOLE_COLORS)
		scene->own_colors[index] = color;
}

void fpga_vga_scene_drop_console_colors(struct fpga_vga_scene *scene)
{
	memcpy(scene->palette, scene->own_colors, sizeof(scene->own_colors));
}
