// SPDX-License-Identifier: MIT
#include <math.h>
#include <poll.h>
#include <stdio.h>

#include "desk.h"

struct vgactl *vga;
struct vgactl_input *input;

void open_input(unsigned int flags)
{
	input = vgactl_input_open(vga, flags);
	if (!input)
		FAIL("%s", vgactl_error());
	update();
	update();
}

int update(void)
{
	int count = vgactl_input_update(input);

	OK(count);
	return count;
}

bool is_readable(void)
{
	return poll(&(struct pollfd){ .fd = vgactl_input_fd(input), .events = POLLIN }, 1, 0) == 1;
}

struct vgactl_input_device last_device(void)
{
	struct vgactl_input_device devices[VGACTL_MAX_INPUT_DEVICES];
	int count = vgactl_input_list_devices(input, devices, ARRAY_SIZE(devices));

	CHECK(count > 0);
	return devices[count - 1];
}

static void describe(const struct vgactl_input_event *event, char *text, size_t size)
{
	snprintf(text, size,
		 "type %u, flags %u, index %d, code %d, at %d,%d, by %d,%d, value %ld%%",
		 event->type, event->flags, event->index, event->code, event->x, event->y,
		 event->dx, event->dy, lroundf(100 * event->value));
}

struct vgactl_input_event expect(const char *file, int line, struct vgactl_input_event expected)
{
	struct vgactl_input_event event = { 0 };
	char got[160], wanted[160];

	vgactl_input_next_event(input, &event);
	describe(&event, got, sizeof(got));
	describe(&expected, wanted, sizeof(wanted));
	if (strcmp(got, wanted))
		check_fail(file, line, "the event has\n  %s, and not\n  %s", got, wanted);
	return event;
}

static void set_up(void)
{
	vga = vgactl_open(NULL, VGACTL_OPEN_MASTER);
	if (!vga)
		FAIL("%s", vgactl_error());
}

int main(int argc, char **argv)
{
	return check_main(argc, argv, set_up);
}
