// SPDX-License-Identifier: MIT
/* Video memory: a pool of working surfaces, and a cache of pictures that never change. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <link.h>
#include <string.h>

#include "lv_vgactl_private.h"

/* Working surfaces are rounded up to this, so that one serves a widget that grows. */
#define GRAIN 32
/* One that has not been taken for this many frames is freed. */
#define IDLE_FRAMES 256

static size_t bytes_of(const struct vgactl_surface *surface)
{
	return (size_t)vgactl_surface_pitch(surface) * vgactl_surface_height(surface);
}

static uint32_t age(const struct lvv_display *owner, uint32_t frame)
{
	return owner->counts[LV_VGACTL_FRAMES] - frame;
}

static void free_scratch(struct lvv_display *owner, struct lvv_scratch *scratch)
{
	owner->pool_bytes -= bytes_of(scratch->canvas.surface);
	vgactl_surface_free(scratch->canvas.surface);
	*scratch = (struct lvv_scratch){ 0 };
}

static bool free_oldest_scratch(struct lvv_display *owner)
{
	struct lvv_scratch *oldest = NULL;

	for (struct lvv_scratch *each = owner->pool; each < owner->pool + LVV_POOL_SIZE; each++)
		if (each->canvas.surface && !each->held &&
		    (!oldest || age(owner, each->frame) > age(owner, oldest->frame)))
			oldest = each;
	if (oldest)
		free_scratch(owner, oldest);
	return oldest;
}

static bool free_oldest_cached(struct lvv_display *owner)
{
	struct lvv_cached *oldest = owner->cache;

	if (!owner->cache_count)
		return false;
	for (int i = 1; i < owner->cache_count; i++)
		if (age(owner, owner->cache[i].frame) > age(owner, oldest->frame))
			oldest = &owner->cache[i];
	owner->cache_bytes -= bytes_of(oldest->surface);
	vgactl_surface_free(oldest->surface);
	*oldest = owner->cache[--owner->cache_count];
	return true;
}

struct vgactl_surface *lvv_surface_new(struct lvv_display *owner, int width, int height,
				       enum vgactl_format format, unsigned int flags)
{
	struct vgactl_surface *surface;

	/* The driver keeps a freed surface until the core has finished with it. */
	do
		surface = vgactl_surface_new_with_flags(owner->vga, width, height, format, flags);
	while (!surface && LV_MAX(width, height) <= VGACTL_SURFACE_MAX_SIZE &&
	       (free_oldest_scratch(owner) || free_oldest_cached(owner)) &&
	       !vgactl_finish(owner->vga));
	return surface;
}

/* A much larger surface would waste memory, and time in the maintenance of the CPU's cache. */
static bool fits(const struct vgactl_surface *surface, int width, int height,
		 enum vgactl_format format)
{
	int has_width = vgactl_surface_width(surface), has_height = vgactl_surface_height(surface);

	return has_width >= width && has_height >= height &&
	       has_width * has_height / 4 <= width * height &&
	       vgactl_surface_format(surface) == format;
}

static struct lvv_scratch *empty_scratch(struct lvv_display *owner)
{
	for (struct lvv_scratch *each = owner->pool; each < owner->pool + LVV_POOL_SIZE; each++)
		if (!each->canvas.surface)
			return each;
	return NULL;
}

static struct lvv_scratch *new_scratch(struct lvv_display *owner, int width, int height,
				       enum vgactl_format format, enum lvv_use use)
{
	unsigned int flags = use == LVV_FOR_SHARING ? VGACTL_SURFACE_CACHED : 0;
	struct vgactl_surface *surface;
	struct lvv_scratch *scratch;

	while ((owner->pool_bytes > LV_VGACTL_CACHE_BYTES || !empty_scratch(owner)) &&
	       free_oldest_scratch(owner))
		;
	scratch = empty_scratch(owner);
	surface = scratch ? lvv_surface_new(owner, width, height, format, flags) : NULL;
	if (!surface)
		return NULL;
	owner->pool_bytes += bytes_of(surface);
	*scratch = (struct lvv_scratch){ .canvas = { owner, surface }, .use = use };
	return scratch;
}

struct lvv_scratch *lvv_scratch_take(struct lvv_display *owner, int width, int height,
				     enum vgactl_format format, enum lvv_use use)
{
	struct lvv_scratch *scratch = NULL, *busy = NULL;

