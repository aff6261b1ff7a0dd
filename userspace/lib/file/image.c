// SPDX-License-Identifier: MIT
/* Images in ordinary memory. */
#include <stdlib.h>
#include <string.h>

#include "image.h"

int vgl_image_check_size(int width, int height)
{
	if (width < 1 || height < 1)
		return vgl_fail(EINVAL, "an image of %dx%d has no pixels", width, height);
	if (width > VGACTL_IMAGE_MAX_SIZE || height > VGACTL_IMAGE_MAX_SIZE ||
	    width * height > VGACTL_IMAGE_MAX_PIXELS)
		return vgl_fail(EFBIG, "%dx%d is over the limit of %d pixels a side and %d in all",
				width, height, VGACTL_IMAGE_MAX_SIZE, VGACTL_IMAGE_MAX_PIXELS);
	return 0;
}

struct vgactl_image *vgactl_image_new(int width, int height)
{
	struct vgactl_image *image;

	if (vgl_image_check_size(width, height))
		return NULL;
	image = vgl_alloc(1, sizeof(*image) + sizeof(uint32_t) * width * height);
	if (image) {
		image->width = width;
		image->height = height;
	}
	return image;
}

void vgactl_image_free(struct vgactl_image *image)
{
	if (!image)
		return;
	free(image->indexing);
	free(image->frames);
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

static int set_colors(struct indexing *indexing, const uint32_t *colors, int count)
{
	if (count < 1 || count > VGACTL_PALETTE_SIZE)
		return vgl_fail(EINVAL, "a palette has 1 to %d colours, not %d",
				VGACTL_PALETTE_SIZE, count);
	indexing->count = count;
	for (int i = 0; i < VGACTL_PALETTE_SIZE; i++)
		indexing->colors[i] = i < count ? colors[i] & RGB_MASK : 0;
	return 0;
}

int vgl_image_add_indexes(struct vgactl_image *image, const uint32_t *colors, int count)
{
	image->indexing = vgl_alloc(1, sizeof(struct indexing) + image->width * image->height);
	return image->indexing ? set_colors(image->indexing, colors, count) : -1;
}

struct vgactl_image *vgactl_image_new_indexed(int width, int height, const uint32_t *colors,
					      int count)
{
	struct vgactl_image *image = vgactl_image_new(width, height);

	if (image && vgl_image_add_indexes(image, colors, count)) {
		vgactl_image_free(image);
		return NULL;
	}
	return image;
}

uint8_t *vgactl_image_indexes(struct vgactl_image *image)
{
	return image->indexing ? image->indexing->indexes : NULL;
}

int vgactl_image_get_palette(const struct vgactl_image *image, uint32_t *colors)
{
	if (!image->indexing)
		return 0;
	memcpy(colors, image->indexing->colors, image->indexing->count * sizeof(*colors));
	return image->indexing->count;
}

int vgactl_image_set_palette(struct vgactl_image *image, const uint32_t *colors, int count)
{
	if (!image->indexing)
		return vgl_fail(EINVAL, "the image is not indexed");
	if (set_colors(image->indexing, colors, count))
		return -1;
	for (int i = 0; i < image->width * image->height; i++)
		image_put_index(image, i, image->indexing->indexes[i], image->pixels[i] >> 24);
	return 0;
}

int vgactl_image_frame_count(const struct vgactl_image *image)
{
	return image->frames ? image->frames->count : 1;
}

int vgactl_image_get_frame(const struct vgactl_image *image, int frame, struct vgactl_rect *rect)
{
	const struct frames *frames = image->frames;
	int width = frames ? frames->width : image->width, columns = image->width / width;
	int height = frames ? frames->height : image->height;

	if (frame < 0 || frame >= vgactl_image_frame_count(image))
		return vgl_fail(EINVAL, "frame %d: the image has frames 0 to %d", frame,
				vgactl_image_frame_count(image) - 1);
	if (rect)
		*rect = (struct vgactl_rect){ frame % columns * width, frame / columns * height,
					      width, height };
	return frames ? frames->durations[frame] : 0;
}
