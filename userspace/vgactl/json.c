// SPDX-License-Identifier: MIT
#include <string.h>

#include "cli.h"

/* JSON cannot hold bytes that are not UTF-8, as a path may. */
void cli_print_json_string(const char *text)
{
	const uint8_t *at = (const uint8_t *)text, *end = at + strlen(text);

	putchar('"');
	while (at < end) {
		const uint8_t *start = at;
		uint32_t character = vgl_utf8_next(&at, end);

		if (character == UTF8_INVALID)
			printf("\\u%04x", REPLACEMENT_CHARACTER);
		else if (is_control_character(character))
			printf("\\u%04x", character);
		else if (character == '"' || character == '\\')
			printf("\\%c", character);
		else
			fwrite(start, 1, at - start, stdout);
	}
	putchar('"');
}

const char *cli_json_bool(bool value)
{
	return value ? "true" : "false";
}
