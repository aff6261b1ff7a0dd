// SPDX-License-Identifier: MIT
/* The memory of a slot's pages, and what a shared page tells other programs. */
#include "page.h"

#include <stdlib.h>
#include <string.h>

#include "sprite.h"

#define HEADER_SIZE 128

_Static_assert(sizeof(struct page_header) == HEADER_SIZE, "other programs rely on the layout");

void vgl_page_set_source(struct page *page, struct buffer *source)
{
	struct buffer *old = page->source;

	page->source = source ? vgl_buffer_get(source) : NULL;
	page->version = source ? source->version : 0;
	vgl_buffer_put(old);
}

/* The driver keeps the buffer for as long as it may be on the screen. */
static void release(struct page *page)
{
	vgl_buffer_put(page->source);
	vgl_buffer_put(page->surface.buffer);
	*page = (struct page){ 0 };
}

void vgl_pages_free(struct vgactl *vga, struct slot *slot)
{
	struct pages *pages = slot->pages;

	if (!pages)
		return;
	release(&pages->own[0]);
	release(&pages->own[1]);
	release(&pages->upright);
	free(pages);
	slot->pages = NULL;
	vga->sprites.paged_count--;
}

struct pages *vgl_pages(struct vgactl *vga, struct slot *slot)
{
	if (!slot->pages && (slot->pages = vgl_alloc(1, sizeof(*slot->pages)))) {
		vga->sprites.free_pages = vgl_pages_free;
		vga->sprites.paged_count++;
	}
	return slot->pages;
}

void vgl_pages_flipped(struct vgactl *vga, struct pages *pages)
{
	if (pages->shown && pages->shown != pages->next) {
		pages->shown->retired = vga->commits;
		vgl_page_set_source(pages->shown, NULL);
	}
	pages->shown = pages->next;
	if (!pages->shown)
		vgl_page_set_source(&pages->upright, NULL);
}

/* The program may yet write through its pointer, so the commit cannot trust what a test drew. */
void vgl_pages_tested(struct pages *pages)
{
	if (pages->next && pages->next != pages->shown) {
		vgl_page_set_source(pages->next, NULL);
		vgl_page_set_source(&pages->upright, NULL);
	}
}

/* There is no telling when that program's commit reaches the screen, so the page is not reused. */
void vgl_pages_replaced(struct pages *pages)
{
	if (pages->shown)
		release(pages->shown);
	pages->shown = NULL;
}

struct drm_fpga_vga_sprite2 vgl_page_recipe(const struct slot *slot)
{
	struct drm_fpga_vga_sprite2 recipe = { slot->state, slot->effects };
	struct drm_fpga_vga_sprite *base = &recipe.base;

	base->change = base->image.handle = 0;
	base->x = base->y = base->clip_x = base->clip_y = base->clip_width = base->clip_height = 0;
	base->flags &= PICTURE_FLAGS;
	recipe.effects.flags &= FPGA_VGA_EFFECT_STRAIGHT;
	recipe.effects.tint = recipe.effects.palette_offset = 0;
	recipe.effects.tag &= POSE_GEOMETRY;
	return recipe;
}

bool vgl_page_is_current(const struct page *page, const struct drm_fpga_vga_sprite2 *recipe,
			 const struct buffer *source)
{
	return source && page->source == source && page->version == source->version &&
	       !memcmp(&page->header.recipe, recipe, sizeof(*recipe));
}

int vgl_page_provide(struct vgactl *vga, struct page *page, size_t offset, uint32_t format,
		     int width, int height, size_t pixels)
{
	struct vgactl_surface *surface = &page->surface;
	struct buffer *buffer = surface->buffer;
	size_t pitch = format_pitch(format, width);
	size_t size = offset + MAX(pitch * height, pixels * format_bytes(format));

	if (!buffer || buffer->size < size) {
		/* A sprite that has grown once is likely to grow again. */
		buffer = vgl_buffer_new(vga, buffer ? size + size / 2 : size, 0);
		if (!buffer)
			return -1;
		vgl_buffer_put(surface->buffer);
		page->stored = 0;
	}
	surface_view(surface, buffer,
		     (struct drm_fpga_vga_surface){ 0, format, offset, pitch, width, height });
	return 0;
}

