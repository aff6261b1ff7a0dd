// SPDX-License-Identifier: MIT
/*
 * Draws a shape with the CPU, a row at a time. A row's coverage divides it into spans. One that is
 * not covered costs nothing more, and one that the paint hides is written without being read. Any
 * other is blended on a copy in ordinary memory, because video memory is slow to read.
 */
#include <stdlib.h>

#include "cpu.h"

#ifdef HAVE_PIXMAN
#include <pixman.h>

#define WIDEST FPGA_VGA_MAX_SIZE
/* Coverage is looked at in groups of this many pixels. */
#define GROUP 8
#define FULL_GROUP UINT64_MAX
/* A call of pixman costs as much as blending this many pixels without it. */
#define WORTH_PIXMAN 32

struct cpu_rows {
	union {
		uint8_t coverage[WIDEST + GROUP];
		uint64_t groups[WIDEST / GROUP + 1];
	};
	uint32_t paint[WIDEST], before[WIDEST], after[WIDEST];
	struct diffusion diffusion;
	pixman_image_t *coverage_image, *paint_image, *after_image;
	pixman_image_t *level_image; /* the first pixel of @paint, repeated */
};

struct job {
	struct cpu_rows *rows;
	struct vgactl_surface *target;
	const struct ink *ink;
	uint32_t blend;
	bool dither;
	bool diffuse; /* which is how C8 is dithered */
	bool has_image; /* which gives colours */
	bool has_a8_image; /* which is a mask: it takes part in the coverage instead */
	bool level; /* the paint is the same all along a row, so only its first pixel is kept */
	struct texels texels;
	int x, y; /* the pixel that the row's coverage starts at */
};

static pixman_image_t *row_image(pixman_format_code_t format, void *pixels, int width)
{
	return pixman_image_create_bits(format, width, 1, pixels,
					width * PIXMAN_FORMAT_BPP(format) / 8);
}

static void drop(pixman_image_t *image)
{
	if (image)
		pixman_image_unref(image);
}

void vgl_cpu_free(struct cpu_rows *rows)
{
	if (!rows)
		return;
	drop(rows->coverage_image);
	drop(rows->paint_image);
	drop(rows->after_image);
	drop(rows->level_image);
	free(rows);
}

static struct cpu_rows *rows_new(void)
{
	struct cpu_rows *rows = vgl_alloc(1, sizeof(*rows));

	if (!rows)
		return NULL;
	rows->coverage_image = row_image(PIXMAN_a8, rows->coverage, WIDEST);
	rows->paint_image = row_image(PIXMAN_a8r8g8b8, rows->paint, WIDEST);
	rows->after_image = row_image(PIXMAN_a8r8g8b8, rows->after, WIDEST);
	rows->level_image = row_image(PIXMAN_a8r8g8b8, rows->paint, 1);
	if (!rows->coverage_image || !rows->paint_image || !rows->after_image ||
	    !rows->level_image) {
		vgl_cpu_free(rows);
		pixman_failed();
		return NULL;
	}
	pixman_image_set_repeat(rows->level_image, PIXMAN_REPEAT_NORMAL);
	return rows;
}

int vgl_cpu_begin(struct cpu_rows **rows, struct vgactl_surface *surface, bool writing)
{
	struct vgactl *vga = surface->vga;

	if (!*rows && !(*rows = rows_new()))
		return -1;
	if (surface->layout.format == DRM_FORMAT_C8 && vgl_palette_load(vga))
		return -1;
	if (vgl_screen_prepare(surface) || !vgl_buffer_access(surface->buffer, true))
		return -1;
	vga->screen.drawn |= writing && surface == &vga->screen.surface;
	surface->buffer->version += writing;
	return 0;
}

/* Some pixels of the row: from @at in its coverage, and from @paint_at in its paint. */
struct span {
	int at, paint_at, count;
};

