// SPDX-License-Identifier: MIT
/* Fontconfig chooses the fonts, as it does for Tiled, and FreeType opens them. */
#include <stdlib.h>
#include <string.h>

#include "fonts.h"
#include "util/fail.h"
#include "util/util.h"

#ifdef HAVE_MAP_TEXT
#include <fontconfig/fontconfig.h>

/* A search takes milliseconds, and may open a file. */
#define MAX_SEARCHES 256

struct search {
	struct font_style style; /* its family lasts while the map is read */
	uint32_t character; /* that the font had to have, or 0 */
	struct typeface found; /* with no face if there was none */
};

struct fonts {
	FcConfig *config;
	FT_Library library;
	FcCharSet *characters; /* of all the outline fonts; NULL until a fallback is needed */
	int count;
	struct search searches[MAX_SEARCHES];
};

void vgl_fonts_free(struct fonts *fonts)
{
	if (!fonts)
		return;
	FT_Done_FreeType(fonts->library);
	if (fonts->characters)
		FcCharSetDestroy(fonts->characters);
	if (fonts->config)
		FcConfigDestroy(fonts->config);
	free(fonts);
}

static FcPattern *match(FcConfig *config, const struct font_style *style, uint32_t character)
{
	FcPattern *wanted = FcPatternBuild(NULL, FC_FAMILY, FcTypeString, style->family, FC_WEIGHT,
					   FcTypeInteger,
					   style->bold ? FC_WEIGHT_BOLD : FC_WEIGHT_REGULAR,
					   FC_SLANT, FcTypeInteger,
					   style->italic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN,
					   FC_SCALABLE, FcTypeBool, FcTrue, NULL);
	FcCharSet *characters = FcCharSetCreate();
	FcPattern *best = NULL;
	FcResult result;

	if (wanted && characters && FcCharSetAddChar(characters, character) &&
	    (!character || FcPatternAddCharSet(wanted, FC_CHARSET, characters)) &&
	    FcConfigSubstitute(config, wanted, FcMatchPattern)) {
		FcDefaultSubstitute(wanted);
		best = FcFontMatch(config, wanted, &result);
	}
	if (characters)
		FcCharSetDestroy(characters);
	if (wanted)
		FcPatternDestroy(wanted);
	return best;
}

static bool is_of_family(FcPattern *font, const char *family)
{
	static const char *const generic[] = { "sans-serif", "sans serif", "sans", "serif",
					       "monospace" };
	FcChar8 *name;

	for (size_t i = 0; i < ARRAY_SIZE(generic); i++)
		if (!FcStrCmpIgnoreCase((const FcChar8 *)generic[i], (const FcChar8 *)family))
			return true;
	for (int i = 0; FcPatternGetString(font, FC_FAMILY, i, &name) == FcResultMatch; i++)
		if (!FcStrCmpIgnoreCase(name, (const FcChar8 *)family))
			return true;
	return false;
}

static void run_search(struct fonts *fonts, struct search *search)
{
	FcPattern *font = match(fonts->config, &search->style, search->character);
	FcChar8 *path;
	int index = 0;
	FT_Face ft;

	if (!font)
		return;
	FcPatternGetInteger(font, FC_INDEX, 0, &index);
	if (FcPatternGetString(font, FC_FILE, 0, &path) == FcResultMatch &&
	    !FT_New_Face(fonts->library, (const char *)path, index, &ft) && FT_IS_SCALABLE(ft))
		search->found = (struct typeface){
			.ft = ft,
			.embolden = search->style.bold && !(ft->style_flags & FT_STYLE_FLAG_BOLD),
			.slant = search->style.italic && !(ft->style_flags & FT_STYLE_FLAG_ITALIC),
			.is_substitute = !is_of_family(font, search->style.family),
		};
	FcPatternDestroy(font);
}

static bool answers(const struct search *search, const struct font_style *style, uint32_t character)
{
	if (search->style.bold != style->bold || search->style.italic != style->italic ||
	    strcmp(search->style.family, style->family))
		return false;
	return search->character == character ||
	       (character && search->found.ft && FT_Get_Char_Index(search->found.ft, character));
}

static struct typeface *find(struct fonts *fonts, const struct font_style *style,
			     uint32_t character)
{
	struct search *search = fonts->searches;

	while (search < fonts->searches + fonts->count && !answers(search, style, character))
		search++;
	if (search == fonts->searches + MAX_SEARCHES) {
		vgl_set_error(EFBIG, "the map is over the limit of %d fonts", MAX_SEARCHES);
		return NULL;
	}
	if (search == fonts->searches + fonts->count) {
		*search = (struct search){ .style = *style, .character = character };
		fonts->count++;
		run_search(fonts, search);
	}
	if (search->found.ft)
		return &search->found;
	vgl_set_error(ENOENT, "no TrueType or OpenType font is installed");
	return NULL;
}

static FcCharSet *all_characters(FcConfig *config)
{
	const FcFontSet *installed = FcConfigGetFonts(config, FcSetSystem);
	FcCharSet *all = FcCharSetCreate();

	for (int i = 0; all && installed && i < installed->nfont; i++) {
		FcBool outline = FcFalse;
		FcCharSet *own;

		FcPatternGetBool(installed->fonts[i], FC_OUTLINE, 0, &outline);
		if (outline &&
		    FcPatternGetCharSet(installed->fonts[i], FC_CHARSET, 0, &own) == FcResultMatch)
			FcCharSetMerge(all, own, NULL);
	}
	return all;
}

/* A script that no font has must not use up the searches, one for each of its characters. */
const struct typeface *vgl_find_fallback(struct fonts *fonts, const struct font_style *style,
					 uint32_t character)
{
	fonts->characters = fonts->characters ?: all_characters(fonts->config);
	if (fonts->characters && !FcCharSetHasChar(fonts->characters, character))
		return NULL;
	return find(fonts, style, character);
}

struct typeface *vgl_find_typeface(struct fonts **fonts, const struct font_style *style)
{
	if (!*fonts) {
		*fonts = vgl_alloc(1, sizeof(**fonts));
		if (*fonts && !FT_Init_FreeType(&(*fonts)->library))
			(*fonts)->config = FcInitLoadConfigAndFonts();
	}
	if (*fonts && (*fonts)->config)
		return find(*fonts, style, 0);
	vgl_set_error(ENOMEM, "out of memory");
	return NULL;
}
#else
void vgl_fonts_free(struct fonts *fonts)
{
}
#endif
