// SPDX-License-Identifier: MIT
/* What the driver found out about the classic controller's line commands. */
#include <stdlib.h>
#include <string.h>

#include <xf86drm.h>

#include "device.h"

_Static_assert(VGACTL_LINES_TESTED == FPGA_VGA_LINES_TESTED &&
		       VGACTL_LINES_RIGHT == FPGA_VGA_LINES_RIGHT &&
		       VGACTL_LINES_OMIT_END == FPGA_VGA_LINES_OMIT_END &&
		       VGACTL_LINES_USED == FPGA_VGA_LINES_USED &&
		       VGACTL_LINE_TEST_SIZE == FPGA_VGA_LINE_TEST_SIZE,
	       "the driver's values are passed on as they are");

static int get_lines(struct vgactl *vga, struct drm_fpga_vga_get_lines *request)
{
	if (vgl_need_card(vga))
		return -1;
	if (!drmIoctl(vga->fd, DRM_IOCTL_FPGA_VGA_GET_LINES, request))
		return 0;
	if (errno == EOPNOTSUPP)
		return vgl_fail(EOPNOTSUPP, "only the classic controller has line tests");
	return vgl_fail_errno("%s: cannot read the line tests", vga->path);
}

int vgactl_line_status(struct vgactl *vga, enum vgactl_line_kind kind)
{
	struct drm_fpga_vga_get_lines request = { 0 };

	if ((unsigned int)kind >= FPGA_VGA_LINE_KINDS)
		return vgl_fail(EINVAL, "unknown kind of line %d", kind);
	return get_lines(vga, &request) ?: (int)request.status[kind];
}

static void convert(struct vgactl_line_test *to, const struct drm_fpga_vga_line_test *from)
{
	*to = (struct vgactl_line_test){
		.kind = from->kind,
		.passed = from->flags & FPGA_VGA_LINE_TEST_PASSED,
		.command = from->command,
		.x1 = from->x1,
		.y1 = from->y1,
		.x2 = from->x2,
		.y2 = from->y2,
		.window_x = from->window_x,
		.window_y = from->window_y,
		.color = from->color,
		.background = from->background,
	};
	memcpy(to->expected, from->expected, sizeof(to->expected));
	memcpy(to->actual, from->actual, sizeof(to->actual));
}

int vgactl_list_line_tests(struct vgactl *vga, struct vgactl_line_test *tests, int count)
{
	struct drm_fpga_vga_get_lines request = { 0 };
	struct drm_fpga_vga_line_test *results;
	int total, status;

	if (get_lines(vga, &request))
		return -1;
	total = request.test_count;
	if (count <= 0 || !total)
		return total;

	results = vgl_alloc(total, sizeof(*results));
	if (!results)
		return -1;
	request.tests = (uintptr_t)results;
	status = get_lines(vga, &request);
	for (int i = 0; !status && i < MIN(count, total); i++)
		convert(&tests[i], &results[i]);
	free(results);
	return status ?: total;
}
