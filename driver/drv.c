// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Overview
 *
 * A KMS driver for the fpga-vga graphics controller, with private ioctls for
 * its drawing engine and its sprites. This file binds it to a platform device.
 * Documentation/driver-internals.md has a map of the rest.
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_gem_dma_helper.h>
#include <drm/drm_ioctl.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>

#include "base/device.h"
#include "base/gem.h"
#include "fbdev/fbdev.h"
#include "kms/kms.h"

static int fpga_vga_open(struct drm_device *drm, struct drm_file *file)
{
	struct fpga_vga_file *priv = kzalloc(sizeof(*priv), GFP_KERNEL);

	if (!priv)
		return -ENOMEM;

	fpga_vga_screen_open(to_fpga_vga(drm), priv);
	file->driver_priv = priv;
	return 0;
}

static void fpga_vga_postclose(struct drm_device *drm, struct drm_file *file)
{
	fpga_vga_jobs_close(to_fpga_vga(drm), file->driver_priv);
	fpga_vga_screen_close(to_fpga_vga(drm), file->driver_priv);
	kfree(file->driver_priv);
	flush_work(&to_fpga_vga(drm)->free_buffers);
}

static void fpga_vga_master_set(struct drm_device *drm, struct drm_file *file, bool from_open)
{
	fpga_vga_screen_set_master(to_fpga_vga(drm), file->driver_priv);
}

static void fpga_vga_master_drop(struct drm_device *drm, struct drm_file *file)
{
	fpga_vga_screen_set_master(to_fpga_vga(drm), NULL);
}

/* Access to the card node is all that these ask for, as with /dev/fbN. */
static const struct drm_ioctl_desc fpga_vga_ioctls[] = {
	DRM_IOCTL_DEF_DRV(FPGA_VGA_GET_PARAM, fpga_vga_get_param_ioctl, 0),
	DRM_IOCTL_DEF_DRV(FPGA_VGA_SET_PARAM, fpga_vga_set_param_ioctl, 0),
	DRM_IOCTL_DEF_DRV(FPGA_VGA_GET_FBDEV, fpga_vga_get_fbdev_ioctl, 0),
	DRM_IOCTL_DEF_DRV(FPGA_VGA_DRAW, fpga_vga_draw_ioctl, 0),
	DRM_IOCTL_DEF_DRV(FPGA_VGA_WAIT, fpga_vga_wait_ioctl, 0),
	DRM_IOCTL_DEF_DRV(FPGA_VGA_COMMIT, fpga_vga_commit_ioctl, 0),
	DRM_IOCTL_DEF_DRV(FPGA_VGA_COMMIT2, fpga_vga_commit2_ioctl, 0),
	DRM_IOCTL_DEF_DRV(FPGA_VGA_GET_SCENE, fpga_vga_get_scene_ioctl, 0),
	DRM_IOCTL_DEF_DRV(FPGA_VGA_GET_LINES, fpga_vga_get_lines_ioctl, 0),
	DRM_IOCTL_DEF_DRV(FPGA_VGA_FIND_MODE, fpga_vga_find_mode_ioctl, 0),
};

static const struct drm_driver fpga_vga_drm_driver = {
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC,
	.open = fpga_vga_open,
	.postclose = fpga_vga_postclose,
	.master_set = fpga_vga_master_set,
	.master_drop = fpga_vga_master_drop,
	.dumb_create = fpga_vga_gem_dumb_create,
	.gem_create_object = fpga_vga_gem_create_object,
	.gem_prime_import_sg_table = fpga_vga_gem_import,
	FPGA_VGA_DRIVER_PRIME
	.ioctls = fpga_vga_ioctls,
	.num_ioctls = ARRAY_SIZE(fpga_vga_ioctls),
	.fops = &fpga_vga_fops,
	.name = FPGA_VGA_DRIVER_NAME,
	.desc = "FPGA graphics controller with lines and sprites",
	FPGA_VGA_DRIVER_DATE
	.major = 1,
	.minor = 1,
};

