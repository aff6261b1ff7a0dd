/* SPDX-License-Identifier: MIT */
#ifndef HARNESS_FAILURE_H
#define HARNESS_FAILURE_H

#include <stdexcept>
#include <string>

/* What every check in the harness throws. */
struct Failure : std::runtime_error {
	using std::runtime_error::runtime_error;
};

[[noreturn]] void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
