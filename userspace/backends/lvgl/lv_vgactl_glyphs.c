// SPDX-License-Identifier: MIT
/*
 * The atlas: one A8 surface that holds the glyphs in use, side by side in rows. A constant font's
 * glyph is known by its number. Any other font may be replaced by a new one at the same address, so
 * its glyph is known by a hash of the pixels.
 */
#include <stdlib.h>
#include <string.h>

#include "lv_vgactl_private.h"

#define ATLAS_SIZE 1024
#define INDEX_BITS 12
#define INDEX_SIZE (1 << INDEX_BITS)
#define KNOWN_FONTS 16

struct entry {
	const lv_font_t *font; /* NULL if @id is a hash */
	uint64_t id;
	uint16_t x, y, width, height; /* no width if the entry is free */
};

struct lvv_glyphs {
	struct vgactl_surface *atlas;
	uint8_t *pixels;
	int x, y, bottom; /* the next free place in the last row, and where that row ends */
	bool full;
	uint32_t generation;
	struct known_font {
		const lv_font_t *font;
		bool constant;
	} fonts[KNOWN_FONTS];
	unsigned int font_count, count;
	struct entry index[INDEX_SIZE]; /* a hash table with linear probing */
};

bool lvv_font_is_constant(struct lvv_display *owner, const lv_font_t *font)
{
	struct lvv_glyphs *glyphs = owner->glyphs;
	struct known_font *known = glyphs->fonts;

	for (; known < glyphs->fonts + KNOWN_FONTS; known++)
		if (known->font == font)
			return known->constant;
	known = &glyphs->fonts[glyphs->font_count++ % KNOWN_FONTS];
	*known = (struct known_font){ font, font->get_glyph_bitmap == lv_font_get_bitmap_fmt_txt &&
						    lvv_is_constant(font) };
	return known->constant;
}

/* Returns the glyph's entry, or the free one that it would take. */
static struct entry *look_up(struct lvv_glyphs *glyphs, const lv_font_t *font, uint64_t id)
{
	uint32_t at = ((uint32_t)id + (uint32_t)(uintptr_t)font) * 0x9e3779b1U >> (32 - INDEX_BITS);

	for (;; at = (at + 1) % INDEX_SIZE) {
		struct entry *entry = &glyphs->index[at];

		if (!entry->width || (entry->id == id && entry->font == font))
			return entry;
	}
}

/* Gives the glyph as a byte for each pixel, whatever the font stores. */
static const uint8_t *find_pixels(lv_draw_glyph_dsc_t *glyph, size_t *stride)
{
	const lv_draw_buf_t *buffer;

	if (glyph->format == LV_FONT_GLYPH_FORMAT_A8 &&
	    lv_font_has_static_bitmap(glyph->g->resolved_font)) {
		*stride = glyph->g->stride ? glyph->g->stride : glyph->g->box_w;
		return lv_font_get_glyph_static_bitmap(glyph->g);
	}
	buffer = lv_font_get_glyph_bitmap(glyph->g, glyph->_draw_buf);
	if (!buffer)
		return NULL;
	*stride = buffer->header.stride;
	return buffer->data;
}

/* This is FNV-1a. */
static uint64_t hash(const uint8_t *pixels, size_t stride, int width, int height)
{
	uint64_t sum = 0xcbf29ce484222325 ^ (uint64_t)width << 32;

	for (; height--; pixels += stride)
		for (int x = 0; x < width; x++)
			sum = (sum ^ pixels[x]) * 0x100000001b3;
	return sum;
}

/* The core reads only older places, so the CPU can write a new one without waiting. */
static bool store(struct lvv_glyphs *glyphs, struct entry *to, struct entry entry,
		  const uint8_t *pixels, size_t stride)
{
	if (entry.width > ATLAS_SIZE || entry.height > ATLAS_SIZE)
		return false;
	if (glyphs->x + entry.width > ATLAS_SIZE) {
		glyphs->x = 0;
		glyphs->y = glyphs->bottom;
	}
	glyphs->full |= glyphs->y + entry.height > ATLAS_SIZE || glyphs->count > INDEX_SIZE * 3 / 4;
	if (glyphs->full)
		return false;

	entry.x = glyphs->x;
	entry.y = glyphs->y;
	for (int y = 0; y < entry.height; y++)
		memcpy(glyphs->pixels + (entry.y + y) * ATLAS_SIZE + entry.x, pixels + y * stride,
		       entry.width);
	glyphs->x += entry.width;
	glyphs->bottom = LV_MAX(glyphs->bottom, entry.y + entry.height);
	glyphs->count++;
	*to = entry;
	return true;
}

bool lvv_glyph_find(struct lvv_display *owner, lv_draw_glyph_dsc_t *glyph, struct vgactl_rect *part)
{
	const lv_font_glyph_dsc_t *g = glyph->g;
	struct entry wanted = { g->resolved_font, g->gid.index, 0, 0, g->box_w, g->box_h }, *entry;
	bool constant = lvv_font_is_constant(owner, wanted.font);
	const uint8_t *pixels;
	size_t stride;

	entry = constant ? look_up(owner->glyphs, wanted.font, wanted.id) : NULL;
	if (!entry || !entry->width) {
		pixels = find_pixels(glyph, &stride);
		if (!pixels)
			return false;
		if (!constant) {
			wanted.font = NULL;
			wanted.id = hash(pixels, stride, wanted.width, wanted.height);
			entry = look_up(owner->glyphs, NULL, wanted.id);
		}
		if (!entry->width && !store(owner->glyphs, entry, wanted, pixels, stride))
			return false;
	}
	*part = (struct vgactl_rect){ entry->x, entry->y, entry->width, entry->height };
	return true;
}

struct vgactl_surface *lvv_glyphs_begin(struct lvv_display *owner, uint32_t *generation)
{
	struct lvv_glyphs *glyphs = owner->glyphs;

	if (!glyphs) {
		glyphs = owner->glyphs = calloc(1, sizeof(*glyphs));
		if (!glyphs)
			return NULL;
	}
	if (!glyphs->atlas)
		glyphs->atlas = lvv_surface_new(owner, ATLAS_SIZE, ATLAS_SIZE, VGACTL_FORMAT_A8, 0);
	if (glyphs->atlas && (!glyphs->pixels || glyphs->full)) {
		glyphs->pixels = vgactl_surface_begin_access(glyphs->atlas, 0);
		memset(glyphs->index, 0, sizeof(glyphs->index));
		glyphs->x = glyphs->y = glyphs->bottom = glyphs->count = 0;
		glyphs->full = false;
		glyphs->generation++;
	}
	*generation = glyphs->generation;
	return glyphs->pixels ? glyphs->atlas : NULL;
}

void lvv_glyphs_free(struct lvv_display *owner)
{
	if (owner->glyphs)
		vgactl_surface_free(owner->glyphs->atlas);
	free(owner->glyphs);
	owner->glyphs = NULL;
}
