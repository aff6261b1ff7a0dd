/* SPDX-License-Identifier: MIT */
/*
 * An orientation says how a file's pixels must be turned and mirrored to be upright. It is Exif's
 * number, from 1 for upright to 8, or 0 where a file has no tag. As in a browser, a damaged tag
 * counts as none.
 */
#ifndef VGL_ORIENTATION_H
#define VGL_ORIENTATION_H

#include "image.h"

#define UPRIGHT 1

/* What a file's metadata says. Exif has the last word, and the first tag of a kind counts. */
struct orientation_tags {
	int exif, other;
	unsigned int texts_read; /* a bit for each kind of text in a PNG */
};

/* Each takes a block of metadata. Exif may come with or without JPEG's "Exif" before it. */
void vgl_orientation_from_exif(struct orientation_tags *tags, const uint8_t *data, size_t size);
void vgl_orientation_from_xmp(struct orientation_tags *tags, const uint8_t *data, size_t size);
/* Takes any chunk of a PNG. */
void vgl_orientation_from_png(struct orientation_tags *tags, const uint8_t *type,
			      const uint8_t *data, size_t size);

/* @flags are those of vgactl_image_load_sized(). */
static inline int orientation_of(const struct orientation_tags *tags, unsigned int flags)
{
	return flags & VGACTL_IMAGE_AS_STORED ? UPRIGHT : tags->exif ?: tags->other ?: UPRIGHT;
}

static inline bool is_sideways(int orientation)
{
	return orientation >= 5;
}

/* Where the file's pixels go, as indexes into the upright image. */
struct placement {
	ptrdiff_t first, step_x, step_y;
};

/* Makes the upright image for a file of this size. */
struct vgactl_image *vgl_upright_new(int width, int height, int orientation, struct placement *to);

#endif
