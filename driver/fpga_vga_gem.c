// SPDX-License-Identifier: GPL-2.0
/* Buffers: contiguous, write-combined and zeroed, from the GEM DMA helpers. */

#include <linux/dma-direct.h>
#include <linux/of.h>
#include <linux/sched/signal.h>
#include <linux/sizes.h>

#include <drm/drm_drv.h>

#include "fpga_vga_check.h"
#include "fpga_vga_compat.h"
#include "fpga_vga_drv.h"
#include "fpga_vga_gem.h"

int fpga_vga_gem_dumb_create(struct drm_file *file, struct drm_device *drm,
			     struct drm_mode_create_dumb *args)
{
	u64 pitch = ALIGN(DIV_ROUND_UP_ULL((u64)args->width * args->bpp, 8), 8);
	int ret;

	if (pitch > SZ_1G || pitch * args->height > SZ_1G)
		return -ENOMEM;

	args->pitch = pitch;
	args->size = PAGE_ALIGN(pitch * args->height);
	ret = drm_gem_dma_dumb_create_internal(file, drm, args);
	if (ret == -ENOMEM)
		fpga_vga_gem_explain_shortage(drm->dev, "a buffer", pitch * args->height);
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

void fpga_vga_gem_explain_shortage(struct device *dev, const char *what, size_t bytes)
{
	/* CMA gives up on a task that is being killed, however much is free. */
	if (fatal_signal_pending(current))
		return;

	if (of_find_property(dev->of_node, "memory-region", NULL))
		dev_err_ratelimited(dev,
				    "no memory for %s: it needs %zu bytes; enlarge the memory-region in the device tree\n",
				    what, bytes);
	else
		dev_err_ratelimited(dev,
				    "no memory for %s: it needs %zu contiguous bytes; boot a kernel with CONFIG_DMA_CMA and cma=%zuM or more\n",
				    what, bytes, ALIGN(2 * bytes, SZ_16M) / SZ_1M + 16);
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
