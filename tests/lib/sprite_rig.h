/* SPDX-License-Identifier: MIT */
/* What the tests of sprite effects and of collisions share. */
#ifndef SPRITE_RIG_H
#define SPRITE_RIG_H

#include "rig.h"

/* A surface of noise. With @keyed a quarter of its pixels have its key, or in ARGB8888 are clear. */
struct vgactl_surface *noise_surface(int width, int height, enum vgactl_format format, bool keyed);

/* Gives a slot with an image random values of all attributes but position, angle and origin. */
void shuffle_attributes(int slot);

/* Puts a committed sprite on @picture by the manual's rule. With @shadow, its colours are black. */
void put_committed(const struct image *picture, int slot, int dx, int dy, bool shadow);

/* Reads a committed slot and the palette, which may be NULL, and maps its buffer if it has one. */
uint8_t *map_committed(int slot, struct drm_fpga_vga_sprite2 *sprite, uint32_t *palette,
		       struct drm_fpga_vga_buffer *buffer);
void unmap_committed(uint8_t *map, const struct drm_fpga_vga_buffer *buffer);

/* The attributes that the driver has for a slot. */
struct drm_fpga_vga_sprite2 committed(int slot);

struct vgactl_sprite_effects effects_of(int slot);

#endif
