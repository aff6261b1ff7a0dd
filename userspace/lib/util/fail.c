// SPDX-License-Identifier: MIT
#include <stdarg.h>
#include <string.h>

#include "fail.h"
#include "vgactl.h"

#define MESSAGE_SIZE 1024

static _Thread_local char message[MESSAGE_SIZE];

const char *vgactl_error(void)
{
	return message;
}

void vgl_set_error(int number, const char *format, ...)
{
	char text[MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vgl_format_message(text, sizeof(text), format, arguments);
	va_end(arguments);
	strcpy(message, text);
	errno = number;
}

void vgl_set_errno(const char *format, ...)
{
	char text[MESSAGE_SIZE];
	int number = errno;
	va_list arguments;

	va_start(arguments, format);
	vgl_format_message(text, sizeof(text), format, arguments);
	va_end(arguments);
	vgl_set_error(number, "%s: %s", text, strerror(number));
}
