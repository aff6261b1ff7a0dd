// SPDX-License-Identifier: MIT
/* Draws a tile once, off the screen, and has the core copy it all over the screen. */
#include <err.h>
#include <unistd.h>

#include <vgactl.h>

#define SIZE 40

int main(void)
{
	struct vgactl *vga = vgactl_open(NULL, VGACTL_OPEN_MASTER);
	struct vgactl_surface *screen, *tile;

	/* A copy needs the same format on both sides, and VGACTL_FORMAT_AUTO is the screen's. */
	if (!vga || !(screen = vgactl_screen(vga)) ||
	    !(tile = vgactl_surface_new(vga, SIZE, SIZE, VGACTL_FORMAT_AUTO)))
		errx(1, "%s", vgactl_error());

	vgactl_clear(tile, 0x205040);
	vgactl_fill_circle(tile, SIZE / 2, SIZE / 2, 12, 0x80e0a0);

	for (int y = 0; y < vgactl_surface_height(screen); y += SIZE)
		for (int x = 0; x < vgactl_surface_width(screen); x += SIZE)
			vgactl_copy(screen, x, y, tile, 0, 0, SIZE, SIZE, 0);

	if (vgactl_finish(vga) < 0)
		errx(1, "%s", vgactl_error());
	sleep(5);
	vgactl_close(vga);
	return 0;
}
