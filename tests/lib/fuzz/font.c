// SPDX-License-Identifier: MIT
/* The input is text, a 0 byte, and a font to draw it in. */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include <vgactl.h>

static int text_width, text_height;

/* These three stand in for a surface: every glyph must be readable, and inside the measure. */
int vgactl_surface_width(const struct vgactl_surface *surface)
{
	return 2000;
}

int vgactl_surface_height(const struct vgactl_surface *surface)
{
	return 200;
}

int vgactl_draw_bits(struct vgactl_surface *surface, int x, int y, int width, int height,
		     const void *bits, size_t pitch, vgactl_color color, vgactl_color background)
{
	static uint8_t copy[1 << 16];

	assert(x >= 0 && x + width <= text_width && y >= 0 && y + height <= text_height);
	assert(8 * pitch >= (size_t)width);
	memcpy(copy, bits, pitch * height);
	return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	size_t length = strnlen((const char *)data, size), skip = length + (length < size);
	struct vgactl_font *font = vgactl_font_decode(data + skip, size - skip, "font");
	char *text = strndup((const char *)data, length);
	int scale = size % 8 ? 1 : 1 + size / 8 % VGACTL_TEXT_MAX_SCALE;

	if (vgactl_measure_text(text, font, scale, &text_width, &text_height) ||
	    vgactl_draw_text(NULL, 0, 0, text, 0, VGACTL_NONE, font, scale))
		abort();
	free(text);
	vgactl_font_free(font);
	return 0;
}
