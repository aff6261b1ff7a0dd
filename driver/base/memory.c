// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Where buffers come from
 *
 * Buffers come from the reserved pool that the device tree's memory-region names, or else from
 * CMA. This file sets the device up for DMA, attaches the pool, and tells the user how to
 * enlarge it when an allocation fails.
 */

#include <linux/dma-mapping.h>
#include <linux/mm.h>
#include <linux/mmzone.h>
#include <linux/of.h>
#include <linux/of_reserved_mem.h>
#include <linux/ratelimit.h>
#include <linux/sched/signal.h>
#include <linux/sizes.h>

#include <drm/drm_managed.h>

#include "base/device.h"
#include "base/gem.h"

/*
 * Open files free buffers into the pool long after an unbind, by when the device may
 * have been bound again. So the pool stays assigned until the last of those has gone.
 */
static LIST_HEAD(fpga_vga_pool_users);
static DEFINE_MUTEX(fpga_vga_pool_lock);

static bool fpga_vga_memory_has_pool(struct device *dev)
{
	struct fpga_vga_device *user;

	list_for_each_entry(user, &fpga_vga_pool_users, memory.pool_link)
		if (user->drm.dev == dev)
			return true;
	return false;
}

static void fpga_vga_memory_put_pool(struct drm_device *drm, void *unused)
{
	mutex_lock(&fpga_vga_pool_lock);
	list_del(&to_fpga_vga(drm)->memory.pool_link);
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
		list_add(&fvga->memory.pool_link, &fpga_vga_pool_users);
	mutex_unlock(&fpga_vga_pool_lock);
	if (ret)
		return dev_err_probe(dev, ret,
				     "memory-region must name a shared-dma-pool reserved at boot\n");

	return drmm_add_action_or_reset(&fvga->drm, fpga_vga_memory_put_pool, NULL);
}

static const struct reserved_mem *fpga_vga_memory_pool(struct device *dev)
{
	struct device_node *region = of_parse_phandle(dev->of_node, "memory-region", 0);
	struct reserved_mem *pool = region ? of_reserved_mem_lookup(region) : NULL;

	of_node_put(region);
	return pool;
}

/* Whether a buffer may lie at @start. A memory-region may be all that the controller reaches. */
bool fpga_vga_memory_allows(struct device *dev, phys_addr_t start)
{
	const struct reserved_mem *pool = fpga_vga_memory_pool(dev);

	return !pool || start - pool->base < pool->size;
}

/* The bytes, used or free, that buffers come from: the device's memory-region, or else CMA. */
size_t fpga_vga_memory_size(struct device *dev)
{
	const struct reserved_mem *pool = fpga_vga_memory_pool(dev);
	unsigned long pages = 0;
	int node, zone;

	if (pool)
		return pool->size;

	for_each_online_node(node)
		for (zone = 0; zone < MAX_NR_ZONES; zone++)
			pages += zone_cma_pages(&NODE_DATA(node)->node_zones[zone]);
	return IS_ENABLED(CONFIG_DMA_CMA) ? pages << PAGE_SHIFT : 0;
}

/*
 * Logs a failed allocation, with advice. During probe that is an error. Afterwards any program
 * can cause one, so the message is informational and rate-limited.
 */
void fpga_vga_memory_explain_shortage(struct fpga_vga_device *fvga, const char *what, size_t bytes)
{
	static DEFINE_RATELIMIT_STATE(limit, DEFAULT_RATELIMIT_INTERVAL, DEFAULT_RATELIMIT_BURST);
	struct device *dev = fvga->drm.dev;
	size_t size = fpga_vga_memory_size(dev);
	/* Suggest the present size plus room for two such allocations. */
	u64 enough = ALIGN(size + 2 * (u64)bytes, SZ_16M) >> 20;
	char advice[160];

	if (of_find_property(dev->of_node, "memory-region", NULL))
		snprintf(advice, sizeof(advice),
			 "bytes; enlarge the memory-region in the device tree, which has %zu KiB",
			 size / SZ_1K);
	else if (enough << (20 - PAGE_SHIFT) > totalram_pages())
		snprintf(advice, sizeof(advice),
			 "contiguous bytes, which this board's %lu MiB of memory cannot spare",
			 totalram_pages() >> (20 - PAGE_SHIFT));
	else if (!size)
		snprintf(advice, sizeof(advice),
			 "contiguous bytes; boot a kernel with CONFIG_DMA_CMA and cma=%lluM or more",
			 enough + 16);
	else
		snprintf(advice, sizeof(advice),
			 "contiguous bytes, and CMA has no such gap in its %zu MiB; %sboot with cma=%lluM or more",
			 size / SZ_1M, bytes < size ? "end programs that hold buffers, or " : "",
			 enough);

	/* CMA gives up on a task that is being killed, however much is free. */
	if (fatal_signal_pending(current))
		return;

	if (!fvga->drm.registered)
		dev_err(dev, "no memory for %s: it needs %zu %s\n", what, bytes, advice);
	else if (___ratelimit(&limit, KBUILD_MODNAME))
		dev_info(dev, "no memory for %s: it needs %zu %s\n", what, bytes, advice);
}

static void fpga_vga_memory_free_page(struct drm_device *drm, void *page)
{
	__free_page(page);
}

int fpga_vga_memory_init(struct fpga_vga_device *fvga)
{
	struct fpga_vga_memory *memory = &fvga->memory;
	struct device *dev = fvga->drm.dev;
	struct device_node *region;
	int ret;

	if (device_iommu_mapped(dev))
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "an IOMMU is not supported: remove the iommus property\n");

	ret = dma_set_mask_and_coherent(dev, DMA_BIT_MASK(32));
	if (ret)
		return dev_err_probe(dev, ret, "no memory in reach: check dma-ranges\n");
	dma_set_max_seg_size(dev, UINT_MAX);

	memory->scrap_page = alloc_page(GFP_KERNEL | __GFP_ZERO);
	if (!memory->scrap_page)
		return -ENOMEM;
	ret = drmm_add_action_or_reset(&fvga->drm, fpga_vga_memory_free_page, memory->scrap_page);
	if (ret)
		return ret;

	/* A no-map pool has no pages that a cached mapping could use. */
	region = of_parse_phandle(dev->of_node, "memory-region", 0);
	memory->can_cache = !region || !of_property_read_bool(region, "no-map");
	of_node_put(region);

	if (!of_find_property(dev->of_node, "memory-region", NULL))
		return 0;
	return fpga_vga_memory_get_pool(fvga);
}
