// SPDX-License-Identifier: MIT
/* Checks what the painting functions are given, before any of it is drawn. */
#include "painter.h"

#define PAINT_FLAGS                                                                               \
	(VGACTL_PAINT_GRADIENT | VGACTL_PAINT_HARD | VGACTL_PAINT_DITHER | VGACTL_PAINT_NEAREST | \
	 VGACTL_PAINT_STRAIGHT | VGACTL_PAINT_DIFFUSE | VGACTL_PAINT_PREMULTIPLIED)

int vgl_refuse_position(double x, double y)
{
	return vgl_fail(ERANGE, "%g,%g: coordinates run from -32768 to 32767", x, y);
}

int vgl_check_length(double length, const char *name)
{
	if (length >= 0 && length <= VGACTL_MAX_RADIUS)
		return 0;
	return vgl_fail(ERANGE, "a %s of %g: it must be from 0 to %d", name, length,
			VGACTL_MAX_RADIUS);
}

int vgl_check_angle(double degrees)
{
	return isfinite(degrees) ? 0 : vgl_fail(EINVAL, "%g is not an angle", degrees);
}

int vgl_check_stroke(double width, enum vgactl_cap cap)
{
	if ((unsigned int)cap > VGACTL_CAP_SQUARE)
		return vgl_fail(EINVAL, "unknown cap %d", cap);
	return vgl_check_length(width, "width");
}

int vgl_check_points(const struct vgactl_vector *points, size_t count, struct extent *extent)
{
	float left = points->x, top = points->y, right = left, bottom = top;

	/* A point that is not a number fails the first test, as one that widens the extent does. */
	for (const struct vgactl_vector *at = points; at < points + count; at++) {
		if (at > points && at->x >= left && at->x <= right && at->y >= top &&
		    at->y <= bottom)
			continue;
		if (check_position(at->x, at->y))
			return -1;
		left = MIN(left, at->x);
		right = MAX(right, at->x);
		top = MIN(top, at->y);
		bottom = MAX(bottom, at->y);
	}
	*extent = (struct extent){ left, top, right, bottom };
	return 0;
}

/* @other is an image or a mask for painting on @surface. */
int vgl_check_part(const struct vgactl_surface *surface, const struct vgactl_surface *other,
		   const struct vgactl_rect *part, const char *name)
{
	const struct drm_fpga_vga_surface *layout = &other->layout;

	if (other->vga != surface->vga)
		return vgl_fail(EINVAL, "the %s belongs to another device", name);
	if (other->buffer == surface->buffer && layout->offset < layout_size(&surface->layout) &&
	    surface->layout.offset < layout_size(layout))
		return vgl_fail(EINVAL, "the %s shares its memory with the surface to paint on",
				name);
	if ((part->x | part->y | part->width | part->height) < 0 ||
	    (uint32_t)part->x + part->width > layout->width ||
	    (uint32_t)part->y + part->height > layout->height)
		return vgl_fail(ERANGE, "%dx%d at %d,%d is not inside the %s of %ux%u", part->width,
				part->height, part->x, part->y, name, layout->width,
				layout->height);
	return 0;
}

static int check_image(const struct vgactl_surface *surface, const struct vgactl_paint *paint)
{
	const struct vgactl_rect source = vgl_paint_source(paint);
	const struct vgactl_place *place = &paint->place;

	if (paint->flags & VGACTL_PAINT_GRADIENT)
		return vgl_fail(EINVAL, "a paint cannot be both a gradient and an image");
	if (paint->flags & VGACTL_PAINT_STRAIGHT &&
	    paint->image->layout.format != DRM_FORMAT_ARGB8888)
		return vgl_fail(EINVAL, "only an argb8888 image can have straight alpha");
	if (vgl_check_part(surface, paint->image, &source, "image"))
		return -1;
	if (!source.width || !source.height)
		return vgl_fail(EINVAL, "the image's source rectangle is empty");
	return check_position(place->x, place->y) ?:
		       check_position(place->x + fabs(place->width), place->y + fabs(place->height)) ?:
		       vgl_check_angle(place->degrees);
}

int vgl_check_paint(const struct vgactl_surface *surface, const struct vgactl_paint *paint)
{
	uint32_t reserved = 0;

	for (size_t i = 0; i < ARRAY_SIZE(paint->reserved); i++)
		reserved |= paint->reserved[i];
	if (reserved)
		return vgl_fail(EINVAL, "the paint's reserved members must be 0");
	if (paint->flags & ~PAINT_FLAGS)
		return vgl_fail(EINVAL, "unknown flags 0x%x", paint->flags);
	if (paint->blend > VGACTL_BLEND_MODULATE)
		return vgl_fail(EINVAL, "unknown blend %u", paint->blend);
	if (!(paint->opacity >= 0 && paint->opacity <= 1))
		return vgl_fail(ERANGE, "an opacity of %g: it must be from 0 to 1", paint->opacity);
	if (paint->image)
		return check_image(surface, paint);
	if (paint->flags & VGACTL_PAINT_GRADIENT)
		return check_position(paint->from.x, paint->from.y) ?:
			       check_position(paint->to.x, paint->to.y);
	return 0;
}