/* The copy leaves out whatever comes before the image in its buffer. A sheet's table follows it. */
static size_t copy_size(const struct drm_fpga_vga_sprite *sprite)
{
	return sprite_stored_size(sprite) - sprite->image.offset;
}

size_t vgl_page_offset(const struct drm_fpga_vga_sprite2 *recipe)
{
	if (recipe->base.owner != FPGA_VGA_OWNER_SHARED)
		return 0;
	return HEADER_SIZE +
	       DIV_ROUND_UP(copy_size(&recipe->base) + sprite_table_size(&recipe->base), 8) * 8;
}

int vgl_page_publish(struct page *page)
{
	struct page_header header = page->header;
	struct drm_fpga_vga_sprite *sprite = &header.recipe.base;
	struct buffer *buffer = page->surface.buffer;

	/* To other programs, a surface that has been drawn on is a new image. */
	if (!(sprite->tag & TAG_IMAGE))
		sprite->tag ^= (uint64_t)((page->version + 1) * 0x9e3779b1U) << TAG_HASH_SHIFT;
	if (vgl_buffer_mmap(buffer))
		return -1;
	memcpy(buffer->map, &header, sizeof(header));

	if (!page->stored || page->stored != sprite_identity(sprite) ||
	    memcmp(&page->stored_layout, &sprite->image, sizeof(sprite->image))) {
		const uint8_t *from = vgl_buffer_access(page->source, true);

		if (!from)
			return -1;
		memcpy(buffer->map + HEADER_SIZE, from + sprite->image.offset, copy_size(sprite));
		memcpy(buffer->map + HEADER_SIZE + copy_size(sprite), from,
		       sprite_table_size(sprite));
	}
	page->stored = sprite_identity(sprite);
	page->stored_layout = sprite->image;
	return 0;
}

static bool is_between(uint32_t number, uint32_t most)
{
	return number >= 1 && number <= most;
}

/* The driver has not checked a header, and any program may have written it. */
static bool is_sound(const struct drm_fpga_vga_sprite2 *recipe)
{
	const struct drm_fpga_vga_sprite *sprite = &recipe->base;
	const struct drm_fpga_vga_surface *image = &sprite->image;

	return vgl_format_from_fourcc(image->format) && image->format != FORMAT_A8 &&
	       is_between(image->width, FPGA_VGA_MAX_SIZE) &&
	       is_between(image->height, FPGA_VGA_MAX_SIZE) && image->offset < 1 << 30 &&
	       image->pitch >= format_pitch(image->format, image->width) &&
	       image->pitch <= FPGA_VGA_MAX_PITCH && sprite->src_width && sprite->src_height &&
	       sprite->src_x + sprite->src_width <= (int)image->width &&
	       sprite->src_y + sprite->src_height <= (int)image->height &&
	       is_between(sprite->scale, FPGA_VGA_MAX_SCALE) &&
	       is_between(sprite->repeat_x, FPGA_VGA_MAX_REPEAT) &&
	       is_between(sprite->repeat_y, FPGA_VGA_MAX_REPEAT) &&
	       MAX(recipe->effects.width, recipe->effects.height) <= FPGA_VGA_MAX_CELL &&
	       sprite->owner == FPGA_VGA_OWNER_SHARED && recipe->effects.tag & POSE_PAGED;
}

int vgl_page_read_header(struct buffer *buffer, uint64_t tag, struct page_header *header)
{
	if (vgl_buffer_mmap(buffer))
		return -1;
	memcpy(header, buffer->map, sizeof(*header));
	return header->tag == tag && is_sound(&header->recipe) &&
	       vgl_page_offset(&header->recipe) <= buffer->map_size;
}

struct buffer *vgl_page_read_image(struct buffer *buffer, const struct page_header *header)
{
	const struct drm_fpga_vga_sprite *sprite = &header->recipe.base;
	struct buffer *image = vgl_buffer_new(buffer->vga, sprite_stored_size(sprite), 0);

	if (!image || vgl_buffer_mmap(image)) {
		vgl_buffer_put(image);
		return NULL;
	}
	memcpy(image->map + sprite->image.offset, buffer->map + HEADER_SIZE, copy_size(sprite));
	memcpy(image->map, buffer->map + HEADER_SIZE + copy_size(sprite),
	       sprite_table_size(sprite));
	return image;
}
