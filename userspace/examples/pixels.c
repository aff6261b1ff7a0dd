// SPDX-License-Identifier: MIT
/* Computes every pixel of the screen with the CPU, and shows the result for five seconds. */
#include <err.h>
#include <unistd.h>

#include <vgactl.h>

int main(void)
{
	struct vgactl *vga = vgactl_open(NULL, VGACTL_OPEN_MASTER);
	struct vgactl_surface *screen;
	char *pixels;

	/* At 32 bits a pixel is 0xrrggbb. Mapping first waits for any drawing by the core. */
	if (!vga || vgactl_set_mode(vga, NULL, 32) < 0 || !(screen = vgactl_screen(vga)) ||
	    !(pixels = vgactl_surface_map(screen)))
		errx(1, "%s", vgactl_error());

	const int width = vgactl_surface_width(screen), height = vgactl_surface_height(screen);

	/* Rows may have padding, so step by the pitch. Only write: reading this memory is slow. */
	for (int y = 0; y < height; y++) {
		uint32_t *row = (void *)(pixels + y * vgactl_surface_pitch(screen));

		for (int x = 0; x < width; x++)
			row[x] = VGACTL_RGB(x & 255, y & 255, (x ^ y) & 255);
	}

	if (vgactl_frame(vga) < 0)
		errx(1, "%s", vgactl_error());
	sleep(5);
	vgactl_close(vga);
	return 0;
}
