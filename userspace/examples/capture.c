// SPDX-License-Identifier: MIT
/* Saves the screen, with its sprites, as a PNG file: capture [FILE.png] */
#include <err.h>

#include <vgactl.h>

int main(int argc, char **argv)
{
	struct vgactl *vga = vgactl_open(NULL, VGACTL_OPEN_MASTER);
	struct vgactl_surface *screen, *square;
	struct vgactl_image *image;

	if (!vga || !(screen = vgactl_screen(vga)) ||
	    !(square = vgactl_surface_new(vga, 100, 100, VGACTL_FORMAT_AUTO)))
		errx(1, "%s", vgactl_error());

	vgactl_clear(screen, 0x102040);
	vgactl_clear(square, 0xff8000);
	vgactl_sprite_set_surface(vga, 0, square);
	vgactl_sprite_show(vga, 0, true);

	/* A capture has only the sprites that have been committed, as this frame does. */
	if (vgactl_frame(vga) < 0 || !(image = vgactl_capture(vga)) ||
	    vgactl_image_save_png(image, argc > 1 ? argv[1] : "capture.png") < 0)
		errx(1, "%s", vgactl_error());

	vgactl_image_free(image);
	vgactl_close(vga);
	return 0;
}
