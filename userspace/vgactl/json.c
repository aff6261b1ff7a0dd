// SPDX-License-Identifier: MIT
#include "cli.h"

void cli_print_json_string(const char *text)
{
	putchar('"');
	for (const unsigned char *c = (const unsigned char *)text; *c; c++) {
		if (*c == '"' || *c == '\\')
			printf("\\%c", *c);
		else if (*c < ' ')
			printf("\\u%04x", *c);
		else
			putchar(*c);
	}
	putchar('"');
}

const char *cli_json_bool(bool value)
{
	return value ? "true" : "false";
}
