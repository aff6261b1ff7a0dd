// SPDX-License-Identifier: MIT
/* Bounces a ball for ten seconds: cc bounce.c $(pkg-config --cflags --libs libvgactl) */
#include <err.h>
#include <stdlib.h>
#include <vgactl.h>

int main(void)
{
	struct vgactl *vga = vgactl_open(NULL, 0);
	struct vgactl_surface *ball;
	int slot;

	if (!vga || !(ball = vgactl_surface_new(vga, 33, 33, VGACTL_FORMAT_ARGB8888)) ||
	    (slot = vgactl_sprite_reserve(vga, 0, 1)) < 0)
		errx(1, "%s", vgactl_error());

	vgactl_fill_circle(ball, 16, 16, 16, 0xff8000);
	vgactl_sprite_set_surface(vga, slot, ball);
	vgactl_sprite_show(vga, slot, true);

	for (int t = 0; t < 600; t++) {
		vgactl_sprite_move(vga, slot, abs(t * 4 % 1200 - 600), abs(t * 3 % 600 - 300));
		if (vgactl_frame(vga) < 0) /* shows it from the next blanking, and waits for that */
			errx(1, "%s", vgactl_error());
	}
	vgactl_close(vga);
	return 0;
}