/* After this, nothing reaches the back end. */
static void fpga_vga_unplug(struct fpga_vga_device *fvga)
{
	drm_dev_unplug(&fvga->drm);
	fvga->backend->remove(fvga);
	drm_atomic_helper_shutdown(&fvga->drm);
}

static int fpga_vga_init(struct fpga_vga_device *fvga)
{
	int ret;

	ret = fpga_vga_kms_init(fvga);
	if (ret)
		return ret;

	ret = fpga_vga_screen_init(fvga);
	if (ret)
		return ret;

	ret = fpga_vga_fbdev_init(fvga);
	if (ret)
		return ret;

	/* A late failure leaves the flag set, and DRM would then warn of each object that goes. */
	ret = drm_dev_register(&fvga->drm, 0);
	if (ret)
		fvga->drm.registered = false;
	return ret;
}

static int fpga_vga_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct fpga_vga_device *fvga;
	int ret;

	fvga = devm_drm_dev_alloc(dev, &fpga_vga_drm_driver, struct fpga_vga_device, drm);
	if (IS_ERR(fvga))
		return PTR_ERR(fvga);

	platform_set_drvdata(pdev, fvga);
	fvga->backend = device_get_match_data(dev);
	if (!fvga->backend)
		return dev_err_probe(dev, -ENODEV, "this driver binds from a device tree only\n");

	ret = fpga_vga_memory_init(fvga);
	if (ret)
		return ret;

	ret = fpga_vga_gem_init(fvga);
	if (ret)
		return ret;

	ret = drmm_mutex_init(&fvga->drm, &fvga->picture_lock);
	if (ret)
		return ret;

	ret = fpga_vga_jobs_init(fvga);
	if (ret)
		return ret;

	ret = fvga->backend->probe(fvga);
	if (ret)
		return ret;

	ret = fpga_vga_init(fvga);
	if (ret) {
		fvga->backend->remove(fvga);
		return ret;
	}

	ret = fpga_vga_fbdev_register(fvga);
	if (ret) {
		fpga_vga_unplug(fvga);
		return ret;
	}

	/* A bridge may be able to tell when a monitor is plugged in. */
	drm_kms_helper_poll_init(&fvga->drm);
	return 0;
}

void fpga_vga_remove(struct platform_device *pdev)
{
	struct fpga_vga_device *fvga = platform_get_drvdata(pdev);

	drm_kms_helper_poll_fini(&fvga->drm);
	fpga_vga_fbdev_unregister(fvga);
	fpga_vga_unplug(fvga);
}

static const struct of_device_id fpga_vga_of_match[] = {
	{ .compatible = "fpga-vga,core", .data = &fpga_vga_core_backend },
	{ .compatible = "fpga-vga,classic", .data = &fpga_vga_classic_backend },
	{ }
};
MODULE_DEVICE_TABLE(of, fpga_vga_of_match);

static struct platform_driver fpga_vga_platform_driver = {
	.probe = fpga_vga_probe,
	.remove = fpga_vga_platform_remove,
	.shutdown = fpga_vga_remove,	/* a bus master must not run on into the next kernel */
	.driver = {
		.name = FPGA_VGA_DRIVER_NAME,
		.of_match_table = fpga_vga_of_match,
	},
};

static int __init fpga_vga_module_init(void)
{
	if (drm_firmware_drivers_only()) {
		pr_err("fpga-vga: not loading: take nomodeset off the kernel command line\n");
		return -ENODEV;
	}
	return platform_driver_register(&fpga_vga_platform_driver);
}
module_init(fpga_vga_module_init);

static void __exit fpga_vga_module_exit(void)
{
	platform_driver_unregister(&fpga_vga_platform_driver);
}
module_exit(fpga_vga_module_exit);

MODULE_DESCRIPTION("DRM driver for the fpga-vga graphics controller");
MODULE_LICENSE("GPL");
