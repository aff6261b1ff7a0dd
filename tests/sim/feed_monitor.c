// SPDX-License-Identifier: MIT
/*
 * feed_monitor BATCH FILE.png
 *
 * Feeds the samples on standard input to a monitor, BATCH at a time and at 1 MHz. Then it prints
 * the monitor's JSON and saves its last frame, if it has one.
 */
#include <err.h>
#include <stdlib.h>

#include "monitor.h"

int main(int argc, char **argv)
{
	static uint32_t samples[1 << 16];
	size_t batch = argc == 3 ? strtoul(argv[1], NULL, 0) : 0, count;
	struct monitor *monitor = monitor_create();
	const struct monitor_frame *frame;

	if (!monitor || !batch || batch > sizeof(samples) / sizeof(*samples))
		errx(2, "usage: feed_monitor BATCH FILE.png");

	while ((count = fread(samples, sizeof(*samples), batch, stdin)))
		monitor_feed_pins(monitor, samples, count, 1000000);

	monitor_write_json(monitor, stdout);
	frame = monitor_last_frame(monitor);
	if (frame) {
		FILE *file = fopen(argv[2], "wb");

		if (!file || !monitor_write_png(frame, file) || fclose(file))
			err(1, "%s", argv[2]);
	}
	monitor_destroy(monitor);
	return 0;
}
