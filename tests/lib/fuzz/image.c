// SPDX-License-Identifier: MIT
/* The reader of BMP, what is ours around libpng, libjpeg and giflib, and the orientation tags. */
#include <assert.h>

#include <vgactl.h>

/* Its frames lie inside it, and a visible pixel has the colour of its index. */
static void check(struct vgactl_image *image)
{
	int width = vgactl_image_width(image), height = vgactl_image_height(image);
	const uint32_t *pixels = vgactl_image_pixels(image);
	const uint8_t *indexes = vgactl_image_indexes(image);
	uint32_t colors[VGACTL_PALETTE_SIZE] = { 0 };
	struct vgactl_rect last;
	int duration = vgactl_image_get_frame(image, vgactl_image_frame_count(image) - 1, &last);

	assert(duration >= 0 && last.x + last.width <= width && last.y + last.height <= height);
	vgactl_image_get_palette(image, colors);
	for (int i = 0; indexes && i < width * height && i < 4096; i++)
		assert(!(pixels[i] >> 24) || (pixels[i] & 0xffffff) == colors[indexes[i]]);
}

/* An animation is packed anew for a sprite. */
static void check_as_sheet(struct vgactl_image *image)
{
	struct vgactl_sheet *sheet =
		vgactl_sheet_decode(&(struct vgactl_file){ .name = "image", .image = image }, 1);
	struct vgactl_sheet_info info;

	if (!sheet)
		return;
	vgactl_sheet_get_info(sheet, &info);
	assert(info.frame_count == vgactl_image_frame_count(image));
	check(info.image);
	vgactl_sheet_free(sheet);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	for (int side = 0; side <= 5; side += 5) {
		struct vgactl_image *image = vgactl_image_decode_sized(
			data, size, "image", side, side, side ? 0 : VGACTL_IMAGE_FRAMES);

		if (image)
			check(image);
		if (image && vgactl_image_frame_count(image) > 1)
			check_as_sheet(image);
		vgactl_image_free(image);
	}
	return 0;
}
