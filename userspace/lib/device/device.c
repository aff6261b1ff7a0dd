// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <xf86drm.h>

#include "batch.h"
#include "sprite/sprite.h"

#define MAX_CARDS 64
#define DRM_CHAR_MAJOR 226

const char *vgactl_version(void)
{
	return VERSION;
}

/* Reads the last part of what a link in a device node's sysfs directory points to. */
static bool read_sysfs_link(dev_t node, const char *link, char *name, size_t size)
{
	char path[64], target[PATH_MAX] = "";

	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u/%s", major(node), minor(node), link);
	if (readlink(path, target, sizeof(target) - 1) < 0)
		return false;
	snprintf(name, size, "%s", basename(target));
	return true;
}

static int check_driver(const char *path, const char *name)
{
	if (!strcmp(name, FPGA_VGA_DRIVER_NAME))
		return 0;
	return vgl_fail(ENODEV, "%s: its driver is %s, not " FPGA_VGA_DRIVER_NAME, path, name);
}

/*
 * Opening another driver's card could make us its master for a moment, so sysfs is asked first,
 * where it is mounted. A virtual card's device has no driver, and is named after its module.
 */
static int check_before_opening(const char *path)
{
	struct stat node;
	char name[PATH_MAX];

	if (stat(path, &node) || !S_ISCHR(node.st_mode) || major(node.st_rdev) != DRM_CHAR_MAJOR)
		return 0;
	if (read_sysfs_link(node.st_rdev, "device/driver", name, sizeof(name)) ||
	    read_sysfs_link(node.st_rdev, "device", name, sizeof(name)))
		return check_driver(path, name);
	return 0;
}

static int open_card(const char *path, bool master)
{
	char name[32] = "";
	struct drm_version version = { .name = name, .name_len = sizeof(name) - 1 };
	int flags = O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK, fd;

	if (check_before_opening(path))
		return -1;
	fd = open(path, master ? flags : flags | FPGA_VGA_OPEN_NO_MASTER);
	if (fd < 0 && errno == EACCES)
		return vgl_fail(EACCES, "%s: permission denied: join the group video", path);
	if (fd < 0)
		return vgl_fail_errno("%s", path);

	if (drmIoctl(fd, DRM_IOCTL_VERSION, &version)) {
		close(fd);
		return vgl_fail(ENODEV, "%s: not a DRM card, such as /dev/dri/card0", path);
	}
	if (check_driver(path, name)) {
		close(fd);
		return -1;
	}
	/* A 1.0 driver ignores the flag, and a master would lock out a compositor. */
	if (!master)
		drmIoctl(fd, DRM_IOCTL_DROP_MASTER, NULL);
	return fd;
}

static int find_card(char *path, size_t size, bool master)
{
	int denied = -1;

	for (int card = 0; card < MAX_CARDS; card++) {
		int fd;

		snprintf(path, size, "/dev/dri/card%d", card);
		fd = open_card(path, master);
		if (fd >= 0)
			return fd;
		if (errno == EACCES && denied < 0)
			denied = card;
	}
	if (denied >= 0)
		return vgl_fail(EACCES, "/dev/dri/card%d: permission denied: join the group video",
				denied);
	return vgl_fail(ENODEV, "no fpga-vga device in /dev/dri: is the fpga_vga module loaded?");
}

static int device_init(struct vgactl *vga, const char *path, bool master)
{
	int64_t colors;
	char found[32];

	vga->screen.surface = (struct vgactl_surface){ .vga = vga, .key = VGACTL_NONE };
	vga->fd = path ? open_card(path, master) : find_card(found, sizeof(found), master);
	if (vga->fd < 0)
		return -1;
	vga->path = strdup(path ?: found);
	if (!vga->path)
		return vgl_fail(ENOMEM, "out of memory");

	colors = vgactl_get(vga, VGACTL_COLORS);
	if (colors < 0 || vgl_batch_init(vga) || vgl_sprites_init(vga))
		return -1;
	vga->palette.size = MIN(colors, FPGA_VGA_PALETTE_SIZE);
	return master ? vgl_master_start(vga) : 0;
}

/* Keeps errno, for the sake of a failed open. */
static void device_free(struct vgactl *vga)
{
	int number = errno;

	while (vga->surfaces)
		vgactl_surface_free(vga->surfaces);
	vgl_screen_release(vga);
	vgl_window_release(&vga->screen.window);
	vgl_sprites_release(vga);
	if (vga->fd >= 0)
		close(vga->fd);
	free(vga->batch);
	free(vga->path);
	free(vga);
	errno = number;
}

