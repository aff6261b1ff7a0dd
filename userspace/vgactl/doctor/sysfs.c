// SPDX-License-Identifier: MIT
/* Finds the controller's node and device in sysfs. */
#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "doctor.h"

static bool join(char *path, const char *directory, const char *name)
{
	return *directory && snprintf(path, PATH_MAX, "%s/%s", directory, name) < PATH_MAX;
}

int sysfs_read(const char *directory, const char *name, char *text, size_t size)
{
	char path[PATH_MAX];
	int fd = join(path, directory, name) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
	int length;

	*text = 0;
	if (fd < 0)
		return -1;
	length = read(fd, text, size - 1);
	close(fd);
	if (length > 0 && text[length - 1] == '\n')
		length--;
	text[length > 0 ? length : 0] = 0;
	return length;
}

bool sysfs_has(const char *directory, const char *name)
{
	char path[PATH_MAX];

	return join(path, directory, name) && !access(path, F_OK);
}

bool sysfs_lists(const char *node, const char *property, const char *string)
{
	char list[512];
	int size = sysfs_read(node, property, list, sizeof(list));

	for (int at = 0; at < size; at += strlen(list + at) + 1)
		if (!strcmp(string, list + at))
			return true;
	return false;
}

bool sysfs_node_enabled(const char *node)
{
	return !sysfs_has(node, "status") || sysfs_lists(node, "status", "okay") ||
	       sysfs_lists(node, "status", "ok");
}

const char *sysfs_name(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

static bool is_ours(const char *node)
{
	return sysfs_lists(node, "compatible", "fpga-vga,core") ||
	       sysfs_lists(node, "compatible", "fpga-vga,classic");
}

/* nftw() passes its visitor nothing of ours. */
static char *found_node;

/* A disabled node is remembered, but the walk goes on to look for a better one. */
static int visit(const char *path, const struct stat *status, int type, struct FTW *place)
{
	if (type != FTW_D || !is_ours(path))
		return 0;
	snprintf(found_node, PATH_MAX, "%s", path);
	return sysfs_node_enabled(path);
}

static bool node_of_card(const char *card, char *node)
{
	struct stat status;
	char link[64];

	if (stat(card, &status) || !S_ISCHR(status.st_mode))
		return false;
	snprintf(link, sizeof(link), "/sys/dev/char/%u:%u/device/of_node", major(status.st_rdev),
		 minor(status.st_rdev));
	return realpath(link, node) && is_ours(node);
}

static void find_device(struct doctor *doctor)
{
	glob_t devices;

	if (glob("/sys/bus/platform/devices/*", 0, NULL, &devices))
		return;
	for (size_t i = 0; i < devices.gl_pathc; i++) {
		char link[PATH_MAX], node[PATH_MAX];

		if (join(link, devices.gl_pathv[i], "of_node") && realpath(link, node) &&
		    !strcmp(node, doctor->node))
			snprintf(doctor->device, sizeof(doctor->device), "%s", devices.gl_pathv[i]);
	}
	globfree(&devices);
}

void doctor_locate(struct doctor *doctor)
{
	const char *card = doctor->cli->device_path;

	if (!card || !node_of_card(card, doctor->node)) {
		found_node = doctor->node;
		*found_node = 0;
		nftw(DOCTOR_TREE, visit, 16, FTW_PHYS);
	}
	find_device(doctor);
	doctor->classic = sysfs_lists(doctor->node, "compatible", "fpga-vga,classic");
	doctor->bound = sysfs_has(doctor->device, "driver");
}
