// SPDX-License-Identifier: MIT
/* Takes a palette from an image: its own, its swatches, or the colours that it uses. */
#include "palette_file.h"

static int common_divisor(int a, int b)
{
	return b ? common_divisor(b, a % b) : a;
}

/* The side of the largest squares, each of one colour, that the image is made of. */
static int swatch_size(const struct vgactl_image *image)
{
	int size = common_divisor(image->width, image->height);
	const uint32_t *pixel = image->pixels;

	for (int y = 0; y < image->height && size > 1; y++) {
		for (int x = 0; x < image->width; x++, pixel++) {
			if (x && *pixel != pixel[-1])
				size = common_divisor(size, x);
			if (y && *pixel != pixel[-image->width])
				size = common_divisor(size, y);
		}
	}
	return size;
}

static bool has_color(const struct color_list *list, uint32_t rgb)
{
	for (int i = 0; i < list->count; i++)
		if (list->colors[i] == rgb)
			return true;
	return false;
}

int vgl_palette_from_image(struct color_list *list, const struct vgactl_image *image)
{
	int size;
	bool each;

	list->count = vgactl_image_get_palette(image, list->colors);
	if (list->count)
		return 0;

	/* Where each swatch can have an entry, a colour that is repeated keeps its places. */
	size = swatch_size(image);
	each = (image->width / size) * (image->height / size) <= VGACTL_PALETTE_SIZE;
	for (int y = 0; y < image->height; y += size) {
		for (int x = 0; x < image->width; x += size) {
			uint32_t argb = image->pixels[y * image->width + x], rgb = argb & RGB_MASK;

			if (argb != rgb && (each || !has_color(list, rgb)) && add_color(list, rgb))
				return vgl_fail(EFBIG,
						"%s: reduce them with ImageMagick: "
						"convert FILE -colors 256 png8:out.png",
						vgactl_error());
		}
	}
	return 0;
}
