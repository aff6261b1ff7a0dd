/* SPDX-License-Identifier: MIT */
/*
 * Tests in C, for the host and the board. A program runs the tests that its arguments name, or
 * all of them, and stops at the first check that fails. testkit.c_tests() makes each a unittest.
 */
#ifndef CHECK_H
#define CHECK_H

#include <stdbool.h>
#include <stdint.h>

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

#define TEST(name)                                                     \
	static void name(void);                                        \
	static __attribute__((constructor)) void name##_register(void) \
	{                                                              \
		check_register(#name, name);                           \
	}                                                              \
	static void name(void)

#define FAIL(...) check_fail(__FILE__, __LINE__, __VA_ARGS__)
#define CHECK(condition) ((condition) ? (void)0 : FAIL("%s is false", #condition))
#define CHECK_EQ(actual, expected) \
	check_equal(__FILE__, __LINE__, #actual, (int64_t)(actual), (int64_t)(expected))
#define CHECK_BETWEEN(actual, least, most) \
	check_between(__FILE__, __LINE__, #actual, actual, least, most)
/* A check that only a kernel which keeps up with the beam can pass. */
#define DEADLINE(check) (check_has_deadlines() ? (check) : (void)0)

/* True unless $NO_DEADLINES is set, as it is on the debug kernel. */
bool check_has_deadlines(void);

void check_register(const char *name, void (*test)(void));
/* Each test runs in a process of its own, after @set_up. Returns the exit status. */
int check_main(int argc, char **argv, void (*set_up)(void));

/* Says which case a loop has reached; shown if a check fails. */
void check_context(const char *format, ...) __attribute__((format(printf, 1, 2)));

_Noreturn void check_fail(const char *file, int line, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
void check_equal(const char *file, int line, const char *what, int64_t actual, int64_t expected);
void check_between(const char *file, int line, const char *what, double actual, double least,
		   double most);

#endif
