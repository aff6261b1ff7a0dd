// SPDX-License-Identifier: GPL-2.0
/* Buffers: contiguous, write-combined and zeroed, from the GEM DMA helpers. */

#include <linux/of.h>
#include <linux/sizes.h>

#include <drm/drm_device.h>

#include "fpga_vga_check.h"
#include "fpga_vga_gem.h"

int fpga_vga_gem_dumb_create(struct drm_file *file, struct drm_device *drm,
			     struct drm_mode_create_dumb *args)
{
	u64 pitch = ALIGN(DIV_ROUND_UP_ULL((u64)args->width * args->bpp, 8), 8);

	if (pitch > SZ_1G || pitch * args->height > SZ_1G)
		return -ENOMEM;

	args->pitch = pitch;
	args->size = PAGE_ALIGN(pitch * args->height);
	return drm_gem_dma_dumb_create_internal(file, drm, args);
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
	if (of_find_property(dev->of_node, "memory-region", NULL))
		dev_err_ratelimited(dev,
				    "no memory for %s: it needs %zu bytes; enlarge the memory-region in the device tree\n",
				    what, bytes);
	else
		dev_err_ratelimited(dev,
				    "no memory for %s: it needs %zu contiguous bytes; boot a kernel with CONFIG_DMA_CMA and cma=%zuM or more\n",
				    what, bytes, ALIGN(2 * bytes, SZ_16M) / SZ_1M + 16);
}