struct vgactl *vgactl_open(const char *path, unsigned int flags)
{
	struct vgactl *vga;

	if (flags & ~VGACTL_OPEN_MASTER) {
		vgl_set_error(EINVAL, "unknown flags 0x%x", flags);
		return NULL;
	}
	vga = vgl_alloc(1, sizeof(*vga));
	if (vga && device_init(vga, path, flags & VGACTL_OPEN_MASTER)) {
		device_free(vga);
		return NULL;
	}
	return vga;
}

void vgactl_close(struct vgactl *vga)
{
	if (!vga)
		return;
	if (vga->screen.buffering && !vga->scene)
		vgactl_set_buffering(vga, VGACTL_SINGLE);
	vgactl_finish(vga);
	device_free(vga);
}

const char *vgactl_path(const struct vgactl *vga)
{
	return vga->path;
}

int vgactl_fd(const struct vgactl *vga)
{
	return vga->fd;
}

int vgl_get_fbdev(struct vgactl *vga, uint32_t flags, struct drm_fpga_vga_get_fbdev *fbdev)
{
	*fbdev = (struct drm_fpga_vga_get_fbdev){ .flags = flags };
	if (drmIoctl(vga->fd, DRM_IOCTL_FPGA_VGA_GET_FBDEV, fbdev))
		return vgl_fail_errno("%s: cannot get the framebuffer", vga->path);
	return 0;
}

int vgl_get_scene(struct vgactl *vga, struct drm_fpga_vga_get_scene *request)
{
	request->flags |= vga->scene;
	if (drmIoctl(vga->fd, DRM_IOCTL_FPGA_VGA_GET_SCENE, request))
		return vgl_fail_errno("%s: cannot read the scene", vga->path);
	return 0;
}

static int64_t get_fbdev_property(struct vgactl *vga, enum vgactl_property property)
{
	struct drm_fpga_vga_get_fbdev fbdev;

	if (vgl_get_fbdev(vga, 0, &fbdev))
		return -1;
	switch (property) {
	case VGACTL_FBDEV_NODE:
		return fbdev.node;
	case VGACTL_FBDEV_PAGES:
		return fbdev.surface.height / fbdev.height;
	case VGACTL_FBDEV_ON_SCREEN:
		return !!(fbdev.status & FPGA_VGA_FBDEV_ON_SCREEN);
	case VGACTL_FBDEV_BLANKED:
		return !!(fbdev.status & FPGA_VGA_FBDEV_BLANKED);
	case VGACTL_FBDEV_SPRITES_HIDDEN:
		return !!(fbdev.status & FPGA_VGA_FBDEV_SPRITES_HIDDEN);
	default:
		return vgl_fail(EINVAL, "unknown property %d", property);
	}
}

int64_t vgactl_get(struct vgactl *vga, enum vgactl_property property)
{
	struct drm_fpga_vga_param request = { .param = property };

	if (property >= VGACTL_FBDEV_NODE)
		return get_fbdev_property(vga, property);
	if (drmIoctl(vga->fd, DRM_IOCTL_FPGA_VGA_GET_PARAM, &request))
		return vgl_fail_errno("%s: cannot read property %d", vga->path, property);
	return request.value;
}

static int set_switch(struct vgactl *vga, uint32_t param, bool on, const char *name)
{
	struct drm_fpga_vga_param request = { .param = param, .value = on };

	if (vgactl_finish(vga))
		return -1;
	/* The console has colours of its own. */
	vga->palette.known = false;
	if (!drmIoctl(vga->fd, DRM_IOCTL_FPGA_VGA_SET_PARAM, &request))
		return 0;
	if (errno == EOPNOTSUPP)
		return vgl_fail(EOPNOTSUPP, "this controller has no %s", name);
	return vgl_fail_errno("cannot turn the %s %s", name, on ? "on" : "off");
}

int vgactl_set_console(struct vgactl *vga, bool on)
{
	return set_switch(vga, FPGA_VGA_PARAM_CONSOLE, on, "console");
}

int vgactl_set_pattern(struct vgactl *vga, bool on)
{
	return set_switch(vga, FPGA_VGA_PARAM_PATTERN, on, "test pattern");
}
