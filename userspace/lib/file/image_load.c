// SPDX-License-Identifier: MIT
/* Recognises an image file's format, and passes the file to its decoder. */
#include <stdlib.h>
#include <sys/stat.h>

#include "image_decoders.h"

#define KNOWN_FLAGS (VGACTL_IMAGE_COVER | VGACTL_IMAGE_FRAMES | VGACTL_IMAGE_AS_STORED)

static const struct decoder {
	const char *magic;
	struct vgactl_image *(*decode)(const uint8_t *data, size_t size,
				       const struct decoding *how);
} decoders[] = {
	{ "\x89PNG", vgl_png_decode },
	{ JPEG_MAGIC, vgl_jpeg_decode },
	{ "GIF8", vgl_gif_decode },
	{ "BM", vgl_bmp_decode },
};

static const struct decoder *find_decoder(const void *data, size_t size)
{
	for (size_t i = 0; i < ARRAY_SIZE(decoders); i++)
		if (starts_with(data, size, decoders[i].magic))
			return &decoders[i];
	return NULL;
}

bool vgl_is_image(const uint8_t *data, size_t size)
{
	return find_decoder(data, size);
}

static int check_decoding(const struct decoding *how)
{
	if (how->flags & ~KNOWN_FLAGS)
		return vgl_fail(EINVAL, "unknown flags 0x%x", how->flags);
	if ((how->width || how->height) && (how->width < 1 || how->height < 1))
		return vgl_fail(EINVAL, "an image cannot be shown at %dx%d", how->width,
				how->height);
	return 0;
}

static struct vgactl_image *name_failure(struct vgactl_image *image, const char *name)
{
	if (!image)
		vgl_set_error(errno, "%s: %s", name, vgactl_error());
	return image;
}

struct vgactl_image *vgactl_image_decode_sized(const void *data, size_t size, const char *name,
					       int width, int height, unsigned int flags)
{
	const struct decoding how = { width, height, flags };
	const struct decoder *decoder = find_decoder(data, size);

	if (check_decoding(&how))
		return NULL;
	if (!decoder && !vgl_refuse_foreign(data, size))
		vgl_set_error(EINVAL, "%s",
			      size ? "not a PNG, JPEG, GIF or BMP image" : "the file is empty");
	return name_failure(decoder ? decoder->decode(data, size, &how) : NULL, name);
}

/* Opens a regular file that is a JPEG within the limit. Anything else is left to be read whole. */
static FILE *open_jpeg(const char *path)
{
	char start[sizeof(JPEG_MAGIC)];
	struct stat status;
	FILE *file;

	if (stat(path, &status) || !S_ISREG(status.st_mode) ||
	    status.st_size > VGACTL_IMAGE_MAX_BYTES)
		return NULL;
	file = fopen(path, "rbe");
	if (!file)
		return NULL;
	if (!starts_with(start, fread(start, 1, sizeof(start), file), JPEG_MAGIC)) {
		fclose(file);
		return NULL;
	}
	rewind(file);
	return file;
}

struct vgactl_image *vgactl_image_load_sized(const char *path, int width, int height,
					     unsigned int flags)
{
	const struct decoding how = { width, height, flags };
	struct vgactl_image *image;
	size_t size;
	FILE *file;
	void *data;

	if (check_decoding(&how))
		return NULL;
	file = open_jpeg(path);
	if (file) {
		image = vgl_jpeg_read(file, &how);
		fclose(file);
		return name_failure(image, path);
	}
	data = vgl_read_file(path, VGACTL_IMAGE_MAX_BYTES, &size);
	image = data ? vgactl_image_decode_sized(data, size, path, width, height, flags) : NULL;
	free(data);
	return image;
}

struct vgactl_image *vgactl_image_decode(const void *data, size_t size, const char *name)
{
	return vgactl_image_decode_sized(data, size, name, 0, 0, 0);
}

struct vgactl_image *vgactl_image_load(const char *path)
{
	return vgactl_image_load_sized(path, 0, 0, 0);
}
