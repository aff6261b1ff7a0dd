// SPDX-License-Identifier: MIT
/* Draws once on an 8-bit screen, and then animates it for five seconds by the palette alone. */
#include <err.h>

#include <vgactl.h>

#define RINGS 32

int main(void)
{
	struct vgactl *vga = vgactl_open(NULL, VGACTL_OPEN_MASTER);
	struct vgactl_surface *screen;
	vgactl_color colors[1 + RINGS] = { 0x000000 };

	/* At 8 bits, a pixel is an index into a palette of 256 colours. */
	if (!vga || vgactl_set_mode(vga, NULL, 8) < 0 || !(screen = vgactl_screen(vga)))
		errx(1, "%s", vgactl_error());

	vgactl_clear(screen, VGACTL_INDEX(0));
	for (int ring = RINGS; ring > 0; ring--)
		vgactl_fill_circle(screen, 320, 240, ring * 7, VGACTL_INDEX(ring));

	for (int t = 0; t < 300; t++) {
		for (int ring = 1; ring <= RINGS; ring++) {
			int level = (ring + t) % RINGS * 8;

			colors[ring] = VGACTL_RGB(level, level / 2, 255 - level);
		}
		if (vgactl_set_palette(vga, 0, 1 + RINGS, colors) < 0 || vgactl_frame(vga) < 0)
			errx(1, "%s", vgactl_error());
	}
	vgactl_close(vga);
	return 0;
}
