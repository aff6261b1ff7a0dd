// SPDX-License-Identifier: MIT
/*
 * A sprite's pixels.
 *
 * The hardware has one colour key for each sprite, and only for C8 and RGB565. So when an image is
 * loaded with a key, the pixels of that colour are stored as transparent. To change the key, the
 * image is read back, those pixels get their colour again from the sprite's tag, and the image is
 * stored anew. If it had transparent pixels of its own, a mask after the image tells them apart.
 * The table of a sheet comes before the image, whose offset is then the table's size.
 */
#include <stdlib.h>
#include <string.h>

#include "device/encode.h"
#include "sheet/sheet.h"
#include "sprite.h"

static int check_shown(int index, uint32_t format)
{
	if (format == FORMAT_A8)
		return vgl_fail(EINVAL, "sprite %d: a8 is for masks, and a sprite cannot show it",
				index);
	return 0;
}

int vgactl_sprite_set_surface(struct vgactl *vga, int index, struct vgactl_surface *surface)
{
	struct slot *slot = vgl_slot_get(vga, index);

	if (slot && !surface)
		return vgl_fail(EINVAL, "sprite %d: the surface is NULL", index);
	if (!slot || vgl_screen_prepare(surface))
		return -1;
	if (surface->vga != vga)
		return vgl_fail(EINVAL, "sprite %d: the surface is another device's", index);
	if (check_shown(index, surface->layout.format))
		return -1;
	if (surface->key != VGACTL_NONE && !format_has_key(surface->layout.format))
		return vgl_fail(EINVAL, "sprite %d: only a c8 or rgb565 surface can have a key",
				index);
	vgl_slot_set_pixels(vga, slot, vgl_buffer_get(surface->buffer), &surface->layout,
			    surface->key,
			    surface->buffer->identity ?: TAG_SURFACE | vgl_new_tag_number(vga));
	vgl_slot_show_whole(vga, slot);
	return 0;
}

static bool needs_mask(const struct vgactl_image *image, uint32_t format)
{
	uint32_t least_shown = format_has_key(format) ? 128 : 1;

	for (int i = 0; i < image->width * image->height; i++)
		if (image->pixels[i] >> 24 < least_shown)
			return true;
	return false;
}

static int append_mask(struct encoding *encoding, const struct vgactl_image *image, uint32_t key)
{
	size_t size = stored_size(&encoding->layout, TAG_IMAGE | TAG_MASKED);
	uint8_t *data = realloc(encoding->data, size), *mask;

	if (!data)
		return vgl_fail(ENOMEM, "out of memory");
	mask = memset(data + encoding->size, 0, size - encoding->size);
	for (int i = 0; i < image->width * image->height; i++)
		mask[i / 8] |= (image->pixels[i] == (OPAQUE | key)) << i % 8;
	encoding->data = data;
	encoding->size = size;
	return 0;
}

/* FNV-1a, a word at a time. It only picks the images that are worth comparing. */
static uint64_t hash_tag(const struct encoding *encoding)
{
	uint32_t hash = 0x811c9dc5;

	for (size_t i = 0; i < encoding->size / 4; i++)
		hash = (hash ^ hash >> 15 ^ pixel_load(encoding->data, 4, i)) * 0x01000193;
	return (uint64_t)hash << TAG_HASH_SHIFT;
}

static bool may_hold(const struct drm_fpga_vga_sprite *sprite, const struct encoding *encoding,
		     uint64_t tag)
{
	struct drm_fpga_vga_surface layout = sprite->image;

	layout.handle = 0;
	return !((sprite->tag ^ tag) & TAG_IDENTITY) &&
	       !memcmp(&layout, &encoding->layout, sizeof(layout));
}

/* Returns a buffer that already holds these bytes. Any failure just means that there is none. */
static struct buffer *find_equal(struct vgactl *vga, const struct encoding *encoding, uint64_t tag)
{
	const struct sprites *sprites = &vga->sprites;

