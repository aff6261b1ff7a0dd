/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_SPRITES_H
#define FPGA_VGA_SPRITES_H

#include <linux/kref.h>

#include <drm/fpga_vga_drm.h>

struct drm_file;
struct drm_gem_object;
struct fpga_vga_screen;

/**
 * struct fpga_vga_slot - one sprite; all zero if the slot is free
 * @sprite: its attributes, with no handle
 * @obj: its image's buffer, or NULL
 * @holder: the &fpga_vga_file.id that it is private to, or 0
 */
struct fpga_vga_slot {
	struct drm_fpga_vga_sprite sprite;
	struct drm_gem_object *obj;
	u64 holder;
};

/**
 * struct fpga_vga_sprites - all sprites of a scene; never changes once it is shared
 * @ref: its reference count
 * @keeper: an earlier set with the same images, whose references on them this
 *	one borrows; or NULL if it has its own
 * @count: slots from this one on are free
 * @slots: by index
 *
 * A NULL pointer stands for a set with every slot free.
 */
struct fpga_vga_sprites {
	struct kref ref;
	struct fpga_vga_sprites *keeper;
	u32 count;
	struct fpga_vga_slot slots[];
};

struct fpga_vga_sprites *fpga_vga_sprites_get(struct fpga_vga_sprites *sprites);
void fpga_vga_sprites_put(struct fpga_vga_sprites *sprites);

int fpga_vga_sprites_change(struct fpga_vga_sprites **sprites, struct drm_file *file,
			    const struct drm_fpga_vga_sprite *changes, u32 count, u32 *bad_index);
int fpga_vga_sprites_purge(struct fpga_vga_sprites **sprites, struct fpga_vga_screen *screen);

size_t fpga_vga_sprites_shared_bytes(const struct fpga_vga_sprites *sprites);
size_t fpga_vga_sprites_shared_limit(void);

#endif
