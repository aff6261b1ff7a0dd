// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Sprite sets
 *
 * A change is made to a copy of the whole set. So a refused commit leaves nothing
 * half done, and the old set keeps its images for as long as a frame shows them.
 */

#include <linux/module.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "base/device.h"
#include "base/gem.h"
#include "kms/sprites.h"
#include "render/validate.h"

#define IMAGE_CHANGES	(FPGA_VGA_CHANGE_OWNER | FPGA_VGA_CHANGE_IMAGE)
#define FLIP_FLAGS	(FPGA_VGA_SPRITE_FLIP_X | FPGA_VGA_SPRITE_FLIP_Y)
#define KNOWN_FLAGS	(FPGA_VGA_SPRITE_VISIBLE | FLIP_FLAGS | FPGA_VGA_SPRITE_KEYED | \
			 FPGA_VGA_SPRITE_CLIPPED)

static unsigned int shared_mb = 16;
module_param(shared_mb, uint, 0644);
MODULE_PARM_DESC(shared_mb, "Most memory that shared sprites may hold, in MiB (default: 16)");

size_t fpga_vga_sprites_shared_limit(void)
{
	return (size_t)min(READ_ONCE(shared_mb), 2048U) * SZ_1M;
}

static struct drm_gem_object *fpga_vga_slot_shared_obj(const struct fpga_vga_slot *slot)
{
	return slot->sprite.owner == FPGA_VGA_OWNER_SHARED ? slot->obj : NULL;
}

/* A buffer counts whole, and once. */
size_t fpga_vga_sprites_shared_bytes(const struct fpga_vga_sprites *sprites)
{
	size_t bytes = 0;
	unsigned int i, j;

	for (i = 0; sprites && i < sprites->count; i++) {
		struct drm_gem_object *obj = fpga_vga_slot_shared_obj(&sprites->slots[i]);

		for (j = i; obj && j; j--)
			if (fpga_vga_slot_shared_obj(&sprites->slots[j - 1]) == obj)
				obj = NULL;
		if (obj)
			bytes += obj->size;
	}
	return bytes;
}

static void fpga_vga_sprites_release(struct kref *ref)
{
	struct fpga_vga_sprites *sprites = container_of(ref, struct fpga_vga_sprites, ref);
	struct fpga_vga_slot *slot = sprites->slots, *end = slot + sprites->count;

	if (sprites->keeper)
		fpga_vga_sprites_put(sprites->keeper);
	else
		for (; slot < end; slot++)
			fpga_vga_gem_put_async(slot->obj);
	kvfree(sprites);
}

struct fpga_vga_sprites *fpga_vga_sprites_get(struct fpga_vga_sprites *sprites)
{
	if (sprites)
		kref_get(&sprites->ref);
	return sprites;
}

void fpga_vga_sprites_put(struct fpga_vga_sprites *sprites)
{
	if (sprites)
		kref_put(&sprites->ref, fpga_vga_sprites_release);
}

/* Unless @new_images, the copy must keep the images that it has, and skips a reference on each. */
static struct fpga_vga_sprites *fpga_vga_sprites_copy(struct fpga_vga_sprites *old, u32 count,
						      bool new_images)
{
	u32 kept = old ? old->count : 0, i;
	struct fpga_vga_sprites *new;

	count = max(count, kept);
	new = kvmalloc(struct_size(new, slots, count), GFP_KERNEL);
	if (!new)
		return NULL;

	kref_init(&new->ref);
	new->count = count;
	if (kept)
		memcpy(new->slots, old->slots, kept * sizeof(*new->slots));
	memset(new->slots + kept, 0, (count - kept) * sizeof(*new->slots));

	new->keeper = old && !new_images ? fpga_vga_sprites_get(old->keeper ?: old) : NULL;
	for (i = 0; !new->keeper && i < kept; i++)
		if (new->slots[i].obj)
			drm_gem_object_get(new->slots[i].obj);
	return new;
}

