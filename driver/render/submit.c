// SPDX-License-Identifier: GPL-2.0
/* The drawing ioctls: copy a batch from userspace, check it, and queue it. */

#include <linux/ktime.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "base/device.h"
#include "base/gem.h"
#include "render/validate.h"

static int fpga_vga_draw_batch(struct fpga_vga_device *fvga, struct drm_file *file,
			       struct drm_fpga_vga_draw *args, struct fpga_vga_batch *batch)
{
	struct drm_gem_object *target, *source = NULL;
	int ret;

	target = fpga_vga_gem_lookup(file, &args->target);
	if (IS_ERR(target))
		return PTR_ERR(target);
	batch->target_address = fpga_vga_gem_address(target);

	if (args->source.handle) {
		source = fpga_vga_gem_lookup(file, &args->source);
		if (IS_ERR(source)) {
			drm_gem_object_put(target);
			return PTR_ERR(source);
		}
		batch->source_address = fpga_vga_gem_address(source);
	}

	ret = fpga_vga_check_batch(batch, &args->bad_index);
	if (!ret)
		ret = fpga_vga_jobs_submit(fvga, file->driver_priv, batch, target, source,
					   &args->seqno);

	drm_gem_object_put(source);
	drm_gem_object_put(target);
	return ret;
}

int fpga_vga_draw_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct fpga_vga_device *fvga = to_fpga_vga(drm);
	struct drm_fpga_vga_draw *args = data;
	struct fpga_vga_batch batch = { .args = args };
	int ret;

	args->bad_index = FPGA_VGA_NO_INDEX;
	args->seqno = 0;

	if (!fvga->caps.can_draw)
		return -EOPNOTSUPP;
	if (args->flags || !args->op_count || args->op_count > FPGA_VGA_MAX_OPS ||
	    args->bits_size > FPGA_VGA_MAX_BITS)
		return -EINVAL;

	batch.ops = vmemdup_user(u64_to_user_ptr(args->ops), args->op_count * sizeof(*batch.ops));
	if (IS_ERR(batch.ops))
		return PTR_ERR(batch.ops);

	batch.bits = vmemdup_user(u64_to_user_ptr(args->bits), args->bits_size);
	if (IS_ERR(batch.bits)) {
		ret = PTR_ERR(batch.bits);
	} else {
		ret = fpga_vga_draw_batch(fvga, file, args, &batch);
		kvfree(batch.bits);
	}
	kvfree(batch.ops);
	return ret;
}

static int fpga_vga_wait_once(struct fpga_vga_device *fvga, const struct drm_fpga_vga_wait *args,
			      struct drm_gem_object *obj)
{
	int ret;

	ret = fpga_vga_jobs_wait(fvga, args->seqno, drm_timeout_abs_to_jiffies(args->deadline_ns));
	if (ret || !obj)
		return ret;
	return fpga_vga_jobs_wait_buffer(obj, drm_timeout_abs_to_jiffies(args->deadline_ns));
}

int fpga_vga_wait_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct fpga_vga_device *fvga = to_fpga_vga(drm);
	struct drm_fpga_vga_wait *args = data;
	struct drm_gem_object *obj = NULL;
	int ret;

	if (args->flags)
		return -EINVAL;

	if (args->handle) {
		obj = drm_gem_object_lookup(file, args->handle);
		if (!obj)
			return -ENOENT;
	}

	/* A time-out in ticks can end short of the deadline, as the first may be nearly over. */
	do {
		ret = fpga_vga_wait_once(fvga, args, obj);
	} while (ret == -ETIME && ktime_before(ktime_get(), ns_to_ktime(args->deadline_ns)));
	drm_gem_object_put(obj);

	if (!ret && fpga_vga_jobs_take_error(fvga, file->driver_priv))
		return -EIO;
	return ret;
}