	if (vgl_slots_refresh(vga, 0, sprites->count))
		return NULL;
	for (unsigned int i = 0; i < sprites->count; i++) {
		const struct slot *slot = &sprites->slots[i];
		struct buffer *buffer;
		const uint8_t *map;

		if (!may_hold(&slot->state, encoding, tag))
			continue;
		buffer = vgl_slot_open(vga, slot);
		map = buffer ? vgl_buffer_map(buffer) : NULL;
		if (map && !memcmp(map, encoding->data, encoding->size))
			return buffer;
		vgl_buffer_put(buffer);
	}
	return NULL;
}

static int prepend_table(struct encoding *encoding, const struct vgactl_sheet *sheet)
{
	size_t size = vgl_table_size(sheet);
	uint8_t *data = realloc(encoding->data, size + encoding->size);

	if (!data)
		return vgl_fail(ENOMEM, "out of memory");
	memmove(data + size, data, encoding->size);
	vgl_table_write(sheet, memset(data, 0, size));
	encoding->data = data;
	encoding->size += size;
	encoding->layout.offset = size;
	return 0;
}

/* @sheet gives the table, and may be NULL. */
static int store_encoding(struct vgactl *vga, struct slot *slot, struct encoding *encoding,
			  const struct vgactl_sheet *sheet, uint64_t tag)
{
	struct buffer *buffer;

	if (sheet && prepend_table(encoding, sheet))
		return -1;
	tag |= sheet ? TAG_SHEET : 0;
	tag |= hash_tag(encoding) | (slot->state.tag & TAG_GRID);
	buffer = find_equal(vga, encoding, tag) ?: vgl_encoding_upload(vga, encoding);
	if (!buffer)
		return -1;
	vgl_slot_set_pixels(vga, slot, buffer, &encoding->layout, encoding->key, tag);
	return 0;
}

/* @tag is 0 or TAG_INDEXES. */
static int store_image(struct vgactl *vga, struct slot *slot, const struct vgactl_image *image,
		       const struct vgactl_sheet *sheet, uint32_t format, vgactl_color key,
		       uint64_t tag)
{
	struct encoding encoding;
	int ret = 0;

	tag |= TAG_IMAGE | (format ? TAG_FORMAT_CHOSEN : 0);
	if ((key != VGACTL_NONE && vgl_color_to_rgb(vga, key, &key)) ||
	    vgl_encode(vga, image, format, key, &encoding))
		return -1;
	if (key != VGACTL_NONE) {
		tag |= TAG_KEYED | key;
		if (needs_mask(image, encoding.layout.format)) {
			tag |= TAG_MASKED;
			ret = append_mask(&encoding, image, key);
		}
	}
	if (!ret)
		ret = store_encoding(vga, slot, &encoding, sheet, tag);
	free(encoding.data);
	return ret;
}

/* Whether the device's palette starts with the image's, so that no index has to change. */
static bool keeps_indexes(struct vgactl *vga, const struct vgactl_image *image, uint32_t format)
{
	const struct indexing *indexing = image->indexing;

	return format == DRM_FORMAT_C8 && indexing && !vgl_palette_load(vga) &&
	       !memcmp(indexing->colors, vga->palette.colors,
		       indexing->count * sizeof(*indexing->colors));
}

static int set_image(struct vgactl *vga, int index, const struct vgactl_image *image,
		     const struct vgactl_sheet *sheet, enum vgactl_format format, vgactl_color key)
{
	struct slot *slot = vgl_slot_get(vga, index);
	uint32_t fourcc;

	if (!slot || vgl_format_to_fourcc(format, &fourcc) || check_shown(index, fourcc) ||
	    store_image(vga, slot, image, sheet, fourcc, key,
			keeps_indexes(vga, image, fourcc) ? TAG_INDEXES : 0))
		return -1;
	if (sheet)
		vgl_slot_set_source(vga, slot, sheet_frames(sheet)->source, true);
	else
		vgl_slot_show_whole(vga, slot);
	return 0;
}

int vgactl_sprite_set_image(struct vgactl *vga, int slot, const struct vgactl_image *image,
			    enum vgactl_format format, vgactl_color key)
{
	return set_image(vga, slot, image, NULL, format, key);
}

