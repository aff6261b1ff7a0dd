// SPDX-License-Identifier: MIT
/* Joins covers with a paint's ink, and chooses whether the controller or the CPU draws them. */
#include "painter.h"

#include <stdlib.h>

/* The core's cache has room for about this many rows of an image at a time. */
#define CACHED_ROWS 256

static bool needs_cpu(const struct vgactl_surface *read)
{
	return read && (read->layout.format == DRM_FORMAT_C8 || read->key != VGACTL_NONE);
}

int vgl_painter_begin(struct painter *painter, struct vgactl_surface *surface,
		      const struct vgactl_paint *paint, struct extent extent,
		      struct vgactl_surface *mask)
{
	struct vgactl *vga = surface->vga;
	struct workshop *workshop = vga->workshop ?: vgl_workshop(vga);
	bool on_cpu = !vga->has_shapes || surface->layout.format == DRM_FORMAT_C8 ||
		      needs_cpu(paint->image) || needs_cpu(mask);

	if (!workshop || vgl_check_paint(surface, paint))
		return -1;
	if (!(extent.left < extent.right && extent.top < extent.bottom) ||
	    !extent_pixels(extent, &surface->clip, &painter->clip))
		return 0;

	painter->target = surface;
	painter->bench = &workshop->benches[on_cpu];
	painter->hard = paint->flags & VGACTL_PAINT_HARD ? FPGA_VGA_SHAPE_HARD : 0;
	if (on_cpu && ((paint->image && vgl_cpu_begin(&workshop->rows, paint->image, false)) ||
		       (mask && vgl_cpu_begin(&workshop->rows, mask, false)) ||
		       vgl_cpu_begin(&workshop->rows, surface, true)))
		return -1;
	return vgl_ink_from_paint(painter, paint) ?: 1;
}

int vgl_painter_end(struct painter *painter, int ret)
{
	if (painter->bench->on_cpu && vgl_buffer_end_access(painter->target->buffer))
		return -1;
	return MIN(ret, 0);
}

int vgl_painter_gather(const struct painter *painter, struct painter *gatherer)
{
	const struct drm_fpga_vga_surface *layout = &painter->target->layout;
	struct bench *bench = painter->bench;

	if (vgl_bench_provide(bench, &bench->mask, FORMAT_A8, layout->width, layout->height))
		return -1;
	*gatherer = (struct painter){
		.target = bench->mask,
		.clip = painter->clip,
		.bench = bench,
		.ink = { .flags = FPGA_VGA_SHAPE_BLEND(FPGA_VGA_BLEND_UNION), .color = WHITE },
		.hard = painter->hard,
	};
	return 0;
}

static int draw(struct bench *bench, struct vgactl_surface *target, const struct box *box,
		const struct cover *cover, const struct ink *ink)
{
	if (bench->on_cpu)
		return vgl_cpu_draw(bench->vga->workshop->rows, target, box, cover, ink);
	return vgl_shape_queue(target, box, cover, ink);
}

static bool cut_to_clip(const struct painter *painter, struct box *box)
{
	const struct box *clip = &painter->clip;

	*box = (struct box){ MAX(box->left, clip->left), MAX(box->top, clip->top),
			     MIN(box->right, clip->right), MIN(box->bottom, clip->bottom) };
	return !box_is_empty(box);
}

/* A row of a turned image crosses many of its rows. In strips, the next row finds them cached. */
static int strip_width(const struct ink *ink)
{
	uint32_t step = ink->flags & FPGA_VGA_SHAPE_IMAGE ? llabs(ink->image.v.per_x) : 0;

	if (step < FIXED_ONE / 16)
		return FPGA_VGA_MAX_SIZE;
	return CACHED_ROWS * FIXED_ONE / MIN(step, 2U * FIXED_ONE);
}

int vgl_paint_cover(const struct painter *painter, const struct cover *cover)
{
	const struct ink *ink = &painter->ink;
	struct box box = cover->box;
	struct ink copying;
	int width, right;

	if (!cut_to_clip(painter, &box))
		return 0;
	/* The result is the same, and the controller need not read the target. */
	if (painter->opaque && ink_blend(ink) == FPGA_VGA_BLEND_OVER) {
		copying = *ink;
		ink_set_blend(&copying, FPGA_VGA_BLEND_COPY);
		ink = &copying;
	}

	for (width = strip_width(ink), right = box.right; box.left < right; box.left += width) {
		box.right = MIN(box.left + width, right);
		if (draw(painter->bench, painter->target, &box, cover, ink))
			return -1;
	}
	return 0;
}

