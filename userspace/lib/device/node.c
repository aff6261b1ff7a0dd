// SPDX-License-Identifier: MIT
/* Finds and opens the device node. */
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include <xf86drm.h>

#include "device.h"

#define MAX_NODES 64 /* of each kind */
#define FIRST_RENDER_MINOR 128
#define DRM_CHAR_MAJOR 226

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

static bool is_render_node(int fd)
{
	struct stat node;

	return !fstat(fd, &node) && S_ISCHR(node.st_mode) &&
	       minor(node.st_rdev) >= FIRST_RENDER_MINOR &&
	       minor(node.st_rdev) < FIRST_RENDER_MINOR + MAX_NODES;
}

static int fail_denied(const char *path)
{
	return vgl_fail(EACCES, "%s: permission denied: join the group %s", path,
			strstr(path, "renderD") ? "render" : "video");
}

static int open_node(const char *path, unsigned int options)
{
	char name[32] = "";
	struct drm_version version = { .name = name, .name_len = sizeof(name) - 1 };
	int flags = O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK, fd;

	if (check_before_opening(path))
		return -1;
	fd = open(path, options & VGACTL_OPEN_MASTER ? flags : flags | FPGA_VGA_OPEN_NO_MASTER);
	if (fd < 0 && errno == EACCES)
		return fail_denied(path);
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
	if (!(options & VGACTL_OPEN_RENDER) && is_render_node(fd)) {
		close(fd);
		return vgl_fail(
			ENODEV,
			"%s: a render node has no display: use a card, such as /dev/dri/card0",
			path);
	}
	return fd;
}

static void name_node(char *path, size_t size, unsigned int options, int index)
{
	if (options & VGACTL_OPEN_RENDER)
		snprintf(path, size, "/dev/dri/renderD%d", FIRST_RENDER_MINOR + index);
	else
		snprintf(path, size, "/dev/dri/card%d", index);
}

static int find_node(char *path, size_t size, unsigned int options)
{
	int denied = -1;

	for (int index = 0; index < MAX_NODES; index++) {
		int fd;

		name_node(path, size, options, index);
		fd = open_node(path, options);
		if (fd >= 0)
			return fd;
		if (errno == EACCES && denied < 0)
			denied = index;
	}
	if (denied >= 0) {
		name_node(path, size, options, denied);
		return fail_denied(path);
	}
	return vgl_fail(ENODEV, "no fpga-vga device in /dev/dri: is the fpga_vga module loaded?");
}

int vgl_open_node(struct vgactl *vga, const char *path, unsigned int flags)
{
	char found[32];

	vga->fd = path ? open_node(path, flags) : find_node(found, sizeof(found), flags);
	if (vga->fd < 0)
		return -1;
	vga->path = strdup(path ?: found);
	return vga->path ? 0 : vgl_fail(ENOMEM, "out of memory");
}
