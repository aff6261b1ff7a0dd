// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <string.h>

#include "atlas.h"
#include "warp.h"

#define SURFACE_WIDTH 2048
#define LEAST_BLOCKS 256

struct atlas_entry {
	uint64_t signature; /* or 0 */
	uint16_t x, y;
};

static bool is_exact_in_rgb565(uint32_t argb)
{
	uint32_t pixel = rgb565_narrow(argb);

	return argb <= RGB_MASK || (pixel != ATLAS_KEY && (OPAQUE | rgb565_widen(pixel)) == argb);
}

static bool is_tinted(const struct layer *layer)
{
	for (int i = 0; i < layer->stamp_count; i++)
		if (layer->stamps[i].piece.tint != NO_TINT)
			return true;
	return layer->tint != NO_TINT && layer_has_picture(layer);
}

static bool fits_rgb565(const struct vgactl_map *map)
{
	if (map->has_blend_modes)
		return false;
	for (int i = 0; i < map->info.layer_count; i++)
		if (is_tinted(map->layers[i]))
			return false;
	for (const struct sheet *sheet = map->sheets; sheet; sheet = sheet->next)
		for (int i = 0; i < sheet->image->width * sheet->image->height; i++)
			if (!is_exact_in_rgb565(sheet->image->pixels[i]))
				return false;
	return is_exact_in_rgb565(map->info.background);
}

int vgl_atlas_format(const struct vgactl_map *map, enum vgactl_format format)
{
	if (format == VGACTL_FORMAT_AUTO)
		return fits_rgb565(map) ? VGACTL_FORMAT_RGB565 : VGACTL_FORMAT_ARGB8888;
	if (format != VGACTL_FORMAT_RGB565 && format != VGACTL_FORMAT_ARGB8888)
		return vgl_fail(EINVAL, "a scroller's format is auto, rgb565 or argb8888");
	return format;
}

int vgl_atlas_init(struct atlas *atlas, struct vgactl *vga, int count, enum vgactl_format format)
{
	int rows;

	atlas->columns = SURFACE_WIDTH / atlas->width;
	rows = MIN(DIV_ROUND_UP(MAX(count, LEAST_BLOCKS), atlas->columns),
		   VGACTL_SURFACE_MAX_SIZE / atlas->height);
	atlas->capacity = atlas->columns * rows;
	for (atlas->mask = 1; atlas->mask < 2U * atlas->capacity;)
		atlas->mask = 2 * atlas->mask + 1;

	atlas->entries = vgl_alloc(atlas->mask + 1, sizeof(*atlas->entries));
	if (!atlas->entries)
		return -1;
	atlas->surface = vgactl_surface_new(vga, SURFACE_WIDTH, rows * atlas->height, format);
	atlas->pixels = atlas->surface ? vgactl_surface_map(atlas->surface) : NULL;
	return atlas->pixels ? 0 : -1;
}

void vgl_atlas_release(struct atlas *atlas)
{
	vgactl_surface_free(atlas->surface);
	free(atlas->entries);
}

static uint64_t mix(uint64_t hash, uint64_t value)
{
	hash = (hash ^ value) * 0x9e3779b97f4a7c15;
	return hash ^ hash >> 32;
}

static uint64_t pair(uint32_t high, uint32_t low)
{
	return (uint64_t)high << 32 | low;
}

/* Objects that are warped alike share their blocks. */
static uint64_t sign_warp(uint64_t hash, const struct warp *warp)
{
	uint64_t words[sizeof(*warp) / sizeof(uint64_t)];

	memcpy(words, warp, sizeof(words));
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		hash = mix(hash, words[i]);
	return hash;
}

static void sign_piece(struct walk *walk, const struct piece *piece)
{
	uint64_t *hash = walk->context;

	*hash = mix(*hash, (uintptr_t)piece->region);
	*hash = mix(*hash, pair(piece->x - walk->area.left, piece->y - walk->area.top));
	*hash = mix(*hash, pair(piece->width, piece->height));
	*hash = mix(*hash, pair(piece->flags, piece->tint));
	if (unlikely(piece->warp))
		*hash = sign_warp(*hash, piece->warp);
}

uint64_t vgl_atlas_signature(const struct atlas *atlas, const struct stack *stack, int x, int y,
			     bool *animated)
{
	uint64_t hash = mix(0, pair(1, stack->background));
	struct walk walk = {
		.area = { x, y, x + atlas->width, y + atlas->height },
		.visit = sign_piece,
		.context = &hash,
	};

	vgl_map_walk(atlas->map, stack->first, stack->end, &walk);
	*animated = walk.animated;
	return hash ?: 1;
}

static uint16_t to_rgb565(uint32_t argb)
{
	uint16_t pixel;

	if (argb >> 24 < 128)
		return ATLAS_KEY;
	pixel = rgb565_narrow(argb_unpremultiply(argb));
	return pixel == ATLAS_KEY ? pixel - 1 : pixel;
}

/* No queued copy reads an unused part of the atlas, so this need not wait for the engine. */
static void store(const struct atlas *atlas, const struct atlas_entry *entry)
{
	const struct drm_fpga_vga_surface *layout = &atlas->surface->layout;
	unsigned int bytes = format_bytes(layout->format);
	uint8_t *to = atlas->pixels + entry->y * layout->pitch + entry->x * bytes;
	const uint32_t *from = atlas->canvas;

	for (int y = 0; y < atlas->height; y++, to += layout->pitch, from += atlas->width) {
		if (bytes == sizeof(*from))
			memcpy(to, from, atlas->width * bytes);
		else
			for (int x = 0; x < atlas->width; x++)
				pixel_store(to, sizeof(uint16_t), x, to_rgb565(from[x]));
	}
}

static struct atlas_entry *look_up(const struct atlas *atlas, uint64_t signature)
{
	uint32_t at = signature & atlas->mask;

	while (atlas->entries[at].signature && atlas->entries[at].signature != signature)
		at = (at + 1) & atlas->mask;
	return &atlas->entries[at];
}

/* The planes have their own copies of the blocks, so a full atlas can simply be emptied. */
static int empty(struct atlas *atlas)
{
	if (vgactl_finish(atlas->surface->vga))
		return -1;
	memset(atlas->entries, 0, (atlas->mask + 1) * sizeof(*atlas->entries));
	atlas->used = 0;
	return 0;
}

int vgl_atlas_find(struct atlas *atlas, const struct stack *stack, int x, int y, uint64_t signature,
		   struct vgactl_point *place)
{
	struct atlas_entry *entry = look_up(atlas, signature);

	if (!entry->signature) {
		struct canvas canvas = { atlas->canvas,
					 { x, y, x + atlas->width, y + atlas->height } };

		if (atlas->used == atlas->capacity && empty(atlas))
			return -1;
		entry = look_up(atlas, signature);
		entry->signature = signature;
		entry->x = atlas->used % atlas->columns * atlas->width;
		entry->y = atlas->used / atlas->columns * atlas->height;
		atlas->used++;

		vgl_canvas_fill(&canvas, stack->background);
		vgl_map_paint(atlas->map, stack->first, stack->end, &canvas);
		store(atlas, entry);
	}
	*place = (struct vgactl_point){ entry->x, entry->y };
	return 0;
}
