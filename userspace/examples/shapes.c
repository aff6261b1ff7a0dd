// SPDX-License-Identifier: MIT
/* Draws lines, rectangles, triangles and circles with hard edges, and shows them for five seconds. */
#include <err.h>
#include <unistd.h>

#include <vgactl.h>

int main(void)
{
	struct vgactl *vga = vgactl_open(NULL, VGACTL_OPEN_MASTER);
	struct vgactl_surface *screen;

	if (!vga || !(screen = vgactl_screen(vga)))
		errx(1, "%s", vgactl_error());

	vgactl_clear(screen, 0x102040);
	vgactl_fill_rect(screen, 40, 40, 160, 160, 0xff4040);
	vgactl_draw_triangle(screen, 240, 199, 320, 40, 400, 199, 0x40ff40);
	vgactl_fill_circle(screen, 520, 120, 80, 0x40a0ff);

	/* Nothing is drawn outside the clip rectangle, which cuts this fan of lines off. */
	vgactl_set_clip(screen, 40, 240, 560, 160);
	for (int x = -400; x <= 1040; x += 40)
		vgactl_draw_line(screen, 320, 200, x, 440, 0xffd000, 0);
	vgactl_reset_clip(screen);

	/* Drawing is queued. This sends it, and waits until it is done. */
	if (vgactl_finish(vga) < 0)
		errx(1, "%s", vgactl_error());
	sleep(5);
	vgactl_close(vga);
	return 0;
}
