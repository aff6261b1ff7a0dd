// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Buffers
 *
 * Every buffer is a GEM object in physically contiguous memory, since the controller has no
 * IOMMU. New buffers are zeroed. Write-combined ones come from the GEM DMA helpers, and cached
 * ones from gem_cached.c.
 *
 * This file also has the two special ways of holding a buffer: fpga_vga_gem_put_async() for
 * code that a fence depends on, and fpga_vga_gem_display_get() for references that exist only
 * because the buffer is on the screen.
 */

#include <linux/dma-resv.h>
#include <linux/slab.h>

#include <drm/drm_managed.h>
#include <drm/drm_prime.h>

#include "base/device.h"
#include "base/gem.h"
#include "base/surface.h"

static void fpga_vga_gem_free(struct drm_gem_object *obj)
{
	if (fpga_vga_gem_is_cached(obj))
		fpga_vga_gem_free_cached(obj);
	else
		drm_gem_dma_object_free(obj);
}

/* A back end that tracks damage has to start polling the buffer, if that is on the screen. */
static struct dma_buf *fpga_vga_gem_export(struct drm_gem_object *obj, int flags)
{
	WRITE_ONCE(to_fpga_vga_gem(obj)->exported, true);
	fpga_vga_gem_damage(obj, 0, obj->size, false);

	if (fpga_vga_gem_is_cached(obj))
		return fpga_vga_gem_export_cached(obj, flags);
	return drm_gem_prime_export(obj, flags);
}

static int fpga_vga_gem_mmap(struct drm_gem_object *obj, struct vm_area_struct *vma)
{
	if (!fpga_vga_tracks_damage(obj->dev))
		return drm_gem_dma_object_mmap(obj, vma);

	/* Another driver's buffer is mapped through its dma-buf. */
	if (obj->import_attach)
		return -EINVAL;
	return fpga_vga_gem_prepare_area(vma, fpga_vga_gem_is_cached(obj));
}

static const struct drm_gem_object_funcs fpga_vga_gem_funcs = {
	.free = fpga_vga_gem_free,
	.print_info = drm_gem_dma_object_print_info,
	.export = fpga_vga_gem_export,
	.get_sg_table = drm_gem_dma_object_get_sg_table,
	.vmap = drm_gem_dma_object_vmap,
	.mmap = fpga_vga_gem_mmap,
	.vm_ops = &fpga_vga_gem_vm_ops,
};

struct drm_gem_object *fpga_vga_gem_create_object(struct drm_device *drm, size_t size)
{
	struct fpga_vga_gem *gem = kzalloc(sizeof(*gem), GFP_KERNEL);

	if (!gem)
		return ERR_PTR(-ENOMEM);

	gem->dma.base.funcs = &fpga_vga_gem_funcs;
	return &gem->dma.base;
}

struct drm_gem_object *fpga_vga_gem_create(struct fpga_vga_device *fvga, size_t size, bool cached)
{
	struct drm_gem_dma_object *dma;

	flush_work(&fvga->memory.free_work);
	if (cached)
		return fpga_vga_gem_create_cached(&fvga->drm, PAGE_ALIGN(size));

	dma = drm_gem_dma_create(&fvga->drm, size);
	return IS_ERR(dma) ? ERR_CAST(dma) : &dma->base;
}

/* If it is the CPU that reads buffers, an imported one needs a mapping in the kernel. */
struct drm_gem_object *fpga_vga_gem_import_sg_table(struct drm_device *drm,
						    struct dma_buf_attachment *attach,
						    struct sg_table *sgt)
{
	if (fpga_vga_tracks_damage(drm) || to_fpga_vga(drm)->caps.draws_by_cpu)
		return drm_gem_dma_prime_import_sg_table_vmap(drm, attach, sgt);
	return drm_gem_dma_prime_import_sg_table(drm, attach, sgt);
}

