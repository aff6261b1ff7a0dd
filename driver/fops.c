// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Opening the card without becoming master
 *
 * DRM makes a file master when it is opened while there is none, and has no way to
 * decline. A program that only wants to draw could drop mastership at once, but a
 * compositor that started in that moment would fail.
 *
 * So a file that is opened with FPGA_VGA_OPEN_NO_MASTER drops it before open()
 * returns. Both ways of becoming master, open() and DRM_IOCTL_SET_MASTER, wait for
 * that, so neither can fail because of such a file.
 */

#include <linux/fs.h>
#include <linux/module.h>

#include <drm/drm_auth.h>
#include <drm/drm_file.h>
#include <drm/drm_gem.h>
#include <drm/drm_ioctl.h>

#include "drv.h"

/*
 * Serialises open() and SET_MASTER. It is global because open() learns its device only from
 * drm_open(). It is taken before any other lock.
 */
static DEFINE_MUTEX(fpga_vga_master_lock);

static int fpga_vga_fops_open(struct inode *inode, struct file *filp)
{
	int ret;

	/* A render node is never master. Each kind of node has a range of 64 minors. */
	if (iminor(inode) / 64 == DRM_MINOR_RENDER)
		return drm_open(inode, filp);

	if (mutex_lock_killable(&fpga_vga_master_lock))
		return -EINTR;

	ret = drm_open(inode, filp);
	/* DRM exports no other way to drop it. This fails only if the device has been unbound. */
	if (!ret && filp->f_flags & FPGA_VGA_OPEN_NO_MASTER &&
	    drm_is_primary_client(filp->private_data) &&
	    drm_is_current_master(filp->private_data))
		drm_ioctl(filp, DRM_IOCTL_DROP_MASTER, 0);

	mutex_unlock(&fpga_vga_master_lock);
	return ret;
}

static long fpga_vga_fops_ioctl(struct file *filp, unsigned int cmd, unsigned long arg)
{
	long ret;

	if (cmd != DRM_IOCTL_SET_MASTER)
		return drm_ioctl(filp, cmd, arg);

	if (mutex_lock_killable(&fpga_vga_master_lock))
		return -EINTR;
	ret = drm_ioctl(filp, cmd, arg);
	mutex_unlock(&fpga_vga_master_lock);
	return ret;
}

#ifdef CONFIG_COMPAT
static long fpga_vga_fops_compat_ioctl(struct file *filp, unsigned int cmd, unsigned long arg)
{
	if (cmd == DRM_IOCTL_SET_MASTER)
		return fpga_vga_fops_ioctl(filp, cmd, arg);
	return drm_compat_ioctl(filp, cmd, arg);
}
#endif

const struct file_operations fpga_vga_fops = {
	.owner = THIS_MODULE,
	.open = fpga_vga_fops_open,
	.release = drm_release,
	.unlocked_ioctl = fpga_vga_fops_ioctl,
#ifdef CONFIG_COMPAT
	.compat_ioctl = fpga_vga_fops_compat_ioctl,
#endif
	.poll = drm_poll,
	.read = drm_read,
	.llseek = noop_llseek,
	.mmap = drm_gem_mmap,
	FPGA_VGA_FOP_FLAGS
};
