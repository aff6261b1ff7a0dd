// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <string.h>

#include "classic.h"

/* A value is its place in the option's list. */
#define BUILDS "right|none|short|zigzag|ties|hang"
#define SWITCH "0|1"

static const struct option {
	const char *name;
	size_t offset;
	const char *values;
} known[] = {
	{ "generation", offsetof(struct options, generation), "de1-soc|de2" },
	{ "horizontal", offsetof(struct options, horizontal), BUILDS },
	{ "vertical", offsetof(struct options, vertical), BUILDS },
	{ "slanted", offsetof(struct options, slanted), BUILDS },
	{ "straight", offsetof(struct options, straight), BUILDS "|same" },
	{ "swap", offsetof(struct options, swap), SWITCH },
	{ "clobber", offsetof(struct options, clobber), SWITCH },
	{ "refuse", offsetof(struct options, refuse), SWITCH },
	{ "edge", offsetof(struct options, edge), SWITCH },
	{ "stuck", offsetof(struct options, stuck), SWITCH },
	{ "reset", offsetof(struct options, reset), SWITCH },
};

static const struct option *option_find(const char *name, size_t length)
{
	for (size_t i = 0; i < sizeof(known) / sizeof(known[0]); i++)
		if (strlen(known[i].name) == length && !memcmp(known[i].name, name, length))
			return &known[i];
	return NULL;
}

static int value_find(const char *values, const char *text, size_t length)
{
	for (int index = 0; *values; index++) {
		size_t size = strcspn(values, "|");

		if (size == length && !memcmp(values, text, length))
			return index;
		values += size + !!values[size];
	}
	return -1;
}

bool options_parse(struct options *options, const char *text, char *error, size_t error_size)
{
	struct options parsed = *options;

	while (*text) {
		int length = strcspn(text, "=,"), value;
		const struct option *option = option_find(text, length);

		if (!option) {
			snprintf(error, error_size, "the classic model has no option '%.*s'",
				 length, text);
			return false;
		}
		text += length + (text[length] == '=');
		length = strcspn(text, ",");
		value = value_find(option->values, text, length);
		if (value < 0) {
			snprintf(error, error_size, "the classic model's '%s' takes %s",
				 option->name, option->values);
			return false;
		}
		memcpy((char *)&parsed + option->offset, &value, sizeof(value));
		text += length + !!text[length];
	}
	*options = parsed;
	return true;
}