/* Puts the edited copy @new in the place of *@sprites. */
static void fpga_vga_sprites_replace(struct fpga_vga_sprites **sprites,
				     struct fpga_vga_sprites *new)
{
	while (new->count && new->slots[new->count - 1].sprite.owner == FPGA_VGA_OWNER_FREE)
		new->count--;

	fpga_vga_sprites_put(*sprites);
	*sprites = new->count ? fpga_vga_sprites_get(new) : NULL;
	fpga_vga_sprites_put(new);
}

static void fpga_vga_slot_free(struct fpga_vga_slot *slot)
{
	drm_gem_object_put(slot->obj);
	memset(slot, 0, sizeof(*slot));
}

static int fpga_vga_slot_set_owner(struct fpga_vga_slot *slot, u64 id,
				   const struct drm_fpga_vga_sprite *change)
{
	bool was_free = slot->sprite.owner == FPGA_VGA_OWNER_FREE;

	if (change->owner > FPGA_VGA_OWNER_SHARED)
		return -EINVAL;
	if (change->change & FPGA_VGA_CHANGE_IF_FREE && !was_free)
		return -EBUSY;

	if (change->owner == FPGA_VGA_OWNER_FREE) {
		fpga_vga_slot_free(slot);
		return 0;
	}

	if (was_free) {
		slot->sprite.scale = 1;
		slot->sprite.repeat_x = 1;
		slot->sprite.repeat_y = 1;
	}
	slot->sprite.owner = change->owner;
	slot->holder = change->owner == FPGA_VGA_OWNER_PRIVATE ? id : 0;
	return 0;
}

static int fpga_vga_slot_set_image(struct fpga_vga_slot *slot, struct drm_file *file,
				   const struct drm_fpga_vga_surface *image)
{
	struct drm_gem_object *obj = fpga_vga_gem_lookup(file, image);

	if (IS_ERR(obj))
		return PTR_ERR(obj);

	drm_gem_object_put(slot->obj);
	slot->obj = obj;
	slot->sprite.image = *image;
	slot->sprite.image.handle = 0;
	return 0;
}

static void fpga_vga_sprite_merge(struct drm_fpga_vga_sprite *to,
				  const struct drm_fpga_vga_sprite *from)
{
	u32 change = from->change, flags = 0;

	if (change & FPGA_VGA_CHANGE_SOURCE) {
		to->src_x = from->src_x;
		to->src_y = from->src_y;
		to->src_width = from->src_width;
		to->src_height = from->src_height;
	}
	if (change & FPGA_VGA_CHANGE_VISIBLE)
		flags |= FPGA_VGA_SPRITE_VISIBLE;
	if (change & FPGA_VGA_CHANGE_FLIP)
		flags |= FLIP_FLAGS;
	if (change & FPGA_VGA_CHANGE_KEY) {
		flags |= FPGA_VGA_SPRITE_KEYED;
		to->key = from->key;
	}
	if (change & FPGA_VGA_CHANGE_CLIP) {
		flags |= FPGA_VGA_SPRITE_CLIPPED;
		to->clip_x = from->clip_x;
		to->clip_y = from->clip_y;
		to->clip_width = from->clip_width;
		to->clip_height = from->clip_height;
	}
	if (change & FPGA_VGA_CHANGE_SCALE)
		to->scale = from->scale;
	if (change & FPGA_VGA_CHANGE_REPEAT) {
		to->repeat_x = from->repeat_x;
		to->repeat_y = from->repeat_y;
	}
	if (change & FPGA_VGA_CHANGE_TAG)
		to->tag = from->tag;

	to->flags = (to->flags & ~flags) | (from->flags & flags);
}

