// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Scenes and display lists
 *
 * A scene is a set of sprites and a palette. A display list is the back end's form of a scene's
 * sprites for one mode. Both are reference-counted and never change once they are shared: a
 * commit edits a copy.
 *
 * A display list holds its scene, and a scene holds its sprites' buffers. That chain keeps an
 * image alive for as long as the hardware may read it. This file creates, copies and frees
 * scenes; kms/sprites.c edits their sprites.
 */

#include <linux/slab.h>
#include <linux/string.h>

#include "base/gem.h"
#include "base/scene.h"

#define NAMED_CORNERS	8
#define SMALL_PALETTE	64
#define CUBE_START	16
#define CUBE_SIDE	6
#define GREY_START	(CUBE_START + CUBE_SIDE * CUBE_SIDE * CUBE_SIDE)

/* The eight corners of the colour cube and darker ones, then a cube and greys as in xterm. */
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

/* Fills a 64-entry palette with a 4x4x4 cube, whose corners are the first eight entries already. */
static void fpga_vga_scene_set_small_cube(struct fpga_vga_scene *scene)
{
	unsigned int index = NAMED_CORNERS, i;

	for (i = 0; i < SMALL_PALETTE; i++) {
		u32 red = i >> 4, green = i >> 2 & 3, blue = i & 3;

		if (red % 3 || green % 3 || blue % 3)
			scene->palette[index++] = (red << 16 | green << 8 | blue) * 0x55;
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
		scene->palette[i] = fpga_vga_default_color(i);
	if (colors == SMALL_PALETTE)
		fpga_vga_scene_set_small_cube(scene);
	return scene;
}

static struct fpga_vga_scene *fpga_vga_scene_dup(struct fpga_vga_scene *old, u32 count,
						 bool new_images)
{
	struct fpga_vga_scene *new = kvmalloc(struct_size(new, sprites, count), GFP_KERNEL);
	u32 i;

	if (!new)
		return NULL;

	*new = *old;
	memcpy(new->sprites, old->sprites, flex_array_size(old, sprites, old->count));
	memset(new->sprites + old->count, 0, flex_array_size(new, sprites, count - old->count));
	kref_init(&new->ref);
	new->count = count;

	new->keeper = new_images || !old->count ? NULL : fpga_vga_scene_get(old->keeper ?: old);
	for (i = 0; !new->keeper && i < old->count; i++)
		if (new->sprites[i].obj)
			drm_gem_object_get(new->sprites[i].obj);
	return new;
}

/* Returns a copy in which all but the sprites may be changed, or NULL. */
struct fpga_vga_scene *fpga_vga_scene_copy(struct fpga_vga_scene *old)
{
	return fpga_vga_scene_dup(old, old->count, false);
}

/* Gives an unshared scene a new sprites_id, so that no existing display list matches it. */
void fpga_vga_scene_renew_id(struct fpga_vga_scene *scene)
{
	static atomic_t last_id;

	/* Display lists use 0 for no id. */
	scene->sprites_id = atomic_inc_return(&last_id) ?: atomic_inc_return(&last_id);
}

/*
 * Returns a copy whose first @count sprites may be changed too, or NULL. Unless @new_images
 * they must keep their images, which saves taking a reference on each.
 */
struct fpga_vga_scene *fpga_vga_scene_copy_for_sprites(struct fpga_vga_scene *old, u32 count,
						       bool new_images)
{
	struct fpga_vga_scene *new = fpga_vga_scene_dup(old, max(count, old->count), new_images);

	if (new)
		fpga_vga_scene_renew_id(new);
	return new;
}

static void fpga_vga_scene_release(struct kref *ref)
{
	struct fpga_vga_scene *scene = container_of(ref, struct fpga_vga_scene, ref);
	u32 i;

	for (i = 0; !scene->keeper && i < scene->count; i++)
		fpga_vga_gem_put_async(scene->sprites[i].obj);
	fpga_vga_scene_put(scene->keeper);
	kvfree(scene);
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

static void fpga_vga_display_list_release(struct kref *ref)
{
	struct fpga_vga_display_list *list = container_of(ref, struct fpga_vga_display_list, ref);

	fpga_vga_scene_put(list->scene);
	kvfree(list);
}

struct fpga_vga_display_list *fpga_vga_display_list_get(struct fpga_vga_display_list *list)
{
	if (list)
		kref_get(&list->ref);
	return list;
}

void fpga_vga_display_list_put(struct fpga_vga_display_list *list)
{
	if (list)
		kref_put(&list->ref, fpga_vga_display_list_release);
}
