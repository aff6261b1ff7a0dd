// SPDX-License-Identifier: MIT
/* Plays an atlas or an animated GIF, for ten seconds at most: animation FILE [NAME] */
#include <err.h>
#include <time.h>
#include <vgactl.h>

static uint64_t milliseconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000ULL + now.tv_nsec / 1000000;
}

int main(int argc, char **argv)
{
	struct vgactl_sheet *sheet;
	struct vgactl *vga;
	uint64_t start, time;
	int slot, playing;

	if (argc < 2)
		errx(2, "usage: animation FILE [NAME]");
	if (!(sheet = vgactl_sheet_load(argv[1])) || !(vga = vgactl_open(NULL, 0)) ||
	    (slot = vgactl_sprite_reserve(vga, 0, 1)) < 0 ||
	    vgactl_sprite_set_sheet(vga, slot, sheet, VGACTL_FORMAT_AUTO, VGACTL_NONE))
		errx(1, "%s", vgactl_error());
	vgactl_sheet_free(sheet); /* the sprite has its own copy */

	vgactl_sprite_move(vga, slot, 100, 100);
	vgactl_sprite_show(vga, slot, true);

	start = milliseconds();
	do {
		time = milliseconds() - start;
		/* Without a NAME, argv[2] is NULL, which plays all the frames. */
		playing = vgactl_sprite_animate(vga, slot, argv[2], time);
		if (playing < 0 || vgactl_frame(vga) < 0)
			errx(1, "%s", vgactl_error());
	} while (playing && time < 10000);
	vgactl_close(vga);
	return 0;
}
