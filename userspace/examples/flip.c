// SPDX-License-Identifier: MIT
/* Redraws the whole screen in every frame for five seconds, and flips pages so that none tears. */
#include <err.h>

#include <vgactl.h>

int main(void)
{
	struct vgactl *vga = vgactl_open(NULL, VGACTL_OPEN_MASTER);
	struct vgactl_surface *screen;

	/* With two pages, the monitor shows one while the screen surface is the other. */
	if (!vga || vgactl_set_buffering(vga, VGACTL_DOUBLE) < 0 || !(screen = vgactl_screen(vga)))
		errx(1, "%s", vgactl_error());

	for (int t = 0; t < 300; t++) {
		vgactl_clear(screen, 0x102040);
		for (int x = t * 2 % 80 - 80; x < vgactl_surface_width(screen); x += 80)
			vgactl_fill_rect(screen, x, 0, 40, vgactl_surface_height(screen), 0xff8000);

		/* This swaps the pages between two of the monitor's frames, and waits for that. */
		if (vgactl_frame(vga) < 0)
			errx(1, "%s", vgactl_error());
	}
	vgactl_close(vga);
	return 0;
}
