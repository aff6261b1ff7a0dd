// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Watched buffers
 *
 * A back end that shows a copy of a buffer has to hear of every write to it. So the
 * buffer's mappings are filled by faults, each of which counts as damage to its page,
 * and the back end empties them before it copies. A mapping that nobody touches costs
 * nothing. For any other back end, all of this does nothing.
 */

#include <linux/slab.h>

#include <drm/drm_drv.h>
#include <drm/drm_prime.h>

#include "base/gem.h"
#include "fbdev/fbdev.h"

static bool fpga_vga_watches(struct drm_device *drm)
{
	return to_fpga_vga(drm)->backend->damage;
}

/* See &fpga_vga_backend.damage. */
void fpga_vga_gem_damage(struct drm_gem_object *obj, size_t offset, size_t size, bool mapped)
{
	struct fpga_vga_device *fvga = to_fpga_vga(obj->dev);
	int idx;

	if (fpga_vga_watches(obj->dev) && drm_dev_enter(obj->dev, &idx)) {
		fvga->backend->damage(fvga, obj, offset, size, mapped);
		drm_dev_exit(idx);
	}
}

/* An exported dma-buf shares the device's address space, so its mappings go too. */
void fpga_vga_gem_unmap(struct drm_gem_object *obj)
{
	drm_vma_node_unmap(&obj->vma_node, obj->dev->anon_inode->i_mapping);
	fpga_vga_fbdev_unmap(to_fpga_vga(obj->dev)->fbdev, obj);
}

static vm_fault_t fpga_vga_watched_fault(struct vm_fault *vmf)
{
	struct drm_gem_object *obj = vmf->vma->vm_private_data;

	return fpga_vga_gem_fault(obj, vmf, vmf->pgoff - drm_vma_node_start(&obj->vma_node));
}

static const struct vm_operations_struct fpga_vga_watched_vm_ops = {
	.fault = fpga_vga_watched_fault,
	.open = drm_gem_vm_open,
	.close = drm_gem_vm_close,
};

/* Another driver's buffer is mapped through that driver. */
static int fpga_vga_watched_mmap(struct drm_gem_object *obj, struct vm_area_struct *vma)
{
	return obj->import_attach ? -EINVAL : fpga_vga_gem_prepare_area(vma);
}

/* The damage wakes the back end, which has to start looking if this is on the screen. */
static struct dma_buf *fpga_vga_watched_export(struct drm_gem_object *obj, int flags)
{
	WRITE_ONCE(to_fpga_vga_gem(obj)->exported, true);
	fpga_vga_gem_damage(obj, 0, obj->size, false);
	return drm_gem_prime_export(obj, flags);
}

/* Whether another driver can write to this watched buffer unseen. */
bool fpga_vga_gem_is_shared(struct drm_gem_object *obj)
{
	return obj->import_attach || READ_ONCE(to_fpga_vga_gem(obj)->exported);
}

static const struct drm_gem_object_funcs fpga_vga_watched_funcs = {
	.free = drm_gem_dma_object_free,
	.print_info = drm_gem_dma_object_print_info,
	.export = fpga_vga_watched_export,
	.get_sg_table = drm_gem_dma_object_get_sg_table,
	.vmap = drm_gem_dma_object_vmap,
	.mmap = fpga_vga_watched_mmap,
	.vm_ops = &fpga_vga_watched_vm_ops,
};

struct drm_gem_object *fpga_vga_gem_create_object(struct drm_device *drm, size_t size)
{
	struct fpga_vga_gem *gem = kzalloc(sizeof(*gem), GFP_KERNEL);

	if (!gem)
		return ERR_PTR(-ENOMEM);

	/* The helpers fill in their own otherwise. */
	if (fpga_vga_watches(drm))
		gem->dma.base.funcs = &fpga_vga_watched_funcs;
	return &gem->dma.base;
}

/* It is the CPU that reads a watched buffer, so that needs a mapping in the kernel. */
struct drm_gem_object *fpga_vga_gem_import(struct drm_device *drm,
					   struct dma_buf_attachment *attach, struct sg_table *sgt)
{
	if (fpga_vga_watches(drm))
		return drm_gem_dma_prime_import_sg_table_vmap(drm, attach, sgt);
	return drm_gem_dma_prime_import_sg_table(drm, attach, sgt);
}
