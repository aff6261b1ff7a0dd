/* SPDX-License-Identifier: MIT */
/*
 * Blocks of a map, ready for the engine to copy. The engine can neither blend nor flip, so the CPU
 * composes a block the first time that it is needed. A map is made of the same few over and over.
 */
#ifndef VGL_ATLAS_H
#define VGL_ATLAS_H

#include "device/device.h"
#include "map.h"

#define BLOCK_MAX_SIZE 64

/* Magenta stands for transparent in RGB565. */
#define ATLAS_KEY 0xf81f

/* Layers that move together, and so are composed as one. */
struct stack {
	int first, end;
	uint32_t background;
};

struct atlas_entry;

struct atlas {
	const struct vgactl_map *map;
	int width, height; /* of a block */
	struct vgactl_surface *surface;
	uint8_t *pixels;
	int columns, capacity, used;
	struct atlas_entry *entries; /* a hash table, at most half full */
	uint32_t mask;
	uint32_t canvas[BLOCK_MAX_SIZE * BLOCK_MAX_SIZE];
};

/* The format that @format, which may be VGACTL_FORMAT_AUTO, means for this map; or -1. */
int vgl_atlas_format(const struct vgactl_map *map, enum vgactl_format format);

/* Its map and block size are filled in. It gets room for at least @count blocks. */
int vgl_atlas_init(struct atlas *atlas, struct vgactl *vga, int count, enum vgactl_format format);
void vgl_atlas_release(struct atlas *atlas);

/* A hash, never 0, of what is in the block whose top left is @x,@y. */
uint64_t vgl_atlas_signature(const struct atlas *atlas, const struct stack *stack, int x, int y,
			     bool *animated);

/* Finds where that block is in the atlas's surface, and if need be puts it there. */
int vgl_atlas_find(struct atlas *atlas, const struct stack *stack, int x, int y, uint64_t signature,
		   struct vgactl_point *place);

#endif
