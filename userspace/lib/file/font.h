/* SPDX-License-Identifier: MIT */
#ifndef VGL_FONT_H
#define VGL_FONT_H

#include "util/fail.h"
#include "util/utf8.h"
#include "util/util.h"
#include "vgactl.h"

#define FONT_MAX_PITCH (VGACTL_FONT_MAX_WIDTH / 8)

/* What a glyph stands for: a character, or a letter and the combining mark after it. */
struct glyph_name {
	uint32_t character;
	uint32_t mark; /* or 0 */
	uint32_t glyph;
};

struct vgactl_font {
	int width, height;
	size_t pitch;
	const uint8_t *bits;
	const struct glyph_name *names; /* in order of character, mark and glyph */
	size_t name_count;
};

extern const struct vgactl_font vgl_builtin_font;

static inline const struct vgactl_font *font_or_builtin(const struct vgactl_font *font)
{
	return font ?: &vgl_builtin_font;
}

/* font.c: NULL if the font lacks it. */
const uint8_t *vgl_font_glyph(const struct vgactl_font *font, uint32_t character, uint32_t mark);

#endif
