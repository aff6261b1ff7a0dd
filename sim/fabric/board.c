// SPDX-License-Identifier: MIT
/* The settings of a run, and its verdict: one line, "exit STATUS" or "fail MESSAGE". */
#include <stdarg.h>
#include <stdlib.h>

#include "board.h"

struct board board;

const char *board_setting(const char *name)
{
	const char *value = getenv(name);

	return value ? value : "";
}

uint64_t board_number(const char *name)
{
	return strtoull(board_setting(name), NULL, 0);
}

static void finish(const char *verdict)
{
	FILE *file;

	if (board.finished)
		return;

	board.finished = true;
	file = fopen(board_setting("FABRIC_VERDICT"), "w");
	if (file) {
		fputs(verdict, file);
		fclose(file);
	}
	board.qemu->power_off();
}

void board_fail(const char *format, ...)
{
	char verdict[1024] = "fail ";
	const size_t used = sizeof("fail ") - 1;
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(verdict + used, sizeof(verdict) - used, format, arguments);
	va_end(arguments);
	finish(verdict);
}

static void save_screenshot(const char *path)
{
	const struct monitor_frame *frame = monitor_last_frame(board.monitor);
	FILE *file;

	if (!frame)
		return;

	file = fopen(path, "wb");
	if (!file || !monitor_write_png(frame, file))
		board_fail("cannot write %s: %m", path);
	if (file && fclose(file))
		board_fail("cannot write %s: %m", path);
}

void board_exit(unsigned int status)
{
	const char *screenshot = board_setting("FABRIC_SCREENSHOT");
	char verdict[32];

	if (*screenshot)
		save_screenshot(screenshot);
	snprintf(verdict, sizeof(verdict), "exit %u", status);
	finish(verdict);
}