/* Returns a reference on the buffer of @surface, having checked that it holds the surface. */
struct drm_gem_object *fpga_vga_gem_lookup(struct drm_file *file,
					   const struct drm_fpga_vga_surface *surface)
{
	struct drm_gem_object *obj = drm_gem_object_lookup(file, surface->handle);

	if (!obj)
		return ERR_PTR(-ENOENT);

	if (!fpga_vga_surface_is_valid(surface, obj->size) ||
	    !IS_ALIGNED(fpga_vga_gem_address(obj), 8)) {
		drm_gem_object_put(obj);
		return ERR_PTR(-EINVAL);
	}
	return obj;
}

/*
 * Drops a reference where others may be waiting for a fence to be signalled. Freeing a buffer
 * can take its reservation lock, which they may hold, so the last reference goes to a worker.
 */
void fpga_vga_gem_put_async(struct drm_gem_object *obj)
{
	struct fpga_vga_device *fvga;

	if (!obj || refcount_dec_not_one(&obj->refcount.refcount))
		return;

	fvga = to_fpga_vga(obj->dev);
	llist_add(&to_fpga_vga_gem(obj)->unused, &fvga->memory.unused);
	schedule_work(&fvga->memory.free_work);
}

/*
 * Takes a reference on behalf of the display. It will be dropped as soon as something else is
 * shown, so fpga_vga_gem_users() does not count it.
 */
void fpga_vga_gem_display_get(struct drm_gem_object *obj)
{
	drm_gem_object_get(obj);
	atomic_inc(&to_fpga_vga_gem(obj)->display_refs);
}

void fpga_vga_gem_display_put(struct drm_gem_object *obj)
{
	if (obj)
		atomic_dec(&to_fpga_vga_gem(obj)->display_refs);
	fpga_vga_gem_put_async(obj);
}

/*
 * Counts all references but the display's: handles, mappings, dma-bufs, sprites, jobs and the
 * caller's own.
 */
unsigned int fpga_vga_gem_users(struct drm_gem_object *obj)
{
	return kref_read(&obj->refcount) - atomic_read(&to_fpga_vga_gem(obj)->display_refs);
}

/* Waits until nobody reads or writes @obj. Return: 0, -ETIME or -ERESTARTSYS. */
int fpga_vga_gem_wait_idle(struct drm_gem_object *obj, long timeout)
{
	long left = dma_resv_wait_timeout(obj->resv, DMA_RESV_USAGE_READ, true, timeout);

	return left > 0 ? 0 : left ?: -ETIME;
}

/* Waits for the drawing on @obj that has been queued so far, by any device, but not for later. */
int fpga_vga_gem_wait_writers(struct drm_gem_object *obj, bool interruptible)
{
	struct dma_fence *fence;
	long left;

	if (dma_resv_test_signaled(obj->resv, DMA_RESV_USAGE_WRITE))
		return 0;

	left = dma_resv_get_singleton(obj->resv, DMA_RESV_USAGE_WRITE, &fence);
	if (left || !fence)
		return left;

	left = dma_fence_wait_timeout(fence, interruptible, FPGA_VGA_FENCE_TIMEOUT);
	dma_fence_put(fence);
	return left > 0 ? 0 : left ?: -ETIME;
}

static void fpga_vga_gem_free_unused(struct work_struct *work)
{
	struct fpga_vga_memory *memory = container_of(work, struct fpga_vga_memory, free_work);
	struct fpga_vga_gem *gem, *next;

	llist_for_each_entry_safe(gem, next, llist_del_all(&memory->unused), unused)
		drm_gem_object_put(&gem->dma.base);
}

static void fpga_vga_gem_release(struct drm_device *drm, void *unused)
{
	flush_work(&to_fpga_vga(drm)->memory.free_work);
}

int fpga_vga_gem_init(struct fpga_vga_device *fvga)
{
	init_llist_head(&fvga->memory.unused);
	INIT_WORK(&fvga->memory.free_work, fpga_vga_gem_free_unused);
	return drmm_mutex_init(&fvga->drm, &fvga->memory.lock) ?:
	       drmm_add_action_or_reset(&fvga->drm, fpga_vga_gem_release, NULL);
}
