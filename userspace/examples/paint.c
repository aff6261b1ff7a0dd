// SPDX-License-Identifier: MIT
/* Paints a gauge with smooth edges, a gradient and a translucent disc, for five seconds. */
#include <err.h>
#include <unistd.h>

#include <vgactl.h>

int main(void)
{
	/* A paint's colour is 0xaarrggbb, where an alpha of ff is opaque. */
	struct vgactl_paint panel = VGACTL_PAINT(0xff204080), track = VGACTL_PAINT(0xff101828);
	struct vgactl_paint value = VGACTL_PAINT(0xff40e0a0), needle = VGACTL_PAINT(0xffffffff);
	struct vgactl_paint glass = VGACTL_PAINT(0x80ff8000);
	struct vgactl *vga = vgactl_open(NULL, VGACTL_OPEN_MASTER);
	struct vgactl_surface *screen;

	if (!vga || !(screen = vgactl_screen(vga)))
		errx(1, "%s", vgactl_error());

	panel.flags = VGACTL_PAINT_GRADIENT;
	panel.end_color = 0xff802060;
	panel.from = (struct vgactl_vector){ 0, 40 };
	panel.to = (struct vgactl_vector){ 0, 440 };
	vgactl_paint_rect(screen, 120, 40, 400, 400, 32, 0, &panel);

	/* Angles are in degrees, clockwise from three o'clock. */
	vgactl_paint_arc(screen, 320, 250, 150, 135, 45, 28, VGACTL_CAP_ROUND, &track);
	vgactl_paint_arc(screen, 320, 250, 150, 135, 315, 16, VGACTL_CAP_ROUND, &value);
	vgactl_paint_line(screen, 320, 250, 404.9f, 165.1f, 6, VGACTL_CAP_ROUND, &needle);
	vgactl_paint_disc(screen, 320, 250, 40, &glass);

	if (vgactl_finish(vga) < 0)
		errx(1, "%s", vgactl_error());
	sleep(5);
	vgactl_close(vga);
	return 0;
}
