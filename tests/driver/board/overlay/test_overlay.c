// SPDX-License-Identifier: GPL-2.0
/* Applies a device-tree overlay for as long as it is loaded. Mainline has no way to from a shell. */
#include <linux/module.h>
#include <linux/of.h>

static const u8 blob[] __aligned(8) = {
#include "overlay.inc"
};

static int id;

/* Newer kernels take a base node too. */
static int __init test_overlay_init(void)
{
	typedef int with_base(const void *, u32, int *, const struct device_node *);
	with_base *apply = (with_base *)(void (*)(void))of_overlay_fdt_apply;

	return apply(blob, sizeof(blob), &id, NULL);
}
module_init(test_overlay_init);

static void __exit test_overlay_exit(void)
{
	WARN_ON(of_overlay_remove(&id));
}
module_exit(test_overlay_exit);

MODULE_DESCRIPTION("Adds the fpga-vga core to the device tree, for tests");
MODULE_LICENSE("GPL");
