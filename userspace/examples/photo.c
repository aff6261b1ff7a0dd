// SPDX-License-Identifier: MIT
/* Shows a photograph whole and upright: cc photo.c $(pkg-config --cflags --libs libvgactl) */
#include <err.h>
#include <vgactl.h>

int main(int argc, char **argv)
{
	struct vgactl_paint paint = VGACTL_PAINT(0xffffffff);
	struct vgactl_surface *screen;
	struct vgactl_image *photo;
	float width, height, scale;
	struct vgactl *vga;

	if (argc != 2)
		errx(2, "usage: photo FILE");
	if (!(vga = vgactl_open(NULL, 0)) || !(screen = vgactl_screen(vga)))
		errx(1, "%s", vgactl_error());
	width = vgactl_surface_width(screen);
	height = vgactl_surface_height(screen);

	/* Given the screen's size, the library decodes little more of a JPEG than will show. */
	if (!(photo = vgactl_image_load_sized(argv[1], width, height, 0)) ||
	    !(paint.image =
		      vgactl_surface_from_image(vga, photo, VGACTL_FORMAT_ARGB8888, VGACTL_NONE)))
		errx(1, "%s", vgactl_error());

	scale = width / vgactl_image_width(photo);
	if (scale * vgactl_image_height(photo) > height)
		scale = height / vgactl_image_height(photo);
	paint.place.width = scale * vgactl_image_width(photo);
	paint.place.height = scale * vgactl_image_height(photo);
	paint.place.x = (width - paint.place.width) / 2;
	paint.place.y = (height - paint.place.height) / 2;
	paint.flags = VGACTL_PAINT_DITHER | VGACTL_PAINT_DIFFUSE; /* for 16 bits, and for 8 */
	vgactl_image_free(photo);

	if (vgactl_clear(screen, 0x000000) || vgactl_paint_image(screen, &paint) ||
	    vgactl_finish(vga))
		errx(1, "%s", vgactl_error());
	vgactl_close(vga);
	return 0;
}