static void blend_by_pixman(const struct job *job, struct span span, bool full)
{
	static const pixman_op_t operators[] = {
		[FPGA_VGA_BLEND_OVER] = PIXMAN_OP_OVER,
		[FPGA_VGA_BLEND_COPY] = PIXMAN_OP_ADD,
		[FPGA_VGA_BLEND_ADD] = PIXMAN_OP_ADD,
		[FPGA_VGA_BLEND_MULTIPLY] = PIXMAN_OP_MULTIPLY,
	};
	struct cpu_rows *rows = job->rows;

	memcpy(rows->after, rows->before, span.count * sizeof(*rows->after));
	if (job->blend == FPGA_VGA_BLEND_COPY)
		pixman_image_composite32(PIXMAN_OP_OUT_REVERSE, rows->coverage_image, NULL,
					 rows->after_image, span.at, 0, 0, 0, 0, 0, span.count, 1);
	pixman_image_composite32(operators[job->blend],
				 job->level ? rows->level_image : rows->paint_image,
				 full ? NULL : rows->coverage_image, rows->after_image,
				 span.paint_at, 0, span.at, 0, 0, 0, span.count, 1);
}

/* Whether a pixel that is fully covered becomes the paint, whatever it was. */
static bool paint_hides(const struct job *job)
{
	return job->blend == FPGA_VGA_BLEND_COPY ||
	       (job->level && job->rows->paint[0] >= OPAQUE &&
		(job->blend == FPGA_VGA_BLEND_OVER || job->blend == FPGA_VGA_BLEND_UNION));
}

static void draw_span(const struct job *job, struct span span, bool full)
{
	struct cpu_rows *rows = job->rows;
	const uint32_t *paint = rows->paint + span.paint_at;
	const uint8_t *coverage = rows->coverage + span.at;
	int x = job->x + span.at, y = job->y, count = span.count;
	bool hides = paint_hides(job);

	if (full && hides) {
		if (job->diffuse)
			vgl_cpu_diffuse_row(&rows->diffusion, job->target, x, y, count, NULL, paint,
					    !job->level);
		else if (job->level)
			vgl_cpu_fill_row(job->target, job->dither, x, y, count, *paint);
		else
			vgl_cpu_write_row(job->target, job->dither, x, y, count, NULL, paint);
		return;
	}

	vgl_cpu_read_row(job->target, false, x, y, count, rows->before);
	if (job->blend == FPGA_VGA_BLEND_ADD || job->blend == FPGA_VGA_BLEND_MULTIPLY ||
	    (job->blend < FPGA_VGA_BLEND_ADD && count >= WORTH_PIXMAN))
		blend_by_pixman(job, span, full);
	else
		vgl_cpu_blend_row(job->blend, paint, !job->level, coverage, count, rows->before,
				  rows->after);

	/* Two palette entries can have one colour, and a hidden pixel takes the first in any span. */
	if (hides && job->target->layout.format == DRM_FORMAT_C8)
		for (int i = 0; i < count; i++)
			if (coverage[i] == 255)
				rows->before[i] = ~rows->after[i];
	if (job->diffuse)
		vgl_cpu_diffuse_row(&rows->diffusion, job->target, x, y, count, rows->before,
				    rows->after, 1);
	else
		vgl_cpu_write_row(job->target, job->dither, x, y, count, rows->before, rows->after);
}

/* Puts the paint for the row's pixels from @at on at the start of rows->paint. */
static int make_paint(const struct job *job, int at, int count)
{
	int x = job->x + at, y = job->y, colors = job->level ? 1 : count;
	uint8_t *coverage = job->rows->coverage + at;
	uint32_t *paint = job->rows->paint;
	const struct ink *ink = job->ink;

	if ((job->has_image || job->has_a8_image) &&
	    vgl_texels_row(&job->texels, x, y, job->has_image ? colors : count,
			   job->rows->paint_image))
		return -1;
	for (int i = 0; job->has_a8_image && i < count; i++)
		coverage[i] = argb_scale(paint[i], coverage[i]);

	if (ink->flags & FPGA_VGA_SHAPE_SHADED)
		vgl_cpu_shade_row(ink, x, y, colors, job->has_image, paint);
	else if (job->has_image)
		vgl_cpu_tint_row(ink->color, colors, paint);
	else
		paint[0] = ink->color;
	return 0;
}

/* Draws the groups from @first to before @end, of a row of @count pixels. */
static int draw_groups(const struct job *job, int first, int end, int count)
{
	const uint64_t *groups = job->rows->groups;

	if (make_paint(job, first * GROUP, MIN(end * GROUP, count) - first * GROUP))
		return -1;
	for (int from = first, to = first; from < end; from = to) {
		bool full = groups[from] == FULL_GROUP;

		while (++to < end && (groups[to] == FULL_GROUP) == full)
			;
		draw_span(job,
			  (struct span){ from * GROUP, job->level ? 0 : (from - first) * GROUP,
					 MIN(to * GROUP, count) - from * GROUP },
			  full);
	}
	return 0;
}

