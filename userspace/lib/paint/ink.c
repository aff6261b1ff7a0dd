// SPDX-License-Identifier: MIT
/* Turns a paint into ink. A gradient is an image of two pixels, which the core interpolates. */
#include "painter.h"

/* A plane that changes by at most this a pixel cannot wrap between FAR and any other pixel. */
#define STEEPEST 4
#define FAR 20000

_Static_assert((int)VGACTL_BLEND_MODULATE == FPGA_VGA_BLEND_MODULATE,
	       "the blend is passed on as it is");

struct direction vgl_direction(double degrees)
{
	static const struct direction quarters[] = { { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 } };
	double turned = degrees ? fmod(degrees, 360) : 0;
	int quarter = turned / 90;

	if (turned == 90 * quarter)
		return quarters[quarter & 3];
	return (struct direction){ cos(turned * M_PI / 180), sin(turned * M_PI / 180) };
}

struct vgactl_rect vgl_paint_source(const struct vgactl_paint *paint)
{
	const struct vgactl_rect *source = &paint->source;

	if (source->x | source->y | source->width | source->height)
		return *source;
	return (struct vgactl_rect){ 0, 0, paint->image->layout.width,
				     paint->image->layout.height };
}

struct vgactl_place vgl_paint_place(const struct vgactl_paint *paint)
{
	struct vgactl_rect source = vgl_paint_source(paint);
	struct vgactl_place place = paint->place;

	place.width = place.width ?: source.width;
	place.height = place.height ?: source.height;
	return place;
}

/* The plane that has @value at the point @x, @y, made exact in the middle of the painter's clip. */
static struct drm_fpga_vga_plane position_plane(const struct painter *painter, double x, double y,
						double value, double per_x, double per_y)
{
	int middle_x = (painter->clip.left + painter->clip.right) / 2;
	int middle_y = (painter->clip.top + painter->clip.bottom) / 2;

	value += (middle_x - x) * per_x + (middle_y - y) * per_y;
	return plane_through(middle_x, middle_y, MIN(MAX(value, -FAR), FAR), per_x, per_y);
}

static void set_image(struct painter *painter, const struct vgactl_paint *paint)
{
	struct vgactl_rect source = vgl_paint_source(paint);
	struct vgactl_place place = vgl_paint_place(paint);
	struct direction along = vgl_direction(place.degrees);
	double x = place.x - 0.5 + fabs(place.width) / 2,
	       y = place.y - 0.5 + fabs(place.height) / 2;
	double across = source.width / (double)place.width,
	       down = source.height / (double)place.height;
	struct ink *ink = &painter->ink;

	ink->source = paint->image;
	ink->image = (struct drm_fpga_vga_image){
		source.x,
		source.y,
		source.width,
		source.height,
		position_plane(painter, x, y, (source.width - 1) / 2., across * along.x,
			       across * along.y),
		position_plane(painter, x, y, (source.height - 1) / 2., -down * along.y,
			       down * along.x),
	};
	ink->flags |= FPGA_VGA_SHAPE_IMAGE |
		      (paint->flags & VGACTL_PAINT_STRAIGHT ? FPGA_VGA_SHAPE_STRAIGHT : 0);

	/* Of two pixels that are equally near, the first is taken, as pixman does. */
	if (paint->flags & VGACTL_PAINT_NEAREST) {
		ink->image.u.value += FIXED_ONE / 2 - 1;
		ink->image.v.value += FIXED_ONE / 2 - 1;
	} else if (!plane_is_whole(&ink->image.u) || !plane_is_whole(&ink->image.v)) {
		ink->flags |= FPGA_VGA_SHAPE_BILINEAR;
	}
	painter->opaque &= paint->image->key == VGACTL_NONE &&
			   paint->image->layout.format != DRM_FORMAT_ARGB8888 &&
			   paint->image->layout.format != FORMAT_A8;
}

/* The controller stores its own ramp, so that earlier gradients in the queue keep their colours. */
static int store_ramp(struct bench *bench, int x, uint32_t color)
{
	if (!bench->on_cpu)
		return vgl_fill(bench->ramp, x, 0, 1, 1, color);
	pixel_store(bench->ramp->memory, sizeof(color), x, color);
	return 0;
}

static int set_gradient(struct painter *painter, const struct vgactl_paint *paint)
{
	double x = paint->to.x - paint->from.x, y = paint->to.y - paint->from.y;
	double length = hypot(x, y), slope = length ? MIN(1 / length, STEEPEST) / length : 0;
	struct bench *bench = painter->bench;
	struct ink *ink = &painter->ink;

	if (vgl_bench_provide(bench, &bench->ramp, DRM_FORMAT_ARGB8888, 2, 1) ||
	    store_ramp(bench, 0, paint_color(paint, paint->color)) ||
	    store_ramp(bench, 1, paint_color(paint, paint->end_color)))
		return -1;

	/* The core drops all but 8 bits of the fraction, so half of the last is added. */
	ink->source = bench->ramp;
	ink->image = (struct drm_fpga_vga_image){
		.width = 2,
		.height = 1,
		.u = position_plane(painter, paint->from.x, paint->from.y, length ? 1. / 512 : 1,
				    x * slope, y * slope),
	};
	ink->flags |= FPGA_VGA_SHAPE_IMAGE | FPGA_VGA_SHAPE_BILINEAR;
	painter->opaque &= (paint->color & paint->end_color) >= OPAQUE;
	return 0;
}

int vgl_ink_from_paint(struct painter *painter, const struct vgactl_paint *paint)
{
	bool gradient = paint->flags & VGACTL_PAINT_GRADIENT;
	bool on_c8 = painter->target->layout.format == DRM_FORMAT_C8;
	uint32_t dither = on_c8 ? VGACTL_PAINT_DIFFUSE : VGACTL_PAINT_DITHER;
	struct ink *ink = &painter->ink;

	ink->flags = FPGA_VGA_SHAPE_BLEND(paint->blend) |
		     (paint->flags & dither ? FPGA_VGA_SHAPE_DITHER : 0);
	ink->color = gradient ? WHITE : paint_color(paint, paint->color);
	if (paint->opacity < 1)
		ink->color = argb_scale(ink->color, paint->opacity * 255 + 0.5f);
	painter->opaque = ink->color >= OPAQUE;

	if (paint->image)
		set_image(painter, paint);
	return gradient ? set_gradient(painter, paint) : 0;
}
