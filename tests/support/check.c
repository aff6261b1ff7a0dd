// SPDX-License-Identifier: MIT
#include <err.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"

static struct test {
	const char *name;
	void (*run)(void);
} tests[256];
static size_t test_count;
static char context[256];

void check_register(const char *name, void (*test)(void))
{
	if (test_count == ARRAY_SIZE(tests))
		errx(2, "too many tests in one program");
	tests[test_count++] = (struct test){ name, test };
}

static bool test_passes(const struct test *test, void (*set_up)(void))
{
	pid_t child = fork();
	int status;

	if (!child) {
		set_up();
		test->run();
		exit(0);
	}
	if (child < 0 || waitpid(child, &status, 0) < 0)
		err(2, "%s", test->name);
	if (WIFSIGNALED(status))
		warnx("%s: %s", test->name, strsignal(WTERMSIG(status)));
	printf("%s  %s\n", status ? "FAIL" : "ok  ", test->name);
	fflush(stdout);
	return !status;
}

static const struct test *test_named(const char *name)
{
	for (size_t i = 0; i < test_count; i++)
		if (!strcmp(tests[i].name, name))
			return &tests[i];
	errx(2, "there is no test '%s'", name);
}

int check_main(int argc, char **argv, void (*set_up)(void))
{
	size_t count = argc > 1 ? (size_t)argc - 1 : test_count;
	bool passed = true;

	for (size_t i = 0; i < count; i++)
		passed &= test_passes(argc > 1 ? test_named(argv[i + 1]) : &tests[i], set_up);
	return !passed;
}

bool check_has_deadlines(void)
{
	return !getenv("NO_DEADLINES");
}

void check_context(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(context, sizeof(context), format, arguments);
	va_end(arguments);
}

void check_fail(const char *file, int line, const char *format, ...)
{
	va_list arguments;

	fprintf(stderr, "%s:%d: %s%s", file, line, context, *context ? ": " : "");
	va_start(arguments, format);
	vfprintf(stderr, format, arguments);
	va_end(arguments);
	fputc('\n', stderr);
	_exit(1);
}

void check_equal(const char *file, int line, const char *what, int64_t actual, int64_t expected)
{
	if (actual != expected)
		check_fail(file, line,
			   "%s is %" PRId64 " (%#" PRIx64 "), not %" PRId64 " (%#" PRIx64 ")", what,
			   actual, actual, expected, expected);
}

void check_between(const char *file, int line, const char *what, double actual, double least,
		   double most)
{
	if (!(actual >= least && actual <= most))
		check_fail(file, line, "%s is %g, not %g to %g", what, actual, least, most);
}