int vgactl_sprite_set_sheet(struct vgactl *vga, int slot, const struct vgactl_sheet *sheet,
			    enum vgactl_format format, vgactl_color key)
{
	if (!sheet || !sheet->image)
		return vgl_fail(EINVAL, "sprite %d: the sheet %s", slot,
				sheet ? "is a sprite's, and has no image" : "is NULL");
	return set_image(vga, slot, sheet->image, sheet, format, key);
}

int vgactl_sprite_has_indexes(struct vgactl *vga, int index)
{
	const struct slot *slot = vgl_slot_with_image(vga, index);

	return slot ? (slot->state.tag & TAG_IMAGE) && (slot->state.tag & TAG_INDEXES) : -1;
}

int vgl_slot_replace_table(struct vgactl *vga, struct slot *slot, const struct vgactl_sheet *sheet)
{
	const struct drm_fpga_vga_sprite *sprite = &slot->state;
	struct encoding encoding = { sprite->image, sprite_pixel_key(sprite), NULL,
				     sprite_stored_size(sprite) - sprite->image.offset };
	struct buffer *buffer = vgl_slot_open(vga, slot);
	int ret = -1;

	if (buffer && !vgl_buffer_mmap(buffer) && (encoding.data = vgl_alloc(encoding.size, 1))) {
		memcpy(encoding.data, buffer->map + sprite->image.offset, encoding.size);
		encoding.layout.handle = encoding.layout.offset = 0;
		ret = store_encoding(vga, slot, &encoding, sheet,
				     (uint32_t)sprite->tag & ~TAG_SHEET);
	}
	free(encoding.data);
	vgl_buffer_put(buffer);
	return ret;
}

static void undo_key(struct vgactl_image *image, const struct drm_fpga_vga_sprite *sprite,
		     const uint8_t *buffer)
{
	const uint8_t *mask = buffer + mask_offset(&sprite->image);

	for (int i = 0; i < image->width * image->height; i++)
		if (sprite->tag & TAG_MASKED ? mask[i / 8] >> i % 8 & 1 : !image->pixels[i])
			image->pixels[i] = OPAQUE | (sprite->tag & TAG_KEY);
}

static struct vgactl_image *recover_image(struct vgactl *vga, const struct slot *slot)
{
	const struct drm_fpga_vga_sprite *sprite = &slot->state;
	struct buffer *buffer = vgl_slot_open(vga, slot);
	const uint8_t *map = buffer ? vgl_buffer_map(buffer) : NULL;
	struct vgactl_image *image = NULL;

	if (map)
		image = vgl_read_pixels(vga, map, &sprite->image, sprite_pixel_key(sprite));
	if (image && (sprite->tag & TAG_KEYED))
		undo_key(image, sprite, map);
	vgl_buffer_put(buffer);
	return image;
}

static int set_image_key(struct vgactl *vga, struct slot *slot, vgactl_color key)
{
	const struct drm_fpga_vga_sprite *sprite = &slot->state;
	const struct vgactl_sheet *sheet = NULL;
	struct vgactl_image *image;
	int ret;

	if (has_table(sprite) && !(sheet = vgl_slot_table(vga, slot)))
		return -1;
	image = recover_image(vga, slot);
	if (!image)
		return -1;
	ret = store_image(vga, slot, image, sheet,
			  sprite->tag & TAG_FORMAT_CHOSEN ? sprite->image.format : 0, key,
			  sprite->tag & TAG_INDEXES);
	vgactl_image_free(image);
	return ret;
}

int vgactl_sprite_set_key(struct vgactl *vga, int index, vgactl_color key)
{
	struct slot *slot = vgl_slot_with_image(vga, index);
	uint32_t pixel;

	if (!slot)
		return -1;
	if (slot->state.tag & TAG_IMAGE)
		return set_image_key(vga, slot, key);

	if (key != VGACTL_NONE) {
		if (!format_has_key(slot->state.image.format))
			return vgl_fail(EINVAL,
					"sprite %d: only a c8 or rgb565 surface can have a key",
					index);
		if (vgl_color_to_pixel(vga, slot->state.image.format, key, &pixel))
			return -1;
		key = VGACTL_PIXEL(pixel);
	}
	slot_change(vga, slot, FPGA_VGA_CHANGE_KEY);
	sprite_set_pixel_key(&slot->state, key);
	return 0;
}
