// SPDX-License-Identifier: MIT
/* Rolls one ball towards another, and stops it at the first pixel that they share. */
#include <err.h>
#include <stdio.h>
#include <unistd.h>

#include <vgactl.h>

#define RADIUS 60

enum {
	ROLLING,
	RESTING
};

int main(void)
{
	struct vgactl *vga = vgactl_open(NULL, VGACTL_OPEN_MASTER);
	const int size = 2 * RADIUS + 1;
	struct vgactl_surface *ball;
	int x = 100, touches;

	if (!vga || !(ball = vgactl_surface_new(vga, size, size, VGACTL_FORMAT_ARGB8888)))
		errx(1, "%s", vgactl_error());

	vgactl_fill_circle(ball, RADIUS, RADIUS, RADIUS, 0xff8000);
	for (int slot = ROLLING; slot <= RESTING; slot++) {
		vgactl_sprite_set_surface(vga, slot, ball);
		vgactl_sprite_show(vga, slot, true);
	}
	vgactl_sprite_move(vga, RESTING, 360, 220);

	/* The images' clear corners overlap long before the balls do, and that is no collision. */
	do {
		vgactl_sprite_move(vga, ROLLING, ++x, 120);
		touches = vgactl_sprite_touches(vga, ROLLING, RESTING);
		if (touches < 0 || vgactl_frame(vga) < 0)
			errx(1, "%s", vgactl_error());
	} while (!touches);

	printf("They touch at x = %d\n", x);
	sleep(2);
	vgactl_close(vga);
	return 0;
}
