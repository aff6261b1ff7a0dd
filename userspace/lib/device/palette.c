// SPDX-License-Identifier: MIT
/* The library's copy of the palette, with its pending changes. */
#include <limits.h>
#include <string.h>

#include "device.h"

int vgl_palette_load(struct vgactl *vga)
{
	struct palette *palette = &vga->palette;
	uint32_t colors[FPGA_VGA_PALETTE_SIZE] = { 0 };
	struct drm_fpga_vga_get_scene request = { .palette = (uintptr_t)colors };

	if (palette->known || palette->changed_end || !device_has_scene(vga))
		return 0;
	if (vgl_get_scene(vga, &request))
		return -1;
	if (memcmp(palette->colors, colors, sizeof(colors))) {
		memcpy(palette->colors, colors, sizeof(colors));
		palette->cached = false;
	}
	palette->known = true;
	return 0;
}

void vgl_palette_forget(struct palette *palette)
{
	palette->known = false;
	palette->changed_first = 0;
	palette->changed_end = 0;
}

/* Finds the entry at the least squared distance in RGB. The lowest index wins a tie. */
static uint32_t search(const struct palette *palette, uint32_t rgb)
{
	int red = rgb >> 16, green = rgb >> 8 & 255, blue = rgb & 255, least = INT_MAX;
	uint32_t best = 0;

	for (uint32_t index = 0; index < palette->size && least; index++) {
		int entry = palette->colors[index];
		int r = (entry >> 16) - red, g = (entry >> 8 & 255) - green;
		int b = (entry & 255) - blue, distance = r * r + g * g + b * b;

		if (distance < least) {
			least = distance;
			best = index;
		}
	}
	return best;
}

uint8_t vgl_palette_nearest(struct palette *palette, uint32_t rgb)
{
	uint32_t *cached = &palette->nearest[rgb * 0x9e3779b1 >> (32 - NEAREST_CACHE_BITS)];

	if (!palette->cached) {
		/* A zero entry means black, which is only ever looked up in entry 0. */
		memset(palette->nearest, 0, sizeof(palette->nearest));
		palette->nearest[0] = search(palette, 0) << 24;
		palette->cached = true;
	}
	if ((*cached & RGB_MASK) != rgb)
		*cached = search(palette, rgb) << 24 | rgb;
	return *cached >> 24;
}

int vgl_palette_check_index(const struct vgactl *vga, uint32_t index)
{
	if (index >= vga->palette.size)
		return vgl_fail(EINVAL, "colour %u: the palette has entries 0 to %u", index,
				vga->palette.size - 1);
	return 0;
}

int vgl_color_to_rgb(struct vgactl *vga, vgactl_color color, uint32_t *rgb)
{
	uint32_t value = color & RGB_MASK;

	if (color == value) {
		*rgb = color;
		return 0;
	}
	if (!color_is_kind(color, VGACTL_INDEX(0)))
		return vgl_fail(EINVAL, "0x%08x is neither 0xrrggbb nor a palette index", color);
	if (vgl_palette_check_index(vga, value) || vgl_palette_load(vga))
		return -1;
	*rgb = vga->palette.colors[value];
	return 0;
}

static int load_range(struct vgactl *vga, int first, int count)
{
	int size = vga->palette.size;

	if (first < 0 || count < 0 || count > size - first)
		return vgl_fail(EINVAL, "the palette has entries 0 to %d", size - 1);
	return vgl_palette_load(vga);
}

int vgactl_get_palette(struct vgactl *vga, int first, int count, uint32_t *colors)
{
	vga->palette.known = false;
	if (load_range(vga, first, count))
		return -1;
	memcpy(colors, vga->palette.colors + first, count * sizeof(*colors));
	return 0;
}

int vgactl_set_palette(struct vgactl *vga, int first, int count, const vgactl_color *colors)
{
	struct palette *palette = &vga->palette;
	uint32_t rgb[FPGA_VGA_PALETTE_SIZE];

	/* A commit writes one range, so the entries between two changes must be fresh. */
	palette->known = false;
	if (load_range(vga, first, count))
		return -1;
	if (!count)
		return 0;
	for (int i = 0; i < count; i++)
		if (vgl_color_to_rgb(vga, colors[i], &rgb[i]))
			return -1;

	memcpy(palette->colors + first, rgb, count * sizeof(*rgb));
	palette->cached = false;
	if (!device_has_scene(vga))
		return 0;
	if (!palette->changed_end || (unsigned int)first < palette->changed_first)
		palette->changed_first = first;
	palette->changed_end = MAX(palette->changed_end, (unsigned int)(first + count));
	return 0;
}