static int fpga_vga_slot_change(struct fpga_vga_slot *slot, struct drm_file *file, u64 id,
				const struct drm_fpga_vga_sprite *change)
{
	u32 what = change->change;
	int ret;

	if (what & ~(FPGA_VGA_CHANGE_ALL | FPGA_VGA_CHANGE_IF_FREE) || change->flags & ~KNOWN_FLAGS)
		return -EINVAL;
	if (slot->holder && slot->holder != id)
		return -EBUSY;

	if (what & FPGA_VGA_CHANGE_OWNER) {
		ret = fpga_vga_slot_set_owner(slot, id, change);
		if (ret || change->owner == FPGA_VGA_OWNER_FREE)
			return ret;
	} else if (what & FPGA_VGA_CHANGE_IF_FREE) {
		return -EINVAL;
	} else if (slot->sprite.owner == FPGA_VGA_OWNER_FREE) {
		return -ENXIO;
	}

	if (what & FPGA_VGA_CHANGE_POSITION) {
		slot->sprite.x = change->x;
		slot->sprite.y = change->y;
	}
	/* Any position is valid, and most changes are no more than that. */
	if (what == FPGA_VGA_CHANGE_POSITION)
		return 0;

	if (what & FPGA_VGA_CHANGE_IMAGE) {
		ret = fpga_vga_slot_set_image(slot, file, &change->image);
		if (ret)
			return ret;
	}
	fpga_vga_sprite_merge(&slot->sprite, change);
	return fpga_vga_check_sprite(&slot->sprite) ? 0 : -EINVAL;
}

/* Going over the cap is refused; staying over one that was lowered is not. */
static bool fpga_vga_sprites_over_quota(const struct fpga_vga_sprites *old,
					const struct fpga_vga_sprites *new)
{
	size_t bytes = fpga_vga_sprites_shared_bytes(new);

	return bytes > fpga_vga_sprites_shared_limit() &&
	       bytes > fpga_vga_sprites_shared_bytes(old);
}

/**
 * fpga_vga_sprites_change - replace a set with one that has a file's changes
 * @sprites: holds a reference, or NULL; left alone on failure
 * @file: whose handles and rights apply
 * @changes: the kernel's copy of them
 * @count: how many
 * @bad_index: set to the change at fault, if there is one
 *
 * Return: 0, or an error as the uapi header lists them.
 */
int fpga_vga_sprites_change(struct fpga_vga_sprites **sprites, struct drm_file *file,
			    const struct drm_fpga_vga_sprite *changes, u32 count, u32 *bad_index)
{
	u32 slots = to_fpga_vga(file->minor->dev)->caps.sprites, needed = 0, what = 0, i;
	const struct fpga_vga_file *priv = file->driver_priv;
	struct fpga_vga_sprites *new;
	int ret;

	for (i = 0; i < count; i++) {
		if (changes[i].slot >= slots) {
			*bad_index = i;
			return -EINVAL;
		}
		needed = max(needed, changes[i].slot + 1U);
		what |= changes[i].change;
	}

	new = fpga_vga_sprites_copy(*sprites, needed, what & IMAGE_CHANGES);
	if (!new)
		return -ENOMEM;

	for (i = 0; i < count; i++) {
		ret = fpga_vga_slot_change(&new->slots[changes[i].slot], file, priv->id,
					   &changes[i]);
		if (ret) {
			*bad_index = i;
			goto refuse;
		}
	}

	if (what & IMAGE_CHANGES && fpga_vga_sprites_over_quota(*sprites, new)) {
		ret = -EDQUOT;
		goto refuse;
	}

	fpga_vga_sprites_replace(sprites, new);
	return 0;

refuse:
	fpga_vga_sprites_put(new);
	return ret;
}

/* Like fpga_vga_sprites_change(), but frees the private sprites of files that are closed. */
int fpga_vga_sprites_purge(struct fpga_vga_sprites **sprites, struct fpga_vga_screen *screen)
{
	struct fpga_vga_sprites *new = fpga_vga_sprites_copy(*sprites, 0, true);
	unsigned int i;

	if (!new)
		return -ENOMEM;

	for (i = 0; i < new->count; i++)
		if (fpga_vga_screen_orphaned(screen, new->slots[i].holder))
			fpga_vga_slot_free(&new->slots[i]);

	fpga_vga_sprites_replace(sprites, new);
	return 0;
}
