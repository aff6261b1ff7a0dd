// SPDX-License-Identifier: MIT
/* Sets a screen of 320x180, which the core enlarges for the monitor, and says how it is sent. */
#include <err.h>
#include <stdio.h>
#include <unistd.h>

#include <vgactl.h>

int main(void)
{
	struct vgactl *vga = vgactl_open(NULL, VGACTL_OPEN_MASTER);
	struct vgactl_surface *screen;
	struct vgactl_output output;
	struct vgactl_mode mode;

	/* The zeros leave the output's size and its refresh rate to the display. */
	if (!vga ||
	    vgactl_choose_scaled_mode(vga, 320, 180, 0, 0, 0, VGACTL_FIT_WHOLE, &mode) < 0 ||
	    vgactl_set_mode(vga, &mode, 32) < 0 || vgactl_get_output(vga, &output) < 0 ||
	    !(screen = vgactl_screen(vga)))
		errx(1, "%s", vgactl_error());

	printf("320x180 fills %dx%d of %ux%u at %.0f Hz\n", output.width, output.height,
	       output.mode.width, output.mode.height, vgactl_mode_rate(&output.mode));

	vgactl_draw_box(screen, 0, 0, 320, 180, 0x102040, 0xffffff);
	vgactl_fill_circle(screen, 160, 90, 60, 0xff8000);
	if (vgactl_finish(vga) < 0)
		errx(1, "%s", vgactl_error());
	sleep(5);
	vgactl_close(vga);
	return 0;
}
