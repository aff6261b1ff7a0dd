// SPDX-License-Identifier: MIT
/* Recognises an image file's format, and passes the file to its decoder. */
#include <stdlib.h>
#include <string.h>

#include "image.h"

/* A format without a decoder is listed so that the error can name it. */
static const struct decoder {
	const char *name;
	const char *magic;
	struct vgactl_image *(*decode)(const uint8_t *data, size_t size);
} decoders[] = {
	{ "PNG", "\x89PNG", vgl_png_decode },
	{ "JPEG", "\xff\xd8\xff", vgl_jpeg_decode },
	{ "GIF", "GIF8", NULL },
	{ "BMP", "BM", NULL },
	{ "WebP", "RIFF", NULL },
};

static const struct decoder *find_decoder(const void *data, size_t size)
{
	for (size_t i = 0; i < ARRAY_SIZE(decoders); i++) {
		size_t length = strlen(decoders[i].magic);

		if (size >= length && !memcmp(data, decoders[i].magic, length))
			return &decoders[i];
	}
	return NULL;
}

struct vgactl_image *vgactl_image_decode(const void *data, size_t size, const char *name)
{
	const struct decoder *decoder = find_decoder(data, size);
	struct vgactl_image *image;

	if (!decoder) {
		vgl_set_error(EINVAL, "%s: %s", name,
			      size ? "not a PNG or JPEG image" : "the file is empty");
		return NULL;
	}
	if (!decoder->decode) {
		vgl_set_error(ENOTSUP, "%s: cannot read %s: convert it to PNG", name,
			      decoder->name);
		return NULL;
	}
	image = decoder->decode(data, size);
	if (!image)
		vgl_set_error(errno, "%s: %s", name, vgactl_error());
	return image;
}

struct vgactl_image *vgactl_image_load(const char *path)
{
	size_t size;
	void *data = vgl_read_file(path, VGACTL_IMAGE_MAX_BYTES, &size);
	struct vgactl_image *image = data ? vgactl_image_decode(data, size, path) : NULL;

	free(data);
	return image;
}
