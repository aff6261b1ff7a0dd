// SPDX-License-Identifier: MIT
/* Images in ordinary memory. */
#include <stdlib.h>

#include "image.h"

struct vgactl_image *vgactl_image_new(int width, int height)
{
	struct vgactl_image *image;

	if (width < 1 || height < 1) {
		vgl_set_error(EINVAL, "an image of %dx%d has no pixels", width, height);
		return NULL;
	}
	if (width > VGACTL_IMAGE_MAX_SIZE || height > VGACTL_IMAGE_MAX_SIZE ||
	    width * height > VGACTL_IMAGE_MAX_PIXELS) {
		vgl_set_error(EFBIG, "%dx%d is over the limit of %d pixels a side and %d in all",
			      width, height, VGACTL_IMAGE_MAX_SIZE, VGACTL_IMAGE_MAX_PIXELS);
		return NULL;
	}
	image = vgl_alloc(1, sizeof(*image) + sizeof(uint32_t) * width * height);
	if (image) {
		image->width = width;
		image->height = height;
	}
	return image;
}

void vgactl_image_free(struct vgactl_image *image)
{
	free(image);
}

int vgactl_image_width(const struct vgactl_image *image)
{
	return image->width;
}

int vgactl_image_height(const struct vgactl_image *image)
{
	return image->height;
}

uint32_t *vgactl_image_pixels(struct vgactl_image *image)
{
	return image->pixels;
}
