/* SPDX-License-Identifier: MIT */
/* The installed fonts, which a map's text objects name by family and style. */
#ifndef VGL_FONTS_H
#define VGL_FONTS_H

#include <stdbool.h>
#include <stdint.h>

#if defined(HAVE_FREETYPE) && defined(HAVE_FONTCONFIG)
#define HAVE_MAP_TEXT
#endif

struct font_style {
	const char *family;
	bool bold, italic;
};

/* All that has been opened for one map. */
struct fonts;

void vgl_fonts_free(struct fonts *fonts);

#ifdef HAVE_MAP_TEXT
#include <ft2build.h>
#include FT_FREETYPE_H

struct typeface {
	FT_Face ft;
	bool embolden, slant; /* the family lacks that style, so it is to be imitated */
	bool is_substitute; /* the family is not installed */
	bool was_used; /* by an earlier text object */
};

/* Makes *@fonts if that is NULL. Gives NULL on failure. */
struct typeface *vgl_find_typeface(struct fonts **fonts, const struct font_style *style);
/* Finds another typeface for a character that the style's own lacks, or gives NULL. */
const struct typeface *vgl_find_fallback(struct fonts *fonts, const struct font_style *style,
					 uint32_t character);
#endif

#endif
