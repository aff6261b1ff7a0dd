// SPDX-License-Identifier: MIT
#include "test.h"

#include <cinttypes>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <map>

static std::string late_failure;

static std::map<std::string, void (*)()> &tests()
{
	static std::map<std::string, void (*)()> by_name;

	return by_name;
}

TestCase::TestCase(const char *name, void (*body)())
{
	tests()[name] = body;
}

void check(bool holds, const char *text, const char *file, int line)
{
	if (!holds)
		fail("%s:%d: %s is false", file, line, text);
}

void check_equal(uint64_t found, uint64_t expected, const char *text, const char *file, int line)
{
	if (found != expected)
		fail("%s:%d: %s is %" PRIu64 " (%#" PRIx64 "), expected %" PRIu64 " (%#" PRIx64 ")",
		     file, line, text, found, found, expected, expected);
}

void fail_later(const std::string &message)
{
	late_failure = message;
}

void expect_failure(const char *words, const std::function<void()> &body)
{
	try {
		body();
	} catch (const Failure &failure) {
		if (!strstr(failure.what(), words))
			fail("expected \"%s\", but the failure was: %s", words, failure.what());
		return;
	}
	fail("expected \"%s\", but nothing failed", words);
}

static uint64_t setting(const char *name)
{
	const char *text = getenv(name);
	char *end;

	if (!text || !*text)
		return 1;

	long long value = strtoll(text, &end, 10);

	if (*end || value < 1)
		fail("%s=%s: not a whole number from 1 up", name, text);
	return value;
}

void for_seeds(unsigned int count, const std::function<void(uint64_t seed)> &body)
{
	uint64_t first = setting("SEED"), end = first + count * setting("ROUNDS");

	for (uint64_t seed = first; seed < end; seed++) {
		try {
			body(seed);
		} catch (const Failure &failure) {
			fail("SEED=%" PRIu64 ": %s", seed, failure.what());
		}
	}
}

static bool run(const std::string &name, bool quiet)
{
	late_failure.clear();
	try {
		if (!tests().count(name))
			fail("no such test");
		tests()[name]();
		if (!late_failure.empty())
			throw Failure(late_failure);
	} catch (const Failure &failure) {
		printf("FAIL %s: %s\n", name.c_str(), failure.what());
		return false;
	}
	if (!quiet)
		printf("ok   %s\n", name.c_str());
	return true;
}

int main(int argc, char **argv)
{
	bool passed = true, quiet = argc == 2 && !strcmp(argv[1], "--quiet");

	setvbuf(stdout, nullptr, _IOLBF, 0);
	if (argc == 1 || quiet)
		for (const auto &test : tests())
			passed &= run(test.first, quiet);
	else
		for (int i = 1; i < argc; i++)
			passed &= run(argv[i], false);
	return !passed;
}
