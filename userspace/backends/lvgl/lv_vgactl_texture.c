// SPDX-License-Identifier: MIT
/*
 * Brings images into video memory. LVGL does not say when a program changes an image's pixels, so
 * only constant ones are kept there. Any other is copied each time that it is drawn.
 */
#include <stdlib.h>

#include "lv_vgactl_private.h"

static bool is_recoloured(const lv_draw_buf_t *image, const lv_draw_image_dsc_t *dsc)
{
	/* An A8 image has no colour of its own, and takes the paint's. */
	return dsc && dsc->recolor_opa > LV_OPA_MIN && image->header.cf != LV_COLOR_FORMAT_A8;
}

static const void *color_key(const lv_draw_buf_t *image, const lv_draw_image_dsc_t *dsc)
{
#if LVV_SINCE(4)
	return dsc && image->header.cf != LV_COLOR_FORMAT_A8 ? dsc->colorkey : NULL;
#else
	LV_UNUSED(image);
	LV_UNUSED(dsc);
	return NULL;
#endif
}

static bool is_premultiplied(const lv_image_header_t *header)
{
	return header->cf == LV_COLOR_FORMAT_ARGB8888_PREMULTIPLIED ||
	       header->flags & LV_IMAGE_FLAGS_PREMULTIPLIED;
}

/* The software renderer may leave anything in the top byte of an opaque image's pixels. */
static enum vgactl_format converted_format(const lv_draw_buf_t *image,
					   const lv_draw_image_dsc_t *dsc)
{
	bool opaque = image->header.cf == LV_COLOR_FORMAT_XRGB8888 ||
		      image->header.cf == LV_COLOR_FORMAT_RGB888 ||
		      image->header.cf == LV_COLOR_FORMAT_RGB565 ||
		      image->header.cf == LV_COLOR_FORMAT_L8;

	return opaque && !color_key(image, dsc) ? VGACTL_FORMAT_XRGB8888 : VGACTL_FORMAT_ARGB8888;
}

static struct lvv_key key_of(const lv_draw_buf_t *image, const lv_draw_image_dsc_t *dsc)
{
	const lv_image_header_t *header = &image->header;
	struct lvv_key key = { { (uintptr_t)image->data, header->cf, header->w, header->h,
				 header->stride } };

	if (is_recoloured(image, dsc))
		key.words[5] = lvv_argb(dsc->recolor, dsc->recolor_opa);
#if LVV_SINCE(4)
	if (color_key(image, dsc)) {
		key.words[6] = lvv_argb(dsc->colorkey->low, LV_OPA_COVER);
		key.words[7] = lvv_argb(dsc->colorkey->high, LV_OPA_COVER);
	}
#endif
	return key;
}

/* The software renderer knows all of LVGL's formats, so it converts by drawing on a clear buffer. */
static uint32_t *convert(const lv_draw_buf_t *image, const lv_area_t *part,
			 const lv_draw_image_dsc_t *wanted)
{
	lv_image_dsc_t source = { .header = image->header,
				  .data_size = image->data_size,
				  .data = image->data };
	lv_draw_image_dsc_t dsc;
	uint32_t *pixels;

	source.header.magic = LV_IMAGE_HEADER_MAGIC;
	source.header.flags &= LV_IMAGE_FLAGS_PREMULTIPLIED;
	lv_draw_image_dsc_init(&dsc);
	dsc.src = &source;
	dsc.header = source.header;
	if (wanted) {
		dsc.recolor = wanted->recolor;
		dsc.recolor_opa = wanted->recolor_opa;
#if LVV_SINCE(4)
		dsc.colorkey = wanted->colorkey;
#endif
	}
	pixels = lvv_render(&(lv_draw_task_t){
		.type = LV_DRAW_TASK_TYPE_IMAGE,
		.area = { 0, 0, source.header.w - 1, source.header.h - 1 },
		.clip_area = *part,
		.draw_dsc = &dsc,
	});
	lv_image_cache_drop(&source);
	return pixels;
}

static struct vgactl_surface *upload_once(struct lvv_display *owner, const uint8_t *pixels,
					  size_t stride, int width, int height,
					  enum vgactl_format format)
{
	struct lvv_scratch *scratch =
		lvv_scratch_take(owner, width, height, format, LVV_FOR_UPLOAD);

	lvv_scratch_release(scratch);
	if (!scratch || lvv_upload(scratch->canvas.surface, 0, 0, pixels, stride, width, height))
		return NULL;
	return scratch->canvas.surface;
}

int lvv_texture(struct lvv_display *owner, const lv_draw_buf_t *image, const lv_area_t *part,
		const lv_draw_image_dsc_t *dsc, struct vgactl_paint *paint)
{
	const lv_image_header_t *header = &image->header;
	const lv_area_t whole = { 0, 0, header->w - 1, header->h - 1 };
	const struct lvv_key key = key_of(image, dsc);
	bool as_it_is = lvv_format(header->cf) && !is_recoloured(image, dsc) &&
			!color_key(image, dsc);
	enum vgactl_format format = as_it_is ? lvv_format(header->cf) :
					       converted_format(image, dsc);
	uint32_t *converted = NULL;
	const uint8_t *pixels;
	size_t stride;
	bool keep;

	if (format == VGACTL_FORMAT_ARGB8888 && !(as_it_is && is_premultiplied(header)))
		paint->flags |= VGACTL_PAINT_STRAIGHT;
	paint->source =
		(struct vgactl_rect){ part->x1, part->y1, lvv_width(part), lvv_height(part) };
	paint->image = lvv_cache_find(owner, &key);
	if (paint->image)
		return 0;

	keep = LV_MAX(header->w, header->h) <= VGACTL_SURFACE_MAX_SIZE &&
	       lv_area_get_size(&whole) <= LV_VGACTL_CACHE_BYTES / 4 &&
	       lvv_is_constant(image->data);
	if (keep)
		part = &whole;
	else
		paint->source.x = paint->source.y = 0;
	if (as_it_is) {
		pixels = lv_draw_buf_goto_xy(image, part->x1, part->y1);
		stride = header->stride;
	} else {
		converted = convert(image, part, dsc);
		pixels = (const uint8_t *)converted;
		stride = lvv_width(part) * sizeof(*converted);
	}
	if (pixels && keep)
		paint->image =
			lvv_cache_add(owner, &key, pixels, stride, header->w, header->h, format);
	else if (pixels)
		paint->image = upload_once(owner, pixels, stride, lvv_width(part), lvv_height(part),
					   format);
	free(converted);
	return paint->image ? 0 : -1;
}
