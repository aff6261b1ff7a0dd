// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: fbdev's memory
 *
 * read(), write() and mmap() reach the scan-out memory itself. Programs expect video
 * memory of a fixed size: Xorg and SDL map smem_len bytes first, and set a mode afterwards.
 * So smem_len is that of the largest mode, although the buffer is only as large as the
 * current one needs. Mappings are filled by faults. When the buffer is replaced they are
 * emptied, and the next access finds the new one.
 *
 * Some programs clear all of smem_len, or keep images past the screen. What lies outside
 * the buffer is therefore "spill": ordinary pages, allocated when they are first used,
 * and freed when the last program closes the device.
 */

#include <linux/fs.h>
#include <linux/mm.h>
#include <linux/refcount.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "base/gem.h"
#include "fbdev/fbdev.h"

/* Two pages of 1920x1080 in 32 bits. */
#define LARGEST_MODE_PIXELS	(1920 * 1080)
#define BYTES_FOR_A_PIXEL	(2 * 4)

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
void fpga_vga_fbdev_unmap(struct drm_gem_object *obj)
{
	struct fpga_vga_fbdev *fbdev = to_fpga_vga(obj->dev)->fbdev;

	mutex_lock(&fbdev->buffer_lock);
	if (obj == fbdev->buffer)
		fpga_vga_fbdev_empty_mappings(fbdev);
	mutex_unlock(&fbdev->buffer_lock);
}

static bool fpga_vga_fbdev_in_buffer(const struct fpga_vga_fbdev *fbdev, pgoff_t index)
{
	return fbdev->buffer && index < fbdev->buffer->size >> PAGE_SHIFT;
}

/* Returns NULL if there is no such page, and either @create is false or memory is short. */
static struct page *fpga_vga_fbdev_spill_page(struct fpga_vga_fbdev *fbdev, pgoff_t index,
					      bool create)
{
	struct page *page = xa_load(&fbdev->spill, index);

	if (page || !create)
		return page;

	page = alloc_page(GFP_KERNEL_ACCOUNT | __GFP_ZERO);
	if (page && xa_insert(&fbdev->spill, index, page, GFP_KERNEL)) {
		__free_page(page);
		return NULL;
	}
	return page;
}

/*
 * Returns the kernel's address of a page in the buffer or the spill. Returns NULL if the page
 * is in neither, and either @create is false or memory is short.
 */
static void *fpga_vga_fbdev_address(struct fpga_vga_fbdev *fbdev, pgoff_t index, bool create)
{
	struct page *page;

	if (fpga_vga_fbdev_in_buffer(fbdev, index))
		return to_drm_gem_dma_obj(fbdev->buffer)->vaddr + (index << PAGE_SHIFT);

	page = fpga_vga_fbdev_spill_page(fbdev, index, create);
	return page ? page_address(page) : NULL;
}

/* Frees the pages before index @end, which nothing may map. */
static void fpga_vga_fbdev_drop_spill(struct fpga_vga_fbdev *fbdev, pgoff_t end)
{
	unsigned long index;
	struct page *page;

	xa_for_each_range(&fbdev->spill, index, page, 0, end - 1)
		__free_page(xa_erase(&fbdev->spill, index));
}

/* For when no program has the device open. Without a buffer, the spill holds the picture. */
void fpga_vga_fbdev_free_spill(struct fpga_vga_fbdev *fbdev)
{
	mutex_lock(&fbdev->buffer_lock);
	if (fbdev->buffer || READ_ONCE(fbdev->node) < 0)
		fpga_vga_fbdev_drop_spill(fbdev, ULONG_MAX);
	mutex_unlock(&fbdev->buffer_lock);
}

static void fpga_vga_fbdev_copy_to(struct fpga_vga_fbdev *fbdev, struct drm_gem_object *obj)
{
	pgoff_t index, pages = obj->size >> PAGE_SHIFT;

	for (index = 0; index < pages; index++) {
		const void *from = fpga_vga_fbdev_address(fbdev, index, false);

		if (from)
			memcpy(to_drm_gem_dma_obj(obj)->vaddr + (index << PAGE_SHIFT), from,
			       PAGE_SIZE);
	}
	fpga_vga_fbdev_drop_spill(fbdev, pages);
}

static int fpga_vga_fbdev_copy_to_spill(struct fpga_vga_fbdev *fbdev)
{
	pgoff_t index;

	for (index = 0; fpga_vga_fbdev_in_buffer(fbdev, index); index++) {
		struct page *page = fpga_vga_fbdev_spill_page(fbdev, index, true);

		if (!page)
			return -ENOMEM;
		memcpy(page_address(page), fpga_vga_fbdev_address(fbdev, index, false), PAGE_SIZE);
	}
	return 0;
}

/**
 * fpga_vga_fbdev_set_buffer - put other memory behind /dev/fbN, with the same contents
 * @fbdev: the device, with the console lock and the screen's lock held
 * @obj: the new buffer, on which this takes its own reference; or NULL for the spill
 *
 * Return: 0, or -ENOMEM if @obj is NULL and the spill could not grow. The buffer has
 * been replaced even so, but some of its contents are lost.
 */
