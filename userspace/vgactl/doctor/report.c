// SPDX-License-Identifier: MIT
#include <stdarg.h>

#include "doctor.h"

#define VERDICT_WIDTH 6
#define STEP_WIDTH 13

/* Each line goes out at once, so that the last one shows where a board hung. */
__attribute__((format(printf, 3, 0))) static void print_line(const char *verdict, const char *step,
							     const char *format, va_list arguments)
{
	char text[2048];

	vgl_format_message(text, sizeof(text), format, arguments);
	printf("%-*s%-*s%s\n", VERDICT_WIDTH, verdict, STEP_WIDTH, step, text);
	fflush(stdout);
}

void doctor_say(struct doctor *doctor, enum verdict verdict, const char *step, const char *format,
		...)
{
	static const char *const names[] = { [OK] = "ok", [NOTE] = "note", [FIX] = "FIX" };
	va_list arguments;

	doctor->faults += verdict == FIX;
	va_start(arguments, format);
	print_line(names[verdict], step, format, arguments);
	va_end(arguments);
}

void doctor_add(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	print_line("", "", format, arguments);
	va_end(arguments);
}