	width = LV_ALIGN_UP(width, GRAIN);
	height = LV_ALIGN_UP(height, GRAIN);
	for (int i = 0; i < LVV_POOL_SIZE && !scratch; i++) {
		struct lvv_scratch *each = &owner->pool[i];

		if (!each->canvas.surface || each->held || each->use != use ||
		    !fits(each->canvas.surface, width, height, format))
			continue;
		/* To write one that this frame has used already, the CPU must wait for the core. */
		if (use == LVV_FOR_UPLOAD && !age(owner, each->frame))
			busy = each;
		else
			scratch = each;
	}
	if (!scratch && (owner->pool_bytes > LV_VGACTL_CACHE_BYTES || !empty_scratch(owner)))
		scratch = busy;
	if (!scratch)
		scratch = new_scratch(owner, width, height, format, use);
	if (scratch) {
		scratch->held = true;
		scratch->frame = owner->counts[LV_VGACTL_FRAMES];
	}
	return scratch;
}

struct vgactl_surface *lvv_cache_find(struct lvv_display *owner, const struct lvv_key *key)
{
	for (int i = 0; i < owner->cache_count; i++) {
		struct lvv_cached *each = &owner->cache[i];

		if (each->key.words[0] == key->words[0] && !memcmp(&each->key, key, sizeof(*key))) {
			each->frame = owner->counts[LV_VGACTL_FRAMES];
			return each->surface;
		}
	}
	return NULL;
}

struct vgactl_surface *lvv_cache_add(struct lvv_display *owner, const struct lvv_key *key,
				     const uint8_t *pixels, size_t stride, int width, int height,
				     enum vgactl_format format)
{
	size_t bytes = (size_t)width * height * vgactl_format_depth(format) / 8;
	struct vgactl_surface *surface;

	while ((owner->cache_count == LVV_CACHE_SIZE ||
		owner->cache_bytes + bytes > LV_VGACTL_CACHE_BYTES) &&
	       free_oldest_cached(owner))
		;
	surface = lvv_surface_new(owner, width, height, format, 0);
	if (!surface || lvv_upload(surface, 0, 0, pixels, stride, width, height)) {
		vgactl_surface_free(surface);
		return NULL;
	}
	owner->cache_bytes += bytes_of(surface);
	owner->cache[owner->cache_count++] =
		(struct lvv_cached){ *key, surface, owner->counts[LV_VGACTL_FRAMES] };
	return surface;
}

void lvv_memory_end_frame(struct lvv_display *owner)
{
	if (!owner->pool_bytes || owner->counts[LV_VGACTL_FRAMES] % IDLE_FRAMES)
		return;
	for (struct lvv_scratch *each = owner->pool; each < owner->pool + LVV_POOL_SIZE; each++)
		if (each->canvas.surface && !each->held && age(owner, each->frame) > IDLE_FRAMES)
			free_scratch(owner, each);
}

void lvv_memory_free(struct lvv_display *owner)
{
	for (int i = 0; i < LVV_POOL_SIZE; i++)
		vgactl_surface_free(owner->pool[i].canvas.surface);
	for (int i = 0; i < owner->cache_count; i++)
		vgactl_surface_free(owner->cache[i].surface);
}

static int holds_constant(struct dl_phdr_info *object, size_t size, void *address)
{
	LV_UNUSED(size);
	for (int i = 0; i < object->dlpi_phnum; i++) {
		const ElfW(Phdr) *segment = &object->dlpi_phdr[i];

		if ((uintptr_t)address - object->dlpi_addr - segment->p_vaddr < segment->p_memsz &&
		    (segment->p_type == PT_GNU_RELRO ||
		     (segment->p_type == PT_LOAD && !(segment->p_flags & PF_W))))
			return 1;
	}
	return 0;
}

bool lvv_is_constant(const void *address)
{
	return dl_iterate_phdr(holds_constant, (void *)address);
}

static int read_unloads(struct dl_phdr_info *object, size_t size, void *unloads)
{
	LV_UNUSED(size);
#ifdef __UCLIBC__
	LV_UNUSED(object);
	LV_UNUSED(unloads);
#else
	*(uint64_t *)unloads = object->dlpi_subs;
#endif
	return 1;
}

void lvv_forget_unloaded(struct lvv_display *owner)
{
	uint64_t before = owner->unloads;

	dl_iterate_phdr(read_unloads, &owner->unloads);
	if (owner->unloads == before)
		return;
	lvv_labels_free(owner);
	lvv_glyphs_free(owner);
	while (free_oldest_cached(owner))
		;
}

int lvv_upload(struct vgactl_surface *surface, int x, int y, const uint8_t *from, size_t stride,
	       int width, int height)
{
	size_t bytes = vgactl_format_depth(vgactl_surface_format(surface)) / 8;
	size_t pitch = vgactl_surface_pitch(surface);
	uint8_t *to = vgactl_surface_begin_access(surface, 0);

	if (!to)
		return -1;
	for (to += y * pitch + x * bytes; height--; to += pitch, from += stride)
		memcpy(to, from, width * bytes);
	return 0;
}
