// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: fbdev's memory
 *
 * read(), write() and mmap() reach the scan-out memory itself. Programs map it
 * before they set a mode, and a mode may need a larger buffer, so mappings are
 * filled by faults. When the buffer is replaced they are emptied, and the next
 * access finds the new one.
 */

#include <linux/fs.h>
#include <linux/mm.h>
#include <linux/refcount.h>
#include <linux/slab.h>

#include "fpga_vga_fbdev.h"
#include "fpga_vga_gem.h"

/* One mmap(), shared by the areas that are split or forked from it. */
struct fpga_vga_fbdev_mapping {
	struct list_head link;
	refcount_t areas;
	struct fpga_vga_fbdev *fbdev;
	struct address_space *space;	/* of the device node, of which there may be several */
};

static void fpga_vga_fbdev_empty_mappings(struct fpga_vga_fbdev *fbdev)
{
	struct fpga_vga_fbdev_mapping *mapping;

	list_for_each_entry(mapping, &fbdev->mappings, link)
		unmap_mapping_range(mapping->space, 0, 0, 1);
}

/* If @obj is fbdev's buffer, the next access to each of its pages will fault. */
void fpga_vga_fbdev_unmap(struct fpga_vga_fbdev *fbdev, struct drm_gem_object *obj)
{
	mutex_lock(&fbdev->buffer_lock);
	if (obj == fbdev->buffer)
		fpga_vga_fbdev_empty_mappings(fbdev);
	mutex_unlock(&fbdev->buffer_lock);
}

/* Takes its own reference on @obj. The console must not be drawing. */
void fpga_vga_fbdev_set_buffer(struct fpga_vga_fbdev *fbdev, struct drm_gem_object *obj)
{
	fbdev->info->screen_buffer = to_drm_gem_dma_obj(obj)->vaddr;
	fbdev->info->fix.smem_len = obj->size;
	drm_gem_object_get(obj);

	mutex_lock(&fbdev->buffer_lock);
	swap(fbdev->buffer, obj);
	fpga_vga_fbdev_empty_mappings(fbdev);
	mutex_unlock(&fbdev->buffer_lock);

	drm_gem_object_put(obj);
}

static vm_fault_t fpga_vga_fbdev_vm_fault(struct vm_fault *vmf)
{
	struct fpga_vga_fbdev_mapping *mapping = vmf->vma->vm_private_data;
	struct fpga_vga_fbdev *fbdev = mapping->fbdev;
	vm_fault_t ret;

	mutex_lock(&fbdev->buffer_lock);
	ret = fpga_vga_gem_fault(fbdev->buffer, vmf, vmf->pgoff);
	mutex_unlock(&fbdev->buffer_lock);
	return ret;
}

static void fpga_vga_fbdev_vm_open(struct vm_area_struct *vma)
{
	struct fpga_vga_fbdev_mapping *mapping = vma->vm_private_data;

	refcount_inc(&mapping->areas);
}

static void fpga_vga_fbdev_vm_close(struct vm_area_struct *vma)
{
	struct fpga_vga_fbdev_mapping *mapping = vma->vm_private_data;
	struct mutex *lock = &mapping->fbdev->buffer_lock;

	if (refcount_dec_and_mutex_lock(&mapping->areas, lock)) {
		list_del(&mapping->link);
		mutex_unlock(lock);
		kfree(mapping);
	}
}

static const struct vm_operations_struct fpga_vga_fbdev_vm_ops = {
	.fault = fpga_vga_fbdev_vm_fault,
	.open = fpga_vga_fbdev_vm_open,
	.close = fpga_vga_fbdev_vm_close,
};

int fpga_vga_fbdev_mmap(struct fb_info *info, struct vm_area_struct *vma)
{
	unsigned long pages = info->fix.smem_len >> PAGE_SHIFT;
	struct fpga_vga_fbdev *fbdev = info->par;
	struct fpga_vga_fbdev_mapping *mapping;
	int ret;

	if (vma->vm_pgoff > pages || vma_pages(vma) > pages - vma->vm_pgoff)
		return -EINVAL;

	ret = fpga_vga_gem_prepare_area(vma);
	if (ret)
		return ret;

	mapping = kzalloc(sizeof(*mapping), GFP_KERNEL);
	if (!mapping)
		return -ENOMEM;

	refcount_set(&mapping->areas, 1);
	mapping->fbdev = fbdev;
	mapping->space = vma->vm_file->f_mapping;

	mutex_lock(&fbdev->buffer_lock);
	list_add(&mapping->link, &fbdev->mappings);
	mutex_unlock(&fbdev->buffer_lock);

	vma->vm_private_data = mapping;
	vma->vm_ops = &fpga_vga_fbdev_vm_ops;
	return 0;
}

/*
 * Returns a reference on the buffer, once all drawing on it is done. No lock can be
 * held for a copy, since the other end of it may be a mapping of this very buffer.
 */
static struct drm_gem_object *fpga_vga_fbdev_get_idle(struct fpga_vga_fbdev *fbdev)
{
	struct drm_gem_object *obj;
	int ret;

	mutex_lock(&fbdev->buffer_lock);
	obj = fbdev->buffer;
	drm_gem_object_get(obj);
	mutex_unlock(&fbdev->buffer_lock);

	ret = fpga_vga_jobs_wait_buffer(obj, FPGA_VGA_FENCE_TIMEOUT);
	if (ret) {
		drm_gem_object_put(obj);
		return ERR_PTR(ret);
	}
	return obj;
}

ssize_t fpga_vga_fbdev_read(struct fb_info *info, char __user *buf, size_t count, loff_t *pos)
{
	struct drm_gem_object *obj = fpga_vga_fbdev_get_idle(info->par);
	ssize_t ret;

	if (IS_ERR(obj))
		return PTR_ERR(obj);

	ret = simple_read_from_buffer(buf, count, pos, to_drm_gem_dma_obj(obj)->vaddr, obj->size);
	drm_gem_object_put(obj);
	return ret;
}

ssize_t fpga_vga_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
			     loff_t *pos)
{
	struct drm_gem_object *obj = fpga_vga_fbdev_get_idle(info->par);
	ssize_t ret;

	if (IS_ERR(obj))
		return PTR_ERR(obj);

	if (*pos > obj->size)
		ret = -EFBIG;
	else if (*pos == obj->size && count)
		ret = -ENOSPC;
	else
		ret = simple_write_to_buffer(to_drm_gem_dma_obj(obj)->vaddr, obj->size, pos, buf,
					     count);
	if (ret > 0)
		fpga_vga_gem_damage(obj, *pos - ret, ret, false);
	drm_gem_object_put(obj);
	return ret;
}
