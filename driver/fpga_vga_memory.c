// SPDX-License-Identifier: GPL-2.0
/* Sets a device up for DMA, and gives it the pool that its device tree names. */

#include <linux/dma-mapping.h>
#include <linux/of.h>
#include <linux/of_reserved_mem.h>

#include <drm/drm_managed.h>

#include "fpga_vga_drv.h"
#include "fpga_vga_gem.h"

/*
 * Open files free buffers into the pool long after an unbind, by when the device may
 * have been bound again. So the pool stays assigned until the last of those has gone.
 */
static LIST_HEAD(fpga_vga_pool_users);
static DEFINE_MUTEX(fpga_vga_pool_lock);

static bool fpga_vga_memory_has_pool(struct device *dev)
{
	struct fpga_vga_device *user;

	list_for_each_entry(user, &fpga_vga_pool_users, pool_link)
		if (user->drm.dev == dev)
			return true;
	return false;
}

static void fpga_vga_memory_put_pool(struct drm_device *drm, void *unused)
{
	mutex_lock(&fpga_vga_pool_lock);
	list_del(&to_fpga_vga(drm)->pool_link);
	if (!fpga_vga_memory_has_pool(drm->dev))
		of_reserved_mem_device_release(drm->dev);
	mutex_unlock(&fpga_vga_pool_lock);
}

static int fpga_vga_memory_get_pool(struct fpga_vga_device *fvga)
{
	struct device *dev = fvga->drm.dev;
	int ret;

	mutex_lock(&fpga_vga_pool_lock);
	ret = fpga_vga_memory_has_pool(dev) ? 0 : of_reserved_mem_device_init(dev);
	if (!ret)
		list_add(&fvga->pool_link, &fpga_vga_pool_users);
	mutex_unlock(&fpga_vga_pool_lock);
	if (ret)
		return dev_err_probe(dev, ret,
				     "memory-region must name a shared-dma-pool reserved at boot\n");

	return drmm_add_action_or_reset(&fvga->drm, fpga_vga_memory_put_pool, NULL);
}

static void fpga_vga_memory_free_page(struct drm_device *drm, void *page)
{
	__free_page(page);
}

int fpga_vga_memory_init(struct fpga_vga_device *fvga)
{
	struct device *dev = fvga->drm.dev;
	int ret;

	if (device_iommu_mapped(dev))
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "an IOMMU is not supported: remove the iommus property\n");

	ret = dma_set_mask_and_coherent(dev, DMA_BIT_MASK(32));
	if (ret)
		return dev_err_probe(dev, ret, "no memory in reach: check dma-ranges\n");
	dma_set_max_seg_size(dev, UINT_MAX);

	fvga->scrap_page = alloc_page(GFP_KERNEL | __GFP_ZERO);
	if (!fvga->scrap_page)
		return -ENOMEM;
	ret = drmm_add_action_or_reset(&fvga->drm, fpga_vga_memory_free_page, fvga->scrap_page);
	if (ret)
		return ret;

	if (!of_find_property(dev->of_node, "memory-region", NULL))
		return 0;
	return fpga_vga_memory_get_pool(fvga);
}
