// SPDX-License-Identifier: GPL-2.0
/* The ioctls that create and describe buffers, and maintain their caches. */

#include <linux/sizes.h>

#include "base/device.h"
#include "base/gem.h"

static void fpga_vga_buffer_describe(struct drm_gem_object *obj, struct drm_fpga_vga_buffer *args)
{
	args->size = obj->size;
	args->map_offset = obj->import_attach ? 0 : drm_vma_node_offset_addr(&obj->vma_node);
	args->flags = (obj->import_attach ? FPGA_VGA_BUFFER_IMPORTED : 0) |
		      (fpga_vga_gem_is_cached(obj) ? FPGA_VGA_BUFFER_CACHED : 0);
}

int fpga_vga_create_buffer_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct fpga_vga_device *fvga = to_fpga_vga(drm);
	struct drm_fpga_vga_buffer *args = data;
	struct drm_gem_object *obj;
	int ret;

	if (args->flags & ~FPGA_VGA_BUFFER_CACHED || !args->size || args->size > SZ_1G)
		return -EINVAL;
	if (args->flags & FPGA_VGA_BUFFER_CACHED && !fvga->memory.can_cache)
		return -EOPNOTSUPP;

	if (mutex_lock_interruptible(&fvga->memory.lock))
		return -ERESTARTSYS;
	obj = fpga_vga_gem_create(fvga, args->size, args->flags & FPGA_VGA_BUFFER_CACHED);
	mutex_unlock(&fvga->memory.lock);

	if (PTR_ERR(obj) == -ENOMEM)
		fpga_vga_memory_explain_shortage(fvga, "a buffer", args->size);
	if (IS_ERR(obj))
		return PTR_ERR(obj);

	ret = drm_gem_handle_create(file, obj, &args->handle);
	if (!ret)
		fpga_vga_buffer_describe(obj, args);
	drm_gem_object_put(obj);
	return ret;
}

int fpga_vga_gem_dumb_create(struct drm_file *file, struct drm_device *drm,
			     struct drm_mode_create_dumb *args)
{
	u64 pitch = ALIGN(DIV_ROUND_UP_ULL((u64)args->width * args->bpp, 8), 8);
	struct drm_fpga_vga_buffer buffer = { .size = pitch * args->height };
	int ret;

	if (pitch > SZ_1G || buffer.size > SZ_1G)
		return -ENOMEM;

	ret = fpga_vga_create_buffer_ioctl(drm, &buffer, file);
	if (ret)
		return ret;

	args->pitch = pitch;
	args->size = buffer.size;
	args->handle = buffer.handle;
	return 0;
}

int fpga_vga_get_buffer_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct drm_fpga_vga_buffer *args = data;
	struct drm_gem_object *obj = drm_gem_object_lookup(file, args->handle);

	if (!obj)
		return -ENOENT;

	fpga_vga_buffer_describe(obj, args);
	drm_gem_object_put(obj);
	return 0;
}

int fpga_vga_sync_buffer_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	const struct drm_fpga_vga_sync_buffer *args = data;
	bool to_cpu = args->direction == FPGA_VGA_SYNC_TO_CPU;
	struct drm_gem_object *obj;
	int ret = 0;

	if (!to_cpu && args->direction != FPGA_VGA_SYNC_TO_DEVICE)
		return -EINVAL;

	obj = drm_gem_object_lookup(file, args->handle);
	if (!obj)
		return -ENOENT;

	if (obj->import_attach || !args->size || args->size > obj->size ||
	    args->offset > obj->size - args->size)
		ret = -EINVAL;
	else if (fpga_vga_gem_is_cached(obj))
		ret = fpga_vga_gem_sync(obj, args->offset, args->size, to_cpu);
	drm_gem_object_put(obj);
	return ret;
}
