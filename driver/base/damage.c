// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Damage tracking
 *
 * A back end that shows a copy of a buffer must be told of every write to it. So userspace's
 * mappings of the buffer are populated by page faults, each of which counts as damage to its
 * page, and the back end zaps the mappings before it copies. A mapping that nobody touches
 * costs nothing. For any other back end, no damage is reported.
 */

#include <linux/dma-direct.h>

#include <drm/drm_drv.h>

#include "base/device.h"
#include "base/gem.h"

bool fpga_vga_tracks_damage(struct drm_device *drm)
{
	return to_fpga_vga(drm)->backend->damage;
}

/* See &fpga_vga_backend.damage. */
void fpga_vga_gem_damage(struct drm_gem_object *obj, size_t offset, size_t size, bool mapped)
{
	struct fpga_vga_device *fvga = to_fpga_vga(obj->dev);
	int idx;

	if (fpga_vga_tracks_damage(obj->dev) && drm_dev_enter(obj->dev, &idx)) {
		fvga->backend->damage(fvga, obj, offset, size, mapped);
		drm_dev_exit(idx);
	}
}

/* Makes the next access to each page of @obj fault, through whichever mapping it comes. */
void fpga_vga_gem_unmap(struct drm_gem_object *obj)
{
	/* An exported dma-buf shares the device's address space, so its mappings go too. */
	drm_vma_node_unmap(&obj->vma_node, obj->dev->anon_inode->i_mapping);
	if (to_fpga_vga_gem(obj)->unmap)
		to_fpga_vga_gem(obj)->unmap(obj);
}

/* Whether another driver can write to @obj without causing damage. */
bool fpga_vga_gem_is_shared(struct drm_gem_object *obj)
{
	return obj->import_attach || READ_ONCE(to_fpga_vga_gem(obj)->exported);
}

/* Sets up @vma so that fpga_vga_gem_fault() can populate it. */
int fpga_vga_gem_prepare_area(struct vm_area_struct *vma, bool cached)
{
	/* These pages cannot be copied on write, but a private mapping that only reads is fine. */
	if (!(vma->vm_flags & VM_SHARED)) {
		if (vma->vm_flags & VM_WRITE)
			return -EINVAL;
		vm_flags_clear(vma, VM_MAYWRITE);
	}

	vm_flags_set(vma, VM_IO | VM_PFNMAP | VM_DONTEXPAND | VM_DONTDUMP);
	vma->vm_page_prot = vm_get_page_prot(vma->vm_flags);
	if (!cached)
		vma->vm_page_prot = pgprot_writecombine(vma->vm_page_prot);
	return 0;
}

/* Maps a page of @obj at the faulting address. */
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
				      page_to_pfn(to_fpga_vga(obj->dev)->memory.scrap_page));
	start = dma_to_phys(obj->dev->dev, to_drm_gem_dma_obj(obj)->dma_addr);
	drm_dev_exit(idx);

	/* Map first and report second, so that whoever acts on the damage also unmaps this page. */
	ret = vmf_insert_pfn(vmf->vma, vmf->address, PHYS_PFN(start) + page);
	fpga_vga_gem_damage(obj, page << PAGE_SHIFT, PAGE_SIZE, true);
	return ret;
}

static vm_fault_t fpga_vga_gem_vm_fault(struct vm_fault *vmf)
{
	struct drm_gem_object *obj = vmf->vma->vm_private_data;

	/* Without damage tracking, mmap() maps the whole buffer, so this fault is outside it. */
	if (!fpga_vga_tracks_damage(obj->dev))
		return VM_FAULT_SIGBUS;
	return fpga_vga_gem_fault(obj, vmf, vmf->pgoff - drm_vma_node_start(&obj->vma_node));
}

const struct vm_operations_struct fpga_vga_gem_vm_ops = {
	.fault = fpga_vga_gem_vm_fault,
	.open = drm_gem_vm_open,
	.close = drm_gem_vm_close,
};
