// SPDX-License-Identifier: MIT
/* mbrtowc() will not do: it follows the program's locale, which on a board is seldom UTF-8. */
#include <stdio.h>
#include <string.h>

#include "utf8.h"

uint32_t vgl_utf8_next(const uint8_t **at, const uint8_t *end)
{
	uint32_t lead = *(*at)++, character;
	/* The second byte's range rules out long forms, surrogates and all past U+10FFFF. */
	uint8_t least = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
	uint8_t most = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
	int more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;

	if (lead < 0x80)
		return lead;
	if (lead < 0xc2 || lead > 0xf4)
		return UTF8_INVALID;

	for (character = lead & 0x3f >> more; more; more--) {
		if (*at == end || **at < least || **at > most)
			return UTF8_INVALID;
		character = character << 6 | (*(*at)++ & 0x3f);
		least = 0x80;
		most = 0xbf;
	}
	return character;
}

int vgl_utf8_cut(const char *text, size_t most)
{
	size_t length = strnlen(text, most);

	for (int back = 0; back < 3 && length && (text[length] & 0xc0) == 0x80; back++)
		length--;
	return length;
}

void vgl_clean_message(char *message, size_t size)
{
	/* One byte short of full, so that a character which snprintf() has split can be seen. */
	const uint8_t *at = (const uint8_t *)message, *end = at + vgl_utf8_cut(message, size - 2);
	char *to = message;

	while (at < end) {
		const uint8_t *start = at;
		uint32_t character = vgl_utf8_next(&at, end);

		if (character == UTF8_INVALID || is_control_character(character))
			*to++ = '?';
		else
			while (start < at)
				*to++ = *start++;
	}
	*to = 0;
}

void vgl_format_message(char *message, size_t size, const char *format, va_list arguments)
{
	vsnprintf(message, size, format, arguments);
	vgl_clean_message(message, size);
}