/* Makes the ink's image all of @surface, moved so that X,Y takes X + @dx, Y + @dy. */
static void set_source(struct ink *ink, struct vgactl_surface *surface, int dx, int dy)
{
	ink->flags |= FPGA_VGA_SHAPE_IMAGE;
	ink->source = surface;
	ink->image = (struct drm_fpga_vga_image){
		0,
		0,
		surface->layout.width,
		surface->layout.height,
		{ (uint32_t)dx * FIXED_ONE, FIXED_ONE, 0 },
		{ (uint32_t)dy * FIXED_ONE, 0, FIXED_ONE },
	};
}

static int queue_whole(struct vgactl_surface *target, const struct box *box, const struct ink *ink)
{
	static const struct cover everything;

	return vgl_shape_queue(target, box, &everything, ink);
}

/* @ink has no image of its own. */
static int queue_through(struct vgactl_surface *target, const struct box *box,
			 const struct ink *ink, struct vgactl_surface *mask, int dx, int dy)
{
	struct ink masked = { .flags = ink->flags, .color = ink->color };

	set_source(&masked, mask, dx, dy);
	return queue_whole(target, box, &masked);
}

/* The ink, moved so that the corner of @tile is at 0,0, and with another blend. */
static struct ink ink_for_tile(const struct painter *painter, const struct box *tile,
			       uint32_t blend)
{
	struct ink ink = painter->ink;

	ink.image.u.value = plane_at(&ink.image.u, tile->left, tile->top);
	ink.image.v.value = plane_at(&ink.image.v, tile->left, tile->top);
	ink_set_blend(&ink, blend);
	return ink;
}

static const struct ink clear = { .flags = FPGA_VGA_SHAPE_BLEND(FPGA_VGA_BLEND_COPY) };
static const struct ink white = { .flags = FPGA_VGA_SHAPE_BLEND(FPGA_VGA_BLEND_COPY),
				  .color = WHITE };

/*
 * A shape has only one image, so the paint's and the mask are multiplied on the layer first. COPY
 * needs the coverage apart from that product, so it takes away what the mask covers, and then adds.
 */
static int queue_image_through(const struct painter *painter, const struct box *tile,
			       struct vgactl_surface *mask, int dx, int dy)
{
	const struct box on_layer = box_moved(*tile, -tile->left, -tile->top);
	const struct ink image = ink_for_tile(painter, tile, FPGA_VGA_BLEND_MODULATE);
	struct ink result = { .flags = image.flags & FPGA_VGA_SHAPE_DITHER, .color = WHITE };
	struct vgactl_surface *layer = painter->bench->layer;
	uint32_t blend = ink_blend(&painter->ink);

	if (queue_whole(layer, &on_layer, &clear) ||
	    queue_through(layer, &on_layer, &white, mask, tile->left + dx, tile->top + dy) ||
	    queue_whole(layer, &on_layer, &image))
		return -1;

	if (blend == FPGA_VGA_BLEND_COPY && painter->opaque)
		blend = FPGA_VGA_BLEND_OVER;
	ink_set_blend(&result, blend == FPGA_VGA_BLEND_COPY ? FPGA_VGA_BLEND_ADD : blend);
	if (blend == FPGA_VGA_BLEND_COPY &&
	    queue_through(painter->target, tile, &clear, mask, dx, dy))
		return -1;
	return queue_through(painter->target, tile, &result, layer, -tile->left, -tile->top);
}

/* MODULATE leaves what it multiplies by white, so the image gets that where the mask is clear. */
static int queue_modulate_through(const struct painter *painter, const struct box *tile,
				  struct vgactl_surface *mask, int dx, int dy)
{
	const struct box on_layer = box_moved(*tile, -tile->left, -tile->top);
	const struct ink image = ink_for_tile(painter, tile, FPGA_VGA_BLEND_COPY);
	struct ink result = { .color = WHITE };
	struct bench *bench = painter->bench;

