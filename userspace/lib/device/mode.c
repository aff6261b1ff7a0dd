// SPDX-License-Identifier: MIT
/* Choosing and setting modes. The fbdev's go through /dev/fbN, so that they last. */
#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <linux/fb.h>

#include "device.h"

#define MAX_MODES 128
#define USUAL_RATE 60

double vgactl_mode_rate(const struct vgactl_mode *mode)
{
	return mode->clock_khz * 1000.0 / mode->htotal / mode->vtotal;
}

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

int vgactl_get_mode(struct vgactl *vga, struct vgactl_mode *mode)
{
	struct fb_var_screeninfo var;
	int fd, ret = 0;

	if (vga->scene) {
		*mode = vga->master.mode;
		return 0;
	}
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

int vgactl_find_mode(struct vgactl *vga, int width, int height, double rate,
		     struct vgactl_mode *mode)
{
	struct vgactl_mode modes[MAX_MODES];
	int count = vgactl_list_modes(vga, modes, MAX_MODES);
	double least = rate ? 1 : INFINITY;
	bool found = false;

	if (count < 0)
		return -1;
	for (int i = 0; i < MIN(count, MAX_MODES); i++) {
		double distance = fabs(vgactl_mode_rate(&modes[i]) - (rate ?: USUAL_RATE));

		if ((int)modes[i].width == width && (int)modes[i].height == height &&
		    distance < least) {
			least = distance;
			*mode = modes[i];
			found = true;
		}
	}
	if (found)
		return 0;
	if (rate)
		return vgl_fail(ENOENT, "%dx%d@%g is not one of this display's standard modes",
				width, height, rate);
	return vgl_fail(ENOENT, "%dx%d is not one of this display's standard modes", width, height);
}

int vgl_mode_refused(const struct vgactl_mode *mode, uint32_t format)
{
	int number = errno;
	const char *why = strerror(number);

	if (number == EINVAL)
		why = "the controller cannot make its timing, clock or depth";
	else if (number == ENOSPC)
		why = "too little memory bandwidth for it and the sprites";
	else if (number == ENOMEM)
		why = "too little video memory";
	else if (number == EBUSY)
		why = "the framebuffer is in use";
	return vgl_fail(number, "%ux%u@%.2f at depth %u: %s (the kernel's log says more)",
			mode->width, mode->height, vgactl_mode_rate(mode), 8 * format_bytes(format),
			why);
}

/* To the driver, a new size with the old clock and porches is a request for a new timing. */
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

		/* A picosecond shows that the timing is meant, and is far within tolerance. */
		if (only_size_differs(&var, &old))
			var.pixclock++;
		if (!ioctl(fd, FBIOPUT_VSCREENINFO, &var))
			return 0;
		if (errno != ENOMEM)
			break;
	}
	return vgl_mode_refused(mode, format);
}

static int set_fbdev_mode(struct vgactl *vga, const struct vgactl_mode *mode, uint32_t format)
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

int vgactl_set_mode(struct vgactl *vga, const struct vgactl_mode *mode, int depth)
{
	struct vgactl_mode present;
	uint32_t format;

	if (depth != 0 && depth != 8 && depth != 16 && depth != 32)
		return vgl_fail(EINVAL, "depth %d: not 8, 16 or 32", depth);
	if (mode ? vgl_mode_check(mode) : vgactl_get_mode(vga, &present))
		return -1;
	if (!vgactl_screen(vga) || vgactl_finish(vga))
		return -1;

	if (!depth)
		format = vga->screen.whole.format;
	else if (depth == 8)
		format = DRM_FORMAT_C8;
	else
		format = depth == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888;
	if (vga->scene)
		return vgl_master_set_mode(vga, mode ?: &present, format);
	return set_fbdev_mode(vga, mode ?: &present, format);
}
