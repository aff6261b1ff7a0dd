// SPDX-License-Identifier: MIT
#include "layout.h"

#include <string.h>

#define TAB_CELLS 8

static const uint8_t blank[FONT_MAX_PITCH * VGACTL_FONT_MAX_HEIGHT];

/* The font's own replacement character, or else a hollow box. */
static const uint8_t *stand_in(struct layout *layout)
{
	const struct vgactl_font *font = layout->font;
	const uint8_t *own = vgl_font_glyph(font, REPLACEMENT_CHARACTER, 0);

	if (own || layout->box_drawn)
		return own ?: layout->box;
	memset(layout->box, 0, sizeof(layout->box));
	for (int y = 0; y < font->height; y++)
		for (int x = 0; x < font->width; x++)
			if (is_on_box(font, x, y))
				set_bit(layout->box + y * font->pitch, x);
	layout->box_drawn = true;
	return layout->box;
}

/* Also takes the next character, if the font has one glyph for the two. */
static const uint8_t *find_cell(struct layout *layout, uint32_t character)
{
	const uint8_t *after = layout->at, *glyph;

	if (after < layout->end && *after >= 0x80) {
		glyph = vgl_font_glyph(layout->font, character, vgl_utf8_next(&after, layout->end));
		if (glyph) {
			layout->at = after;
			return glyph;
		}
	}
	glyph = vgl_font_glyph(layout->font, character, 0);
	return glyph ?: character == ' ' ? blank : stand_in(layout);
}

static const struct glyph *place(struct layout *layout, const struct glyph *glyph)
{
	layout->x = layout->next_x;
	layout->next_x += glyph->advance;
	return glyph;
}

/* The box moves with the layout, so its address is no id. */
static const struct glyph *place_cell(struct layout *layout, const uint8_t *bits)
{
	layout->own.id = bits == layout->box ? 0 : (uintptr_t)bits;
	layout->own.pixels = bits;
	return place(layout, &layout->own);
}

static const struct glyph *place_from_face(struct layout *layout, uint32_t character)
{
	const struct glyph *glyph =
		vgl_face_glyph(layout->font, character == '\t' ? ' ' : character);

	if (!glyph) {
		layout->failed = true;
		return NULL;
	}
	if (character == '\t') {
		int stop = TAB_CELLS * MAX(glyph->advance, 1);

		layout->own = (struct glyph){ .advance = stop - layout->next_x % stop };
		layout->previous = 0;
		return place(layout, &layout->own);
	}
	if (layout->previous) {
		int kerning = vgl_face_kerning(layout->font->face, layout->previous, glyph->id);

		layout->next_x = MAX(layout->next_x + kerning, 0);
	}
	layout->previous = glyph->id;
	return place(layout, glyph);
}

const struct glyph *vgl_layout_next(struct layout *layout)
{
	const struct vgactl_font *font = layout->font;

	while (!layout->blanks && layout->at < layout->end) {
		uint32_t character = *layout->at < 0x80 ? *layout->at++ :
							  vgl_utf8_next(&layout->at, layout->end);

		if ((character == '\r' && *layout->at == '\n') || is_invisible(character))
			continue;
		if (character == '\n') {
			layout->next_x = 0;
			layout->y += font->height;
			layout->previous = 0;
		} else if (font->face) {
			return place_from_face(layout, character);
		} else if (character == '\t') {
			layout->blanks = TAB_CELLS - layout->next_x / font->width % TAB_CELLS;
		} else {
			return place_cell(layout, find_cell(layout, character));
		}
	}
	if (!layout->blanks)
		return NULL;
	layout->blanks--;
	return place_cell(layout, blank);
}

void vgl_layout_begin(struct layout *layout, const char *text, const struct vgactl_font *font)
{
	/* The members are set one by one, to avoid clearing the replacement glyph's bitmap. */
	font = font_or_builtin(font);
	layout->font = font;
	layout->at = (const uint8_t *)text;
	layout->end = layout->at + strlen(text);
	layout->y = 0;
	layout->next_x = 0;
	layout->blanks = 0;
	layout->previous = 0;
	layout->failed = false;
	layout->own = (struct glyph){ 0,	   0,		0,    font->width, font->height,
				      font->width, font->pitch, blank };
	layout->box_drawn = false;
	if (font->face)
		vgl_face_lock(font->face);
}

int vgl_layout_end(struct layout *layout)
{
	if (layout->font->face)
		vgl_face_unlock(layout->font->face);
	return layout->failed ? -1 : 0;
}
