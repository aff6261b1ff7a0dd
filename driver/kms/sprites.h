/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_SPRITES_H
#define FPGA_VGA_SPRITES_H

#include "base/scene.h"

struct drm_file;
struct fpga_vga_device;

/* Whether @sprite would be visible after @change. */
static inline bool fpga_vga_sprite_stays_visible(const struct fpga_vga_sprite *sprite,
						 const struct drm_fpga_vga_sprite *change)
{
	if (change->change & FPGA_VGA_CHANGE_OWNER && change->owner == FPGA_VGA_OWNER_FREE)
		return false;
	return (change->change & FPGA_VGA_CHANGE_VISIBLE ? change : &sprite->attr)->flags &
	       FPGA_VGA_SPRITE_VISIBLE;
}

struct fpga_vga_scene *fpga_vga_sprites_change(struct fpga_vga_scene *old, struct drm_file *file,
					       const struct drm_fpga_vga_sprite *changes, u32 count,
					       u32 *bad_index);
bool fpga_vga_sprites_have_owner(const struct fpga_vga_scene *scene, u64 id);
struct fpga_vga_scene *fpga_vga_sprites_purge(struct fpga_vga_device *fvga,
					      struct fpga_vga_scene *old);

size_t fpga_vga_sprites_shared_bytes(const struct fpga_vga_scene *scene);
size_t fpga_vga_sprites_shared_limit(void);

#endif
