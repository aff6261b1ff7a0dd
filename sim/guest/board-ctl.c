// SPDX-License-Identifier: MIT
/* Reaches the monitor and the fabric from the guest. It is set-user-ID, for /dev/mem alone. */
#include <err.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "host.h"

static const char usage[] =
	"usage: board-ctl shot FILE.png   save the monitor's next whole frame, as board-shot does\n"
	"       board-ctl monitor         print what the monitor measures, as JSON\n"
	"       board-ctl counters        print guest time and the core's bus traffic, as JSON\n"
	"       board-ctl core OPTIONS    give KEY=VALUE,... to the core plugin\n";

static size_t copy_answer(FILE *file, const char *name)
{
	/* A 9p write pins its pages, which it cannot do with the mailbox's. */
	static char data[sizeof(host_message->data)];
	size_t size = host_message->header.size;

	memcpy(data, host_message->data, size);
	if (fwrite(data, 1, size, file) != size || fflush(file))
		err(1, "%s", name);
	return size;
}

static void shot(const char *path)
{
	size_t offset = 0, size;
	FILE *file;

	if (!host_wait_for_frame())
		errx(1, "the monitor has no signal");

	file = fopen(path, "wb");
	if (!file)
		err(1, "%s", path);
	do {
		if (host_call(MAILBOX_PNG, offset, 0) < 0)
			errx(1, "the monitor could not make a PNG file");
		size = copy_answer(file, path);
		offset += size;
	} while (size);
	if (fclose(file))
		err(1, "%s", path);
}

static void report(enum mailbox_call call)
{
	if (host_call(call, 0, 0) < 0)
		errx(1, "the host did not answer");
	copy_answer(stdout, "standard output");
}

static void configure(const char *options)
{
	size_t size = strnlen(options, sizeof(host_message->data));

	memcpy(host_message->data, options, size);
	if (host_call(MAILBOX_CONFIGURE, 0, size) < 0)
		errx(1, "the core plugin does not take %s", options);
}

int main(int argc, char **argv)
{
	host_open(MAILBOX_SLOT_TOOLS);
	if (setuid(getuid()))
		err(1, "setuid");
	host_lock();

	if (argc == 3 && !strcmp(argv[1], "shot")) {
		shot(argv[2]);
	} else if (argc == 2 && !strcmp(argv[1], "monitor")) {
		host_wait_for_frame();
		report(MAILBOX_MONITOR);
	} else if (argc == 2 && !strcmp(argv[1], "counters")) {
		report(MAILBOX_COUNTERS);
	} else if (argc == 3 && !strcmp(argv[1], "core")) {
		configure(argv[2]);
	} else {
		fputs(usage, stderr);
		return 2;
	}
	return 0;
}
