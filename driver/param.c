// SPDX-License-Identifier: GPL-2.0
/* The ioctls that describe the controller, and set single values. */

#include <linux/uaccess.h>

#include <drm/drm_drv.h>

#include "base/device.h"
#include "base/scene.h"
#include "fbdev/fbdev.h"
#include "kms/sprites.h"

static int fpga_vga_param_get(struct fpga_vga_device *fvga, u32 param, u64 *value)
{
	const struct fpga_vga_scene *scene = fvga->screen.scene;
	const struct fpga_vga_caps *caps = &fvga->caps;

	switch (param) {
	case FPGA_VGA_PARAM_CONTROLLER:
		*value = caps->controller;
		return 0;
	case FPGA_VGA_PARAM_VERSION:
		*value = caps->version;
		return 0;
	case FPGA_VGA_PARAM_SPRITES:
		*value = caps->sprites;
		return 0;
	case FPGA_VGA_PARAM_CAN_DRAW:
		*value = caps->can_draw;
		return 0;
	case FPGA_VGA_PARAM_OUTPUT_BITS:
		*value = caps->output_bits;
		return 0;
	case FPGA_VGA_PARAM_COLORS:
		*value = caps->colors;
		return 0;
	case FPGA_VGA_PARAM_BUS_HZ:
		*value = caps->bus_hz;
		return 0;
	case FPGA_VGA_PARAM_MEMORY_LATENCY:
		*value = caps->latency;
		return 0;
	case FPGA_VGA_PARAM_FRAMES:
		*value = fvga->backend->frame_count(fvga);
		return 0;
	case FPGA_VGA_PARAM_SHARED_BYTES:
		*value = fpga_vga_sprites_shared_bytes(scene->sprites);
		return 0;
	case FPGA_VGA_PARAM_SHARED_LIMIT:
		*value = fpga_vga_sprites_shared_limit();
		return 0;
	case FPGA_VGA_PARAM_CONSOLE:
		*value = READ_ONCE(fvga->fbdev->console.on);
		return 0;
	case FPGA_VGA_PARAM_PATTERN:
		*value = scene->pattern;
		return 0;
	default:
		return fvga->backend->get_param(fvga, param, value);
	}
}

int fpga_vga_get_param_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct fpga_vga_device *fvga = to_fpga_vga(drm);
	struct drm_fpga_vga_param *args = data;
	int idx, ret;

	if (args->pad)
		return -EINVAL;
	if (!drm_dev_enter(drm, &idx))
		return -ENODEV;

	ret = mutex_lock_interruptible(&fvga->screen.lock);
	if (!ret) {
		ret = fpga_vga_param_get(fvga, args->param, &args->value);
		mutex_unlock(&fvga->screen.lock);
	} else {
		ret = -ERESTARTSYS;
	}
	drm_dev_exit(idx);
	return ret;
}

int fpga_vga_get_lines_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct fpga_vga_device *fvga = to_fpga_vga(drm);
	const struct drm_fpga_vga_line_test *tests;
	struct drm_fpga_vga_get_lines *args = data;
	u32 room = args->test_count;

	if (args->flags)
		return -EINVAL;
	if (!fvga->backend->get_lines)
		return -EOPNOTSUPP;

	/* The results never change, and last as long as the DRM device. */
	tests = fvga->backend->get_lines(fvga, args->status, &args->test_count);
	if (copy_to_user(u64_to_user_ptr(args->tests), tests,
			 min(room, args->test_count) * sizeof(*tests)))
		return -EFAULT;
	return 0;
}

static int fpga_vga_param_set_pattern(struct fpga_vga_device *fvga, bool on)
{
	struct fpga_vga_change change = {};
	int ret = fpga_vga_screen_lock(fvga, false);

	if (ret)
		return ret;

	ret = -ENOMEM;
	change.scene = fpga_vga_scene_copy(fvga->screen.scene);
	if (change.scene) {
		change.scene->pattern = on;
		ret = fpga_vga_screen_change(fvga, &change);
		fpga_vga_scene_put(change.scene);
	}
	mutex_unlock(&fvga->screen.lock);
	return ret;
}

int fpga_vga_set_param_ioctl(struct drm_device *drm, void *data, struct drm_file *file)
{
	struct fpga_vga_device *fvga = to_fpga_vga(drm);
	struct drm_fpga_vga_param *args = data;

	if (args->pad || args->value > 1)
		return -EINVAL;

	switch (args->param) {
	case FPGA_VGA_PARAM_CONSOLE:
		return fpga_vga_console_set(fvga, args->value);
	case FPGA_VGA_PARAM_PATTERN:
		return fpga_vga_param_set_pattern(fvga, args->value);
	default:
		return -EINVAL;
	}
}
