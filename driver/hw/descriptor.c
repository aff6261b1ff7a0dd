// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Descriptors
 *
 * A descriptor tells the core's compositor which pixels to fetch for one sprite or plane, and
 * where to paint them. The compositor has only counters: it neither clips nor divides. So this
 * file turns a sprite as users describe it into the descriptor of its visible part. Planes take
 * the same route. It is pure logic, and the tests compile it on the host too.
 */

#include <linux/minmax.h>

#include <drm/fpga_vga_drm.h>

#include "hw/descriptor.h"
#include "hw/pack.h"

#define PLAIN_FLAGS		(FPGA_VGA_SPRITE_VISIBLE | FPGA_VGA_SPRITE_KEYED)

/* The visible part of a sprite along one axis. */
struct span {
	u32 start;	/* on the screen */
	u32 length;
	u32 before;	/* screen pixels of the whole grid that are cut off before it */
	u32 after;
};

/* An extent is below 2^28, so nothing overflows once the sprite is known to touch the screen. */
static __always_inline bool span_clip(struct span *span, s32 position, s32 extent, s32 screen,
				      bool clipped, const s32 *clip_start, const u32 *clip_length)
{
	s32 from, to;

	if (position >= screen || position <= -extent)
		return false;

	from = max(0, -position);
	to = min(extent, screen - position);
	if (clipped) {
		s64 clip_end = (s64)*clip_start + *clip_length;

		from = max(from, *clip_start);
		if (clip_end <= from || to <= from)
			return false;
		to = min_t(s64, to, clip_end);
	}

	span->start = position + from;
	span->length = to - from;
	span->before = from;
	span->after = extent - to;
	return true;
}

/*
 * Returns the source pixel that shows @skip screen pixels into the grid. The
 * Cortex-A9 divides in software, so the usual cases avoid it.
 */
static inline u32 source_at(u32 skip, u32 size, u32 scale, u32 *phase)
{
	*phase = 0;
	if (skip && scale > 1) {
		*phase = skip % scale;
		skip /= scale;
	}
	return skip < size ? skip : skip % size;
}

static __always_inline bool descriptor_build(struct fpga_vga_descriptor *desc,
					     const struct drm_fpga_vga_sprite *sprite, u32 base,
					     u32 screen_width, u32 screen_height, u32 scale,
					     u32 flags)
{
	bool clipped = flags & FPGA_VGA_SPRITE_CLIPPED;
	bool leftward = flags & FPGA_VGA_SPRITE_FLIP_X;
	bool keyed = sprite->flags & FPGA_VGA_SPRITE_KEYED;
	u32 column, columns, row, x_phase, y_phase, format, top;
	u32 pitch = sprite->image.pitch;
	struct span h, v;

	if (!span_clip(&h, sprite->x, sprite->src_width * scale * sprite->repeat_x, screen_width,
		       clipped, &sprite->clip_x, &sprite->clip_width) ||
	    !span_clip(&v, sprite->y, sprite->src_height * scale * sprite->repeat_y, screen_height,
		       clipped, &sprite->clip_y, &sprite->clip_height))
		return false;

	column = source_at(leftward ? h.after : h.before, sprite->src_width, scale, &x_phase);
	row = source_at(v.before, sprite->src_height, scale, &y_phase);
	columns = scale > 1 ? (h.length + x_phase + scale - 1) / scale : h.length;

	format = fvga_format_code(sprite->image.format);
	top = base + sprite->image.offset + sprite->src_y * pitch +
	      (sprite->src_x << fvga_format_shift(format));
	if (flags & FPGA_VGA_SPRITE_FLIP_Y) {
		top += (sprite->src_height - 1) * pitch;
		pitch = -pitch;
	}

	fvga_pack_rec(desc->word, (struct fvga_rec) {
		.x = h.start, .width = h.length,
		.y = v.start, .height = v.length,
		.row = top + row * pitch, .wrap_row = top, .pitch = pitch,
		.keyed = keyed, .key = keyed ? sprite->key : 0,
		.src_width = sprite->src_width, .first_column = column, .columns = columns,
		.src_height = sprite->src_height, .first_rows = sprite->src_height - row,
		.format = format, .leftward = leftward,
		.scale = scale - 1, .x_phase = x_phase, .y_phase = y_phase,
	});
	return true;
}

static noinline bool descriptor_build_any(struct fpga_vga_descriptor *desc,
					  const struct drm_fpga_vga_sprite *sprite, u32 base,
					  u32 screen_width, u32 screen_height)
{
	return descriptor_build(desc, sprite, base, screen_width, screen_height, sprite->scale,
			    sprite->flags);
}

/**
 * fpga_vga_descriptor_build - make the descriptor for a sprite
 * @desc: the result
 * @sprite: a valid sprite with an image; its VISIBLE flag is not consulted
 * @base: bus address of the image's buffer
 * @screen_width: of the mode
 * @screen_height: of the mode
 *
 * Return: false, with @desc untouched, if none of the sprite is on the screen.
 */
bool fpga_vga_descriptor_build(struct fpga_vga_descriptor *desc,
			       const struct drm_fpga_vga_sprite *sprite, u32 base,
			       u32 screen_width, u32 screen_height)
{
	/* This can run for every sprite of a commit, so the usual kind gets code of its own. */
	if (sprite->scale == 1 && !(sprite->flags & ~PLAIN_FLAGS))
		return descriptor_build(desc, sprite, base, screen_width, screen_height, 1, 0);
	return descriptor_build_any(desc, sprite, base, screen_width, screen_height);
}

/**
 * fpga_vga_descriptor_black - make the descriptor that stands in for a missing framebuffer
 * @desc: the result
 * @zeros: bus address of a row of black RGB565 pixels, an eighth of the screen wide
 * @screen_width: of the mode
 * @screen_height: of the mode
 *
 * It is scaled up so that it never costs more than the framebuffer that it replaces.
 */
void fpga_vga_descriptor_black(struct fpga_vga_descriptor *desc, u32 zeros, u32 screen_width,
			       u32 screen_height)
{
	const struct drm_fpga_vga_sprite black = {
		.image.format = DRM_FORMAT_RGB565,
		.src_width = (screen_width + FPGA_VGA_MAX_SCALE - 1) / FPGA_VGA_MAX_SCALE,
		.src_height = screen_height,
		.scale = FPGA_VGA_MAX_SCALE,
		.repeat_x = 1,
		.repeat_y = 1,
	};

	fpga_vga_descriptor_build(desc, &black, zeros, screen_width, screen_height);
}
