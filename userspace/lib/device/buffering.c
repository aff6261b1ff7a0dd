// SPDX-License-Identifier: MIT
/* Switches between single and double buffering. */
#include "device.h"

/* Programs that simply write to /dev/fbN expect to see the first page. */
static int return_to_first_page(struct vgactl *vga)
{
	struct drm_fpga_vga_commit2 request = {
		.base.flags = FPGA_VGA_COMMIT_FLIP | FPGA_VGA_COMMIT_WAIT,
		.base.flip_fb = vga->master.framebuffer,
	};

	if (!vga->screen.visible_y)
		return 0;
	if ((vgl_screen_flip_is_pending(vga) && vgl_wait_shown(vga)) ||
	    vgl_screen_copy_visible(vga, 0) || vgactl_flush(vga))
		return -1;
	if (vgl_commit_ioctl(vga, &request))
		return vgl_fail_errno("cannot flip to the first page");
	vga->screen.visible_x = 0;
	vga->screen.visible_y = 0;
	return 0;
}

int vgactl_set_buffering(struct vgactl *vga, enum vgactl_buffering buffering)
{
	struct screen *screen = &vga->screen;
	bool was_double = screen->buffering;

	if ((unsigned int)buffering > VGACTL_DOUBLE_KEEP)
		return vgl_fail(EINVAL, "unknown buffering %d", buffering);
	if (!vgactl_screen(vga) || vgactl_flush(vga))
		return -1;
	if (buffering && !vgl_screen_has_two_pages(screen))
		return vgl_fail(
			ENOMEM,
			"the screen has one page: set the mode again, which gives it two if video memory allows");
	if (!buffering && was_double && return_to_first_page(vga))
		return -1;

	screen->buffering = buffering;
	if (!buffering || !was_double)
		screen->needs_copy = buffering;
	vgl_screen_choose_page(screen);
	return 0;
}
