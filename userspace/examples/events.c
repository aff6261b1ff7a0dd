// SPDX-License-Identifier: MIT
/* Sweeps a bar across the screen from a poll() loop, which ends at a line or the end of input. */
#include <err.h>
#include <poll.h>
#include <unistd.h>

#include <vgactl.h>

static int check(int result)
{
	if (result < 0)
		errx(1, "%s", vgactl_error());
	return result;
}

static void draw(struct vgactl *vga)
{
	struct vgactl_surface *screen = vgactl_screen(vga);
	int x;

	check(screen ? 0 : -1);
	x = vgactl_frame_count(vga) * 4 % vgactl_surface_width(screen);
	check(vgactl_clear(screen, 0x000000));
	check(vgactl_fill_rect(screen, x, 0, 16, vgactl_surface_height(screen), 0x00ff00));
	check(vgactl_request_events(vga, VGACTL_EVENT_DRAWN));
}

int main(void)
{
	struct vgactl *vga = vgactl_open(NULL, VGACTL_OPEN_MASTER);
	struct pollfd fds[] = { { .fd = STDIN_FILENO, .events = POLLIN }, { .events = POLLIN } };

	check(vga ? 0 : -1);
	check(vgactl_set_buffering(vga, VGACTL_DOUBLE));
	fds[1].fd = check(vgactl_event_fd(vga));

	draw(vga);
	while (poll(fds, 2, -1) > 0 && !fds[0].revents) {
		int events = check(vgactl_read_events(vga));

		if (events & VGACTL_EVENT_DRAWN)
			check(vgactl_queue_frame(vga));
		if (events & VGACTL_EVENT_FRAME)
			draw(vga);
	}
	vgactl_close(vga);
	return 0;
}
