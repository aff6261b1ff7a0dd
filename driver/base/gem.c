// SPDX-License-Identifier: GPL-2.0
/* Buffers: contiguous, write-combined and zeroed, from the GEM DMA helpers. */

#include <linux/dma-direct.h>
#include <linux/sizes.h>

#include <drm/drm_drv.h>
#include <drm/drm_managed.h>

#include "base/device.h"
#include "base/gem.h"
#include "compat/compat.h"
#include "render/validate.h"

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
	llist_add(&to_fpga_vga_gem(obj)->unused, &fvga->unused_buffers);
	schedule_work(&fvga->free_buffers);
}

/* Takes a reference that will go as soon as the display shows something else. */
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

/* Counts the other references: handles, mappings, dma-bufs, sprites, jobs and the caller's. */
unsigned int fpga_vga_gem_users(struct drm_gem_object *obj)
{
	return kref_read(&obj->refcount) - atomic_read(&to_fpga_vga_gem(obj)->display_refs);
}

static void fpga_vga_gem_free_unused(struct work_struct *work)
{
	struct fpga_vga_device *fvga = container_of(work, struct fpga_vga_device, free_buffers);
	struct fpga_vga_gem *gem, *next;

	llist_for_each_entry_safe(gem, next, llist_del_all(&fvga->unused_buffers), unused)
		drm_gem_object_put(&gem->dma.base);
}

static void fpga_vga_gem_release(struct drm_device *drm, void *unused)
{
	flush_work(&to_fpga_vga(drm)->free_buffers);
}

int fpga_vga_gem_init(struct fpga_vga_device *fvga)
{
	init_llist_head(&fvga->unused_buffers);
	INIT_WORK(&fvga->free_buffers, fpga_vga_gem_free_unused);
	return drmm_mutex_init(&fvga->drm, &fvga->alloc_lock) ?:
	       drmm_add_action_or_reset(&fvga->drm, fpga_vga_gem_release, NULL);
}

int fpga_vga_gem_dumb_create(struct drm_file *file, struct drm_device *drm,
			     struct drm_mode_create_dumb *args)
{
	u64 pitch = ALIGN(DIV_ROUND_UP_ULL((u64)args->width * args->bpp, 8), 8);
	int ret;

	if (pitch > SZ_1G || pitch * args->height > SZ_1G)
		return -ENOMEM;

	args->pitch = pitch;
	args->size = PAGE_ALIGN(pitch * args->height);
	flush_work(&to_fpga_vga(drm)->free_buffers);
	if (mutex_lock_interruptible(&to_fpga_vga(drm)->alloc_lock))
		return -ERESTARTSYS;
	ret = drm_gem_dma_dumb_create_internal(file, drm, args);
	mutex_unlock(&to_fpga_vga(drm)->alloc_lock);
	if (ret == -ENOMEM)
		fpga_vga_memory_explain_shortage(drm->dev, "a buffer", pitch * args->height);
	return ret;
}

/* Returns a reference on the buffer of @surface, having checked that it holds the surface. */
struct drm_gem_object *fpga_vga_gem_lookup(struct drm_file *file,
					   const struct drm_fpga_vga_surface *surface)
{
	struct drm_gem_object *obj = drm_gem_object_lookup(file, surface->handle);

	if (!obj)
		return ERR_PTR(-ENOENT);

	if (!fpga_vga_check_surface(surface, obj->size) ||
	    !IS_ALIGNED(fpga_vga_gem_address(obj), 8)) {
		drm_gem_object_put(obj);
		return ERR_PTR(-EINVAL);
	}
	return obj;
}

/* Makes @vma one that fpga_vga_gem_fault() can fill. */
int fpga_vga_gem_prepare_area(struct vm_area_struct *vma)
{
	/* These pages cannot be copied on write, but a private mapping that only reads is fine. */
	if (!(vma->vm_flags & VM_SHARED)) {
		if (vma->vm_flags & VM_WRITE)
			return -EINVAL;
		vm_flags_clear(vma, VM_MAYWRITE);
	}

	vm_flags_set(vma, VM_IO | VM_PFNMAP | VM_DONTEXPAND | VM_DONTDUMP);
	vma->vm_page_prot = pgprot_writecombine(vm_get_page_prot(vma->vm_flags));
	return 0;
}

vm_fault_t fpga_vga_gem_fault(struct drm_gem_object *obj, struct vm_fault *vmf, pgoff_t page)
{
	vm_fault_t ret;
	phys_addr_t start;
	int idx;

	if (page >= obj->size >> PAGE_SHIFT)
		return VM_FAULT_SIGBUS;

	/* An unbound device has lost its dma-ranges. Its pixels no longer matter. */
	if (!drm_dev_enter(obj->dev, &idx))
		return vmf_insert_pfn(vmf->vma, vmf->address,
				      page_to_pfn(to_fpga_vga(obj->dev)->scrap_page));
	start = dma_to_phys(obj->dev->dev, to_drm_gem_dma_obj(obj)->dma_addr);
	drm_dev_exit(idx);

	/* In this order, whoever acts on the damage finds the page there to unmap. */
	ret = vmf_insert_pfn(vmf->vma, vmf->address, PHYS_PFN(start) + page);
	fpga_vga_gem_damage(obj, page << PAGE_SHIFT, PAGE_SIZE, true);
	return ret;
}