/* Draws a row whose coverage has been set. */
static int draw_row(const struct job *job, int count)
{
	struct cpu_rows *rows = job->rows;
	int groups = DIV_ROUND_UP(count, GROUP);

	/* A last group that is short is filled out so that it can be clear or full. */
	memset(rows->coverage + count, rows->coverage[count - 1], GROUP);
	for (int first = 0, end; first < groups; first = end + 1) {
		for (end = first; end < groups && rows->groups[end]; end++)
			;
		if (end > first && draw_groups(job, first, end, count))
			return -1;
	}
	return 0;
}

static int job_begin(struct job *job, struct cpu_rows *rows, struct vgactl_surface *target,
		     const struct box *box, const struct ink *ink)
{
	bool image = ink->flags & FPGA_VGA_SHAPE_IMAGE;

	job->rows = rows;
	job->target = target;
	job->ink = ink;
	job->blend = ink_blend(ink);
	job->dither = ink->flags & FPGA_VGA_SHAPE_DITHER;
	job->diffuse = job->dither && target->layout.format == DRM_FORMAT_C8;
	rows->diffusion.begun = false;
	job->has_a8_image = image && ink->source->layout.format == FORMAT_A8;
	job->has_image = image && !job->has_a8_image;
	job->level = !job->has_image || !(ink->image.u.per_x | ink->image.v.per_x);
	for (int i = 0; ink->flags & FPGA_VGA_SHAPE_SHADED && i < 4; i++)
		job->level &= !ink->colors[i].per_x;
	job->texels.copy = NULL;
	return image ? vgl_texels_begin(&job->texels, ink, box) : 0;
}

int vgl_cpu_draw(struct cpu_rows *rows, struct vgactl_surface *target, const struct box *box,
		 const struct cover *cover, const struct ink *ink)
{
	struct job job;
	int ret = job_begin(&job, rows, target, box, ink);

	for (job.y = box->top; !ret && job.y < box->bottom; job.y++) {
		int right = box->right;

		job.x = box->left;
		if (cover->flags & FPGA_VGA_SHAPE_SLANTED) {
			job.x = MAX(job.x, side_at(&cover->sides[0], job.y) >> 16);
			right = MIN(right, (side_at(&cover->sides[1], job.y) >> 16) + 1);
		}
		if (job.x >= right)
			continue;
		if (cover->flags & FPGA_VGA_SHAPE_EDGES)
			vgl_cpu_cover_row(cover, job.x, job.y, right - job.x, rows->coverage);
		else
			memset(rows->coverage, 255, right - job.x);
		ret = draw_row(&job, right - job.x);
	}
	vgl_texels_end(&job.texels);
	return ret;
}

int vgl_cpu_draw_through(struct cpu_rows *rows, struct vgactl_surface *target,
			 const struct box *box, const struct ink *ink,
			 const struct vgactl_surface *mask, int dx, int dy)
{
	struct job job;
	int ret = job_begin(&job, rows, target, box, ink), count = box->right - box->left;

	job.x = box->left;
	for (job.y = box->top; !ret && job.y < box->bottom; job.y++) {
		memcpy(rows->coverage, surface_pixel_at(mask, job.x + dx, job.y + dy), count);
		for (int i = 0; mask->key != VGACTL_NONE && i < count; i++)
			if (VGACTL_PIXEL(rows->coverage[i]) == mask->key)
				rows->coverage[i] = 0;
		ret = draw_row(&job, count);
	}
	vgl_texels_end(&job.texels);
	return ret;
}

#else

int vgl_cpu_begin(struct cpu_rows **rows, struct vgactl_surface *surface, bool writing)
{
	return vgl_fail(EOPNOTSUPP, "the controller cannot paint this, and libvgactl was built "
				    "without pixman, which the CPU needs for it");
}

int vgl_cpu_draw(struct cpu_rows *rows, struct vgactl_surface *target, const struct box *box,
		 const struct cover *cover, const struct ink *ink)
{
	return vgl_cpu_begin(&rows, target, true);
}

int vgl_cpu_draw_through(struct cpu_rows *rows, struct vgactl_surface *target,
			 const struct box *box, const struct ink *ink,
			 const struct vgactl_surface *mask, int dx, int dy)
{
	return vgl_cpu_begin(&rows, target, true);
}

void vgl_cpu_free(struct cpu_rows *rows)
{
}

#endif
