// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Overview
 *
 * A KMS driver for the fpga-vga graphics controller, with private ioctls for
 * its drawing engine and its sprites. This file binds it to a platform device, and
 * connects its layers. Documentation/architecture.md describes those.
 */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_probe_helper.h>

#include "base/gem.h"
#include "classic/classic.h"
#include "drv.h"
#include "hw/core.h"
#include "render/render.h"

static int fpga_vga_open(struct drm_device *drm, struct drm_file *file)
{
	struct fpga_vga_file *priv = kzalloc(sizeof(*priv), GFP_KERNEL);
	struct fpga_vga_device *fvga = to_fpga_vga(drm);
	int ret;

	if (!priv)
		return -ENOMEM;

	fpga_vga_file_add(fvga, priv);
	ret = fpga_vga_queue_open(fvga, priv);
	if (ret) {
		fpga_vga_file_remove(fvga, priv);
		kfree(priv);
		return ret;
	}

	fpga_vga_master_open(fvga, priv);
	file->driver_priv = priv;
	return 0;
}

/* On return, buffers that only this file held are freed, unless the hardware still uses them. */
static void fpga_vga_postclose(struct drm_device *drm, struct drm_file *file)
{
	struct fpga_vga_device *fvga = to_fpga_vga(drm);
	struct fpga_vga_file *priv = file->driver_priv;

	fpga_vga_queue_close(priv);
	fpga_vga_master_close(fvga, priv);
	fpga_vga_file_remove(fvga, priv);
	if (fpga_vga_client() && drm_is_primary_client(file))
		fpga_vga_client()->file_closed(fvga, priv->id);
	kfree(priv);
	flush_work(&fvga->memory.free_work);
}

static void fpga_vga_set_master(struct drm_device *drm, struct drm_file *file, bool from_open)
{
	fpga_vga_master_set(to_fpga_vga(drm), file->driver_priv);
}

static void fpga_vga_drop_master(struct drm_device *drm, struct drm_file *file)
{
	fpga_vga_master_set(to_fpga_vga(drm), NULL);
	if (fpga_vga_client())
		fpga_vga_client()->master_dropped(to_fpga_vga(drm));
}

static const struct drm_driver fpga_vga_drm_driver = {
	.driver_features = DRIVER_GEM | DRIVER_MODESET | DRIVER_ATOMIC | DRIVER_RENDER |
			   DRIVER_SYNCOBJ | DRIVER_SYNCOBJ_TIMELINE,
	.open = fpga_vga_open,
	.postclose = fpga_vga_postclose,
	.master_set = fpga_vga_set_master,
	.master_drop = fpga_vga_drop_master,
	.dumb_create = fpga_vga_gem_dumb_create,
	.gem_create_object = fpga_vga_gem_create_object,
	.gem_prime_import = fpga_vga_gem_import,
	.gem_prime_import_sg_table = fpga_vga_gem_import_sg_table,
	FPGA_VGA_DRIVER_PRIME
	.ioctls = fpga_vga_ioctls,
	.num_ioctls = ARRAY_SIZE(fpga_vga_ioctls),
	.fops = &fpga_vga_fops,
	.name = FPGA_VGA_DRIVER_NAME,
	.desc = "FPGA graphics controller with lines and sprites",
	FPGA_VGA_DRIVER_DATE
	/* The version of the ioctls, and not of the release: a new major would mean a break. */
	.major = 1,
	.minor = 1,
};

static const struct fpga_vga_events fpga_vga_events = {
	.vblank = fpga_vga_vblank_handle,
	.turns_done = fpga_vga_scheduler_turns_done,
	.turns_failed = fpga_vga_scheduler_turns_failed,
};

/* Marks the device as unplugged and stops it. Afterwards no layer calls the back end. */
static void fpga_vga_unplug(struct fpga_vga_device *fvga)
{
	drm_dev_unplug(&fvga->drm);
	fvga->backend->remove(fvga);
	fpga_vga_scheduler_stop(fvga);
	drm_atomic_helper_shutdown(&fvga->drm);
}