	result.flags = painter->ink.flags & (FPGA_VGA_SHAPE_BLENDS | FPGA_VGA_SHAPE_DITHER);
	if (vgl_bench_provide(bench, &bench->product, FORMAT_A8, LAYER_WIDTH, LAYER_HEIGHT) ||
	    queue_whole(bench->product, &on_layer, &white) ||
	    queue_through(bench->product, &on_layer, &clear, mask, tile->left + dx,
			  tile->top + dy) ||
	    queue_whole(bench->layer, &on_layer, &image) ||
	    queue_through(bench->layer, &on_layer, &white, bench->product, 0, 0))
		return -1;
	return queue_through(painter->target, tile, &result, bench->layer, -tile->left, -tile->top);
}

/*
 * The core takes an A8 image for coverage, so it cannot modulate with one. The image is widened on
 * the layer, which modulates a copy of the mask, and the paint's colour goes through that.
 */
static int queue_a8_image_through(const struct painter *painter, const struct box *tile,
				  struct vgactl_surface *mask, int dx, int dy)
{
	const struct ink modulate = { .flags = FPGA_VGA_SHAPE_BLEND(FPGA_VGA_BLEND_MODULATE),
				      .color = WHITE };
	const struct box on_layer = box_moved(*tile, -tile->left, -tile->top);
	struct ink image = ink_for_tile(painter, tile, FPGA_VGA_BLEND_COPY), tint = painter->ink;
	struct bench *bench = painter->bench;

	image.color = WHITE;
	tint.flags &= FPGA_VGA_SHAPE_BLENDS | FPGA_VGA_SHAPE_DITHER;
	if (vgl_bench_provide(bench, &bench->product, FORMAT_A8, LAYER_WIDTH, LAYER_HEIGHT) ||
	    queue_whole(bench->layer, &on_layer, &clear) ||
	    queue_whole(bench->layer, &on_layer, &image) ||
	    queue_whole(bench->product, &on_layer, &clear) ||
	    queue_through(bench->product, &on_layer, &white, mask, tile->left + dx,
			  tile->top + dy) ||
	    queue_through(bench->product, &on_layer, &modulate, bench->layer, 0, 0))
		return -1;
	return queue_through(painter->target, tile, &tint, bench->product, -tile->left, -tile->top);
}

int vgl_paint_through(const struct painter *painter, struct box box, struct vgactl_surface *mask,
		      int dx, int dy)
{
	const struct ink *ink = &painter->ink;
	struct bench *bench = painter->bench;

	if (!cut_to_clip(painter, &box))
		return 0;
	if (bench->on_cpu)
		return vgl_cpu_draw_through(bench->vga->workshop->rows, painter->target, &box, ink,
					    mask, dx, dy);
	if (!(ink->flags & FPGA_VGA_SHAPE_IMAGE))
		return queue_through(painter->target, &box, ink, mask, dx, dy);

	if (vgl_bench_provide(bench, &bench->layer, DRM_FORMAT_ARGB8888, LAYER_WIDTH, LAYER_HEIGHT))
		return -1;
	for (int y = box.top; y < box.bottom; y += LAYER_HEIGHT) {
		for (int x = box.left; x < box.right; x += LAYER_WIDTH) {
			struct box tile = box;

			box_intersect(&tile, x, y, LAYER_WIDTH, LAYER_HEIGHT);
			if ((ink->source->layout.format == FORMAT_A8   ? queue_a8_image_through :
			     ink_blend(ink) == FPGA_VGA_BLEND_MODULATE ? queue_modulate_through :
									 queue_image_through)(
				    painter, &tile, mask, dx, dy))
				return -1;
		}
	}
	return 0;
}

int vgl_paint_clear(const struct painter *gatherer, struct box box)
{
	if (!cut_to_clip(gatherer, &box))
		return 0;
	if (!gatherer->bench->on_cpu)
		return vgl_fill(gatherer->target, box.left, box.top, box.right - box.left,
				box.bottom - box.top, 0);
	for (int y = box.top; y < box.bottom; y++)
		memset(surface_pixel_at(gatherer->target, box.left, y), 0, box.right - box.left);
	return 0;
}
