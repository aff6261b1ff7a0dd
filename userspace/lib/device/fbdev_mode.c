// SPDX-License-Identifier: MIT
/* Reads and sets the fbdev's mode. This goes through /dev/fbN, so the mode outlives the program. */
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/fb.h>

#include "device.h"

/* Turns kHz into picoseconds, and back. */
static uint32_t reciprocal(uint32_t value)
{
	return value ? (1000000000 + value / 2) / value : 0;
}

static struct vgactl_mode from_var(const struct fb_var_screeninfo *var)
{
	struct vgactl_mode mode = { .width = var->xres, .height = var->yres };

	mode.clock_khz = reciprocal(var->pixclock);
	mode.hsync_start = mode.width + var->right_margin;
	mode.hsync_end = mode.hsync_start + var->hsync_len;
	mode.htotal = mode.hsync_end + var->left_margin;
	mode.vsync_start = mode.height + var->lower_margin;
	mode.vsync_end = mode.vsync_start + var->vsync_len;
	mode.vtotal = mode.vsync_end + var->upper_margin;
	mode.flags = (var->sync & FB_SYNC_HOR_HIGH_ACT ? VGACTL_MODE_HSYNC_HIGH : 0) |
		     (var->sync & FB_SYNC_VERT_HIGH_ACT ? VGACTL_MODE_VSYNC_HIGH : 0);
	return mode;
}

static struct fb_var_screeninfo to_var(const struct vgactl_mode *mode, uint32_t format, int pages)
{
	return (struct fb_var_screeninfo){
		.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_ALL,
		.bits_per_pixel = 8 * format_bytes(format),
		.pixclock = reciprocal(mode->clock_khz),
		.xres = mode->width,
		.xres_virtual = mode->width,
		.right_margin = mode->hsync_start - mode->width,
		.hsync_len = mode->hsync_end - mode->hsync_start,
		.left_margin = mode->htotal - mode->hsync_end,
		.yres = mode->height,
		.yres_virtual = pages * mode->height,
		.lower_margin = mode->vsync_start - mode->height,
		.vsync_len = mode->vsync_end - mode->vsync_start,
		.upper_margin = mode->vtotal - mode->vsync_end,
		.sync = (mode->flags & VGACTL_MODE_HSYNC_HIGH ? FB_SYNC_HOR_HIGH_ACT : 0) |
			(mode->flags & VGACTL_MODE_VSYNC_HIGH ? FB_SYNC_VERT_HIGH_ACT : 0),
	};
}

static int open_fbdev(struct vgactl *vga)
{
	int64_t node = vgactl_get(vga, VGACTL_FBDEV_NODE);
	char path[32];
	int fd;

	if (node < 0)
		return -1;
	snprintf(path, sizeof(path), "/dev/fb%d", (int)node);
	fd = open(path, O_RDWR | O_CLOEXEC);
	if (fd < 0 && errno == EACCES)
		vgl_set_error(EACCES, "%s: permission denied: join the group video", path);
	else if (fd < 0)
		vgl_set_errno("%s", path);
	return fd;
}

int vgl_fbdev_get_mode(struct vgactl *vga, struct vgactl_mode *mode)
{
	struct fb_var_screeninfo var;
	int fd, ret = 0;

	fd = open_fbdev(vga);
	if (fd < 0)
		return -1;
	if (ioctl(fd, FBIOGET_VSCREENINFO, &var))
		ret = vgl_fail_errno("cannot read the mode");
	else
		*mode = from_var(&var);
	close(fd);
	return ret;
}

/* If only the size changes, the driver ignores the given timing and chooses its own. */
static bool only_size_differs(const struct fb_var_screeninfo *a, const struct fb_var_screeninfo *b)
{
	return (a->xres != b->xres || a->yres != b->yres) && a->pixclock == b->pixclock &&
	       a->left_margin == b->left_margin && a->right_margin == b->right_margin &&
	       a->upper_margin == b->upper_margin && a->lower_margin == b->lower_margin &&
	       a->hsync_len == b->hsync_len && a->vsync_len == b->vsync_len && a->sync == b->sync;
}

static int put_mode(int fd, const struct vgactl_mode *mode, uint32_t format)
{
	struct fb_var_screeninfo old;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &old))
		return vgl_fail_errno("cannot read the mode");
	for (int pages = 2; pages; pages--) {
		struct fb_var_screeninfo var = to_var(mode, format, pages);

		/* Changing the clock by a picosecond makes the driver take the timing as given. */
		if (only_size_differs(&var, &old))
			var.pixclock++;
		if (!ioctl(fd, FBIOPUT_VSCREENINFO, &var))
			return 0;
		if (errno != ENOMEM)
			break;
	}
	return vgl_mode_refused(mode, format);
}

int vgl_fbdev_set_mode(struct vgactl *vga, const struct vgactl_mode *mode, uint32_t format)
{
	int fd = open_fbdev(vga), ret, number;

	if (fd < 0)
		return -1;
	/* If the mode needs a larger buffer, the old one cannot be freed while it is open. */
	vgl_screen_release(vga);
	ret = put_mode(fd, mode, format);
	number = errno;
	close(fd);
	if (!vgactl_screen(vga))
		return -1;
	errno = number;
	return ret;
}