static int fpga_vga_register(struct fpga_vga_device *fvga)
{
	int ret;

	ret = fpga_vga_scheduler_init(fvga) ?: fpga_vga_kms_init(fvga);
	if (!ret && fpga_vga_client())
		ret = fpga_vga_client()->init(fvga);
	if (!ret)
		ret = fpga_vga_orientation_init(fvga);
	if (ret)
		return ret;

	/* A late failure leaves the device marked as registered. */
	ret = drm_dev_register(&fvga->drm, 0);
	if (ret && fvga->drm.registered)
		drm_dev_unregister(&fvga->drm);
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

	fvga->events = &fpga_vga_events;
	fpga_vga_files_init(fvga);
	ret = fpga_vga_memory_init(fvga) ?: fpga_vga_gem_init(fvga) ?: fvga->backend->probe(fvga);
	if (ret)
		return ret;

	ret = fpga_vga_register(fvga);
	if (ret) {
		fvga->backend->remove(fvga);
		return ret;
	}

	/* A bridge may be able to tell when a monitor is plugged in. */
	drm_kms_helper_poll_init(&fvga->drm);

	ret = fpga_vga_client() ? fpga_vga_client()->start(fvga) : 0;
	if (ret) {
		drm_kms_helper_poll_fini(&fvga->drm);
		fpga_vga_unplug(fvga);
		return ret;
	}

	fpga_vga_debugfs_init(fvga);
	return 0;
}

void fpga_vga_remove(struct platform_device *pdev)
{
	struct fpga_vga_device *fvga = platform_get_drvdata(pdev);

	drm_kms_helper_poll_fini(&fvga->drm);
	if (fpga_vga_client())
		fpga_vga_client()->unregister(fvga);
	fpga_vga_unplug(fvga);
}

static void fpga_vga_set_client_suspended(struct fpga_vga_device *fvga, bool suspended)
{
	if (fpga_vga_client())
		fpga_vga_client()->set_suspended(fvga, suspended);
}

/* The display stops first, because a pending flip may be waiting for drawing. */
static int fpga_vga_suspend(struct device *dev)
{
	struct fpga_vga_device *fvga = dev_get_drvdata(dev);
	int ret;

	fpga_vga_set_client_suspended(fvga, true);
	ret = drm_mode_config_helper_suspend(&fvga->drm);
	if (ret)
		goto resume_client;

	ret = fpga_vga_scheduler_suspend(fvga);
	if (ret)
		goto resume_display;

	fvga->backend->suspend(fvga);
	return 0;

resume_display:
	drm_mode_config_helper_resume(&fvga->drm);
resume_client:
	fpga_vga_set_client_suspended(fvga, false);
	return ret;
}

/*
 * The upper layers are resumed even if the hardware fails to come back. They then treat it as
 * they would any other hardware fault.
 */
static int fpga_vga_resume(struct device *dev)
{
	struct fpga_vga_device *fvga = dev_get_drvdata(dev);
	int ret, display_ret;

	ret = fvga->backend->resume(fvga);
	fpga_vga_scheduler_resume(fvga);
	display_ret = drm_mode_config_helper_resume(&fvga->drm);
	fpga_vga_set_client_suspended(fvga, false);

	/* Another monitor may have been plugged in meanwhile. */
	if (fvga->kms->connector->polled)
		drm_kms_helper_hotplug_event(&fvga->drm);
	return ret ?: display_ret;
}

static DEFINE_SIMPLE_DEV_PM_OPS(fpga_vga_pm_ops, fpga_vga_suspend, fpga_vga_resume);

static const struct of_device_id fpga_vga_of_match[] = {
	{ .compatible = "fpga-vga,core", .data = &fpga_vga_core_backend },
#ifdef CONFIG_DRM_FPGA_VGA_CLASSIC
	{ .compatible = "fpga-vga,classic", .data = &fpga_vga_classic_backend },
#endif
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
		.pm = pm_sleep_ptr(&fpga_vga_pm_ops),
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
MODULE_VERSION("2.0.0");
MODULE_LICENSE("GPL");
