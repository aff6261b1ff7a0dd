// SPDX-License-Identifier: GPL-2.0
/* The driver's debugfs files. DRM removes them together with the card's directory. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "drv.h"
#include "render/render.h"

static int fpga_vga_display_list_show(struct seq_file *out, void *unused)
{
	fpga_vga_picture_print(out->private, out);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(fpga_vga_display_list);

static int fpga_vga_queues_show(struct seq_file *out, void *unused)
{
	fpga_vga_scheduler_print(out->private, out);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(fpga_vga_queues);

void fpga_vga_debugfs_init(struct fpga_vga_device *fvga)
{
	struct dentry *root = fvga->drm.primary->debugfs_root;

	debugfs_create_file("display_list", 0400, root, fvga, &fpga_vga_display_list_fops);
	debugfs_create_file("queue", 0400, root, fvga, &fpga_vga_queues_fops);
}
