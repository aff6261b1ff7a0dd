// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Cached buffers
 *
 * Reading write-combined memory is slow, so a program that reads what the controller has drawn
 * can ask for a cached buffer, and then tells the driver whenever the buffer passes between the
 * CPU and the controller. The GEM DMA helpers have cached buffers too, but only for a whole
 * device and only for data that goes to it, and their dma-bufs ignore DMA_BUF_IOCTL_SYNC.
 */

#include <linux/dma-buf.h>
#include <linux/dma-mapping.h>
#include <linux/io.h>
#include <linux/module.h>
#include <linux/slab.h>

#include <drm/drm_drv.h>
#include <drm/drm_prime.h>

#include "base/device.h"
#include "base/gem.h"

/*
 * The DMA API takes cached memory from the page allocator when the pool has none. So the result
 * is checked against the memory-region, and all cached buffers together against the pool's size.
 */
static bool fpga_vga_gem_alloc_cached(struct drm_gem_dma_object *dma)
{
	struct drm_device *drm = dma->base.dev;
	size_t size = dma->base.size, limit = fpga_vga_memory_size(drm->dev) ?: SIZE_MAX;

	if (atomic_long_add_return(size, &to_fpga_vga(drm)->memory.cached_bytes) > limit)
		return false;

	dma->vaddr = dma_alloc_noncoherent(drm->dev, size, &dma->dma_addr, DMA_BIDIRECTIONAL,
					   GFP_KERNEL | __GFP_NOWARN | __GFP_NORETRY);
	return dma->vaddr && fpga_vga_memory_allows(drm->dev, virt_to_phys(dma->vaddr));
}

struct drm_gem_object *fpga_vga_gem_create_cached(struct drm_device *drm, size_t size)
{
	struct drm_gem_object *obj = fpga_vga_gem_create_object(drm, size);
	struct drm_gem_dma_object *dma;

	if (IS_ERR(obj))
		return obj;

	drm_gem_private_object_init(drm, obj, size);
	dma = to_drm_gem_dma_obj(obj);
	dma->map_noncoherent = true;
	if (!fpga_vga_gem_alloc_cached(dma) || drm_gem_create_mmap_offset(obj)) {
		drm_gem_object_put(obj);
		return ERR_PTR(-ENOMEM);
	}

	/* The zeros are still in the cache. */
	dma_sync_single_for_device(drm->dev, dma->dma_addr, size, DMA_BIDIRECTIONAL);
	return obj;
}

void fpga_vga_gem_free_cached(struct drm_gem_object *obj)
{
	struct drm_gem_dma_object *dma = to_drm_gem_dma_obj(obj);

	if (dma->vaddr)
		dma_free_noncoherent(obj->dev->dev, obj->size, dma->vaddr, dma->dma_addr,
				     DMA_BIDIRECTIONAL);
	atomic_long_sub(obj->size, &to_fpga_vga(obj->dev)->memory.cached_bytes);
	drm_gem_object_release(obj);
	kfree(to_fpga_vga_gem(obj));
}

/* Maintains the caches for part of a cached buffer. Return: 0 or -ENODEV. */
int fpga_vga_gem_sync(struct drm_gem_object *obj, size_t offset, size_t size, bool to_cpu)
{
	dma_addr_t address = to_drm_gem_dma_obj(obj)->dma_addr + offset;
	struct device *dev = obj->dev->dev;
	int idx;

	if (!drm_dev_enter(obj->dev, &idx))
		return -ENODEV;

	/* Whatever the CPU has written must be kept, even by another process or in the kernel. */
	dma_sync_single_for_device(dev, address, size, DMA_BIDIRECTIONAL);
	if (to_cpu)
		dma_sync_single_for_cpu(dev, address, size, DMA_BIDIRECTIONAL);
	drm_dev_exit(idx);
	return 0;
}

static int fpga_vga_begin_cpu_access(struct dma_buf *dma_buf, enum dma_data_direction direction)
{
	bool write = direction != DMA_FROM_DEVICE;
	long ret;

	/* dma-buf waits only afterwards, by when stale data could be back in the cache. */
	ret = dma_resv_wait_timeout(dma_buf->resv, dma_resv_usage_rw(write), true,
				    MAX_SCHEDULE_TIMEOUT);
	return ret < 0 ? ret : fpga_vga_gem_sync(dma_buf->priv, 0, dma_buf->size, true);
}

static int fpga_vga_end_cpu_access(struct dma_buf *dma_buf, enum dma_data_direction direction)
{
	return fpga_vga_gem_sync(dma_buf->priv, 0, dma_buf->size, false);
}

static const struct dma_buf_ops fpga_vga_cached_dma_buf_ops = {
	.attach = drm_gem_map_attach,
	.detach = drm_gem_map_detach,
	.map_dma_buf = drm_gem_map_dma_buf,
	.unmap_dma_buf = drm_gem_unmap_dma_buf,
	.release = drm_gem_dmabuf_release,
	.mmap = drm_gem_dmabuf_mmap,
	.vmap = drm_gem_dmabuf_vmap,
	.vunmap = drm_gem_dmabuf_vunmap,
	.begin_cpu_access = fpga_vga_begin_cpu_access,
	.end_cpu_access = fpga_vga_end_cpu_access,
};

struct dma_buf *fpga_vga_gem_export_cached(struct drm_gem_object *obj, int flags)
{
	DEFINE_DMA_BUF_EXPORT_INFO(info);

	info.ops = &fpga_vga_cached_dma_buf_ops;
	info.size = obj->size;
	info.flags = flags;
	info.priv = obj;
	info.resv = obj->resv;
	return drm_gem_dmabuf_export(obj->dev, &info);
}

/* DRM recognises a device's own dma-buf by its ops, and so would miss a cached one. */
struct drm_gem_object *fpga_vga_gem_import(struct drm_device *drm, struct dma_buf *dma_buf)
{
	struct drm_gem_object *obj = dma_buf->priv;

	if (dma_buf->ops != &fpga_vga_cached_dma_buf_ops || obj->dev != drm)
		return drm_gem_prime_import(drm, dma_buf);

	drm_gem_object_get(obj);
	return obj;
}