int fpga_vga_fbdev_set_buffer(struct fpga_vga_fbdev *fbdev, struct drm_gem_object *obj)
{
	const struct drm_display_mode *only = fbdev->fvga->kms->fixed_mode;
	size_t pixels = only ? ALIGN(only->hdisplay, 2) * only->vdisplay : LARGEST_MODE_PIXELS;
	struct fb_info *info = fbdev->info;
	int ret = 0;

	mutex_lock(&fbdev->buffer_lock);
	fpga_vga_fbdev_empty_mappings(fbdev);
	if (obj) {
		drm_gem_object_get(obj);
		fpga_vga_fbdev_copy_to(fbdev, obj);
		WRITE_ONCE(info->fix.smem_len,
			   max_t(size_t, obj->size, PAGE_ALIGN(pixels * BYTES_FOR_A_PIXEL)));
	} else {
		ret = fpga_vga_fbdev_copy_to_spill(fbdev);
	}
	info->screen_buffer = obj ? to_drm_gem_dma_obj(obj)->vaddr : NULL;
	swap(fbdev->buffer, obj);
	mutex_unlock(&fbdev->buffer_lock);

	drm_gem_object_put(obj);
	return ret;
}

static vm_fault_t fpga_vga_fbdev_spill_fault(struct fpga_vga_fbdev *fbdev, struct vm_fault *vmf)
{
	struct page *page = fpga_vga_fbdev_spill_page(fbdev, vmf->pgoff, true);

	/* Cached, as the kernel's own mapping of the page is. */
	return page ? vmf_insert_pfn_prot(vmf->vma, vmf->address, page_to_pfn(page),
					  vm_get_page_prot(vmf->vma->vm_flags)) : VM_FAULT_OOM;
}

static vm_fault_t fpga_vga_fbdev_vm_fault(struct vm_fault *vmf)
{
	struct fpga_vga_fbdev_mapping *mapping = vmf->vma->vm_private_data;
	struct fpga_vga_fbdev *fbdev = mapping->fbdev;
	vm_fault_t ret;

	mutex_lock(&fbdev->buffer_lock);
	if (fpga_vga_fbdev_in_buffer(fbdev, vmf->pgoff))
		ret = fpga_vga_gem_fault(fbdev->buffer, vmf, vmf->pgoff);
	else
		ret = fpga_vga_fbdev_spill_fault(fbdev, vmf);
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
	unsigned long pages = READ_ONCE(info->fix.smem_len) >> PAGE_SHIFT;
	struct fpga_vga_fbdev *fbdev = info->par;
	struct fpga_vga_fbdev_mapping *mapping;
	int ret;

	if (vma->vm_pgoff > pages || vma_pages(vma) > pages - vma->vm_pgoff)
		return -EINVAL;

	ret = fpga_vga_gem_prepare_area(vma, false);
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

static int fpga_vga_fbdev_wait_idle(struct fpga_vga_fbdev *fbdev)
{
	struct drm_gem_object *obj;
	int ret;

	mutex_lock(&fbdev->buffer_lock);
	obj = fbdev->buffer;
	if (obj)
		drm_gem_object_get(obj);
	mutex_unlock(&fbdev->buffer_lock);

	ret = obj ? fpga_vga_gem_wait_idle(obj, FPGA_VGA_FENCE_TIMEOUT) : 0;
	drm_gem_object_put(obj);
	return ret;
}

/* Copies between @bounce and the bytes at @pos, which lie within one page. */
static int fpga_vga_fbdev_access(struct fpga_vga_fbdev *fbdev, size_t pos, void *bounce,
				 size_t count, bool write)
{
	void *page;

	mutex_lock(&fbdev->buffer_lock);
	page = fpga_vga_fbdev_address(fbdev, pos >> PAGE_SHIFT, write);
	if (write && page)
		memcpy(page + offset_in_page(pos), bounce, count);
	else if (page)
		memcpy(bounce, page + offset_in_page(pos), count);
	else
		memset(bounce, 0, count);

	if (write && fpga_vga_fbdev_in_buffer(fbdev, pos >> PAGE_SHIFT))
		fpga_vga_gem_damage(fbdev->buffer, pos, count, false);
	mutex_unlock(&fbdev->buffer_lock);
	return write && !page ? -ENOMEM : 0;
}

/*
 * The program's end of the copy may be a mapping of this very memory, whose faults take
 * the buffer's lock. So each page goes through a bounce buffer. One of @to and @from is set.
 */
static ssize_t fpga_vga_fbdev_transfer(struct fb_info *info, char __user *to,
				       const char __user *from, size_t count, loff_t *pos,
				       bool write)
{
	size_t size = READ_ONCE(info->fix.smem_len), done = 0;
	struct fpga_vga_fbdev *fbdev = info->par;
	void *bounce;
	int ret;

	if (*pos >= size || !count)
		return !write ? 0 : *pos > size ? -EFBIG : count ? -ENOSPC : 0;

	ret = fpga_vga_fbdev_wait_idle(fbdev);
	if (ret)
		return ret;

	bounce = kmalloc(PAGE_SIZE, GFP_KERNEL);
	if (!bounce)
		return -ENOMEM;

	count = min_t(size_t, count, size - *pos);
	while (done < count && !ret) {
		size_t at = *pos + done, part;

		part = min_t(size_t, count - done, PAGE_SIZE - offset_in_page(at));
		if (write && copy_from_user(bounce, from + done, part))
			ret = -EFAULT;
		if (!ret)
			ret = fpga_vga_fbdev_access(fbdev, at, bounce, part, write);
		if (!write && copy_to_user(to + done, bounce, part))
			ret = -EFAULT;
		if (!ret)
			done += part;
	}
	kfree(bounce);

	*pos += done;
	return done ? (ssize_t)done : ret;
}

ssize_t fpga_vga_fbdev_read(struct fb_info *info, char __user *buf, size_t count, loff_t *pos)
{
	return fpga_vga_fbdev_transfer(info, buf, NULL, count, pos, false);
}

ssize_t fpga_vga_fbdev_write(struct fb_info *info, const char __user *buf, size_t count,
			     loff_t *pos)
{
	return fpga_vga_fbdev_transfer(info, NULL, buf, count, pos, true);
}
