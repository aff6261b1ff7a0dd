/* SPDX-License-Identifier: MIT */
/*
 * A bench is a program made of TEST()s, with the main() of test.cpp:
 *
 *	BENCH [--quiet | NAME...]	no names: all of its tests
 *
 * In the environment, SEED chooses the first seed (1), and ROUNDS multiplies how many are tried.
 */
#ifndef HARNESS_TEST_H
#define HARNESS_TEST_H

#include <cstdint>
#include <functional>

#include "failure.h"

struct TestCase {
	TestCase(const char *name, void (*body)());
};

#define TEST(name)                                \
	static void name();                       \
	static TestCase name##_case(#name, name); \
	static void name()

#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
#define CHECK_EQUAL(found, expected) check_equal(found, expected, #found, __FILE__, __LINE__)

void check(bool holds, const char *text, const char *file, int line);
void check_equal(uint64_t found, uint64_t expected, const char *text, const char *file, int line);

/* Lets the test go on, and fails it when it ends. */
void fail_later(const std::string &message);

/* Fails unless @body fails with a message that contains @words. */
void expect_failure(const char *words, const std::function<void()> &body);

/* Runs @body for @count x ROUNDS seeds, and adds the seed to the message of a failure. */
void for_seeds(unsigned int count, const std::function<void(uint64_t seed)> &body);

#endif
