// SPDX-License-Identifier: MIT
/* Scrolls a Tiled map with the arrow keys, and plays its animated tiles. Esc ends it. */
#include <err.h>
#include <linux/input-event-codes.h>

#include <vgactl.h>

#define SPEED 4 /* pixels a frame */

/* Keeps one axis of the view on the map, or at its start if the map is the smaller. */
static int keep_on_map(int position, int view_size, int map_start, int map_size)
{
	int last = map_start + map_size - view_size;

	position = position > last ? last : position;
	return position < map_start ? map_start : position;
}

int main(int argc, char **argv)
{
	struct vgactl_scroller *scroller;
	struct vgactl_surface *screen;
	struct vgactl_input *input;
	struct vgactl_rect bounds;
	struct vgactl_map *map;
	struct vgactl *vga;
	uint32_t frame = 0;
	int x = 0, y = 0;

	if (argc != 2)
		errx(2, "usage: scroll MAP");
	if (!(map = vgactl_map_load(argv[1])))
		errx(1, "%s", vgactl_error());
	for (int i = 0; vgactl_map_warning(map, i); i++)
		warnx("%s", vgactl_map_warning(map, i));
	bounds = vgactl_map_get_info(map)->bounds;

	if (!(vga = vgactl_open(NULL, VGACTL_OPEN_MASTER)) || !(screen = vgactl_screen(vga)) ||
	    !(input = vgactl_input_open(vga, VGACTL_INPUT_GRAB)) ||
	    !(scroller = vgactl_scroller_new(vga, map, NULL)))
		errx(1, "%s", vgactl_error());

	do {
		x += SPEED * (vgactl_key_down(input, KEY_RIGHT) - vgactl_key_down(input, KEY_LEFT));
		y += SPEED * (vgactl_key_down(input, KEY_DOWN) - vgactl_key_down(input, KEY_UP));
		x = keep_on_map(x, vgactl_surface_width(screen), bounds.x, bounds.width);
		y = keep_on_map(y, vgactl_surface_height(screen), bounds.y, bounds.height);

		vgactl_map_set_time(map, frame++ * 50 / 3); /* in milliseconds, at 60 Hz */
		if (vgactl_scroller_move(scroller, x, y) || vgactl_frame(vga) < 0 ||
		    vgactl_input_update(input) < 0)
			errx(1, "%s", vgactl_error());
	} while (!vgactl_key_pressed(input, KEY_ESC) && !vgactl_input_quit_requested(input));

	vgactl_scroller_free(scroller);
	vgactl_input_close(input);
	vgactl_close(vga);
	vgactl_map_free(map);
	return 0;
}
