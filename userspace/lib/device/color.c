// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "color_names.h"
#include "device.h"

static bool is_digits(const char *text, const char *digits, size_t length)
{
	return strlen(text) == length && strspn(text, digits) == length;
}

static bool is_hex(const char *text, size_t length)
{
	return is_digits(text, "0123456789abcdefABCDEF", length);
}

static int compare_name(const void *text, const void *entry)
{
	return strcasecmp(text, ((const struct color_name *)entry)->name);
}

int vgactl_color_parse(const char *text, vgactl_color *color)
{
	const struct color_name *named =
		bsearch(text, color_names, ARRAY_SIZE(color_names), sizeof(*named), compare_name);
	size_t length = strlen(text);

	if (named) {
		*color = named->rgb;
	} else if (text[0] == '#' && is_hex(text + 1, 6)) {
		*color = strtoul(text + 1, NULL, 16);
	} else if (text[0] == '#' && is_hex(text + 1, 3)) {
		uint32_t rgb = strtoul(text + 1, NULL, 16);

		*color = ((rgb & 0xf00) << 8 | (rgb & 0x0f0) << 4 | (rgb & 0x00f)) * 0x11;
	} else if (!strncasecmp(text, "0x", 2) && is_hex(text + 2, 6)) {
		*color = strtoul(text + 2, NULL, 16);
	} else if (is_hex(text, 6)) {
		/* Not taken for hex, since 000080 could as well be an index. */
		return vgl_fail(EINVAL, "'%s' is not a colour: write 0x%s", text, text);
	} else if (length && length <= 3 && is_digits(text, "0123456789", length) &&
		   atoi(text) < FPGA_VGA_PALETTE_SIZE) {
		*color = VGACTL_INDEX(atoi(text));
	} else {
		return vgl_fail(
			EINVAL,
			"'%s' is not a colour: use a CSS name, 0xrrggbb, '#rrggbb', '#rgb' or a palette index up to 255",
			text);
	}
	return 0;
}

static bool is_kind(vgactl_color color, vgactl_color kind)
{
	return (color & ~RGB_MASK) == kind;
}

static int check_index(const struct vgactl *vga, uint32_t index)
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
	if (!is_kind(color, VGACTL_INDEX(0)))
		return vgl_fail(EINVAL, "0x%08x is neither 0xrrggbb nor a palette index", color);
	if (check_index(vga, value) || vgl_palette_load(vga))
		return -1;
	*rgb = vga->palette.colors[value];
	return 0;
}

int vgl_color_to_pixel(struct vgactl *vga, uint32_t format, vgactl_color color, uint32_t *pixel)
{
	uint32_t value = color & RGB_MASK;

	if (is_kind(color, VGACTL_PIXEL(0))) {
		if (format_bytes(format) < 4 && value >> 8 * format_bytes(format))
			return vgl_fail(EINVAL, "the pixel value 0x%x is too wide", value);
		*pixel = format == DRM_FORMAT_ARGB8888 ? OPAQUE | value : value;
		return 0;
	}
	if (is_kind(color, VGACTL_INDEX(0)) && format == DRM_FORMAT_C8) {
		*pixel = value;
		return check_index(vga, value);
	}
	if (vgl_color_to_rgb(vga, color, &value) ||
	    (format == DRM_FORMAT_C8 && vgl_palette_load(vga)))
		return -1;
	*pixel = argb_to_pixel(vga, format, OPAQUE | value);
	return 0;
}
