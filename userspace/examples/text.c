// SPDX-License-Identifier: MIT
/* Writes in the built-in font, and centres a line in a TrueType font: text [FONT] */
#include <err.h>
#include <unistd.h>

#include <vgactl.h>

#define DEFAULT_FONT "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"

int main(int argc, char **argv)
{
	const char *line = "21.5 °C, ±0.2";
	struct vgactl_paint gold = VGACTL_PAINT(0xffffd000);
	struct vgactl *vga = vgactl_open(NULL, VGACTL_OPEN_MASTER);
	struct vgactl_surface *screen;
	struct vgactl_font *font;
	int width;

	if (!vga || !(screen = vgactl_screen(vga)) ||
	    !(font = vgactl_font_load_sized(argc > 1 ? argv[1] : DEFAULT_FONT, 72)))
		errx(1, "%s", vgactl_error());

	/* A font of NULL is the built-in one, whose cells are 8x16. Here it is three times as large. */
	vgactl_draw_text(screen, 40, 40, "Built in", 0xffffff, 0x0040c0, NULL, 3);

	vgactl_measure_text(line, font, 1, &width, NULL);
	vgactl_paint_text(screen, (vgactl_surface_width(screen) - width) / 2, 200, line, font,
			  &gold);

	if (vgactl_finish(vga) < 0)
		errx(1, "%s", vgactl_error());
	sleep(5);
	vgactl_font_free(font);
	vgactl_close(vga);
	return 0;
}
