/* SPDX-License-Identifier: MIT */
/* UTF-8, whatever the locale. The vgactl command is linked with this too. */
#ifndef VGL_UTF8_H
#define VGL_UTF8_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define REPLACEMENT_CHARACTER 0xfffd
#define UTF8_INVALID UINT32_MAX

/* Steps *@at over a character, or over a fault, which gives UTF8_INVALID. */
uint32_t vgl_utf8_next(const uint8_t **at, const uint8_t *end);

/* The C0 and C1 controls, DEL, and Unicode's line and paragraph separators. */
static inline bool is_control_character(uint32_t character)
{
	return character < ' ' || (character >= 0x7f && character <= 0x9f) || character == 0x2028 ||
	       character == 0x2029;
}

/* Zero-width spaces and joiners, variation selectors and the byte-order mark. */
static inline bool is_invisible(uint32_t character)
{
	return (character >= 0x200b && character <= 0x200d) ||
	       (character >= 0xfe00 && character <= 0xfe0f) || character == 0xfeff;
}

/* The length of @text, cut to at most @most bytes between two characters. */
int vgl_utf8_cut(const char *text, size_t most);

/* The arguments for a "%.*s" that quotes the start of a user's text in a message. */
#define EXCERPT(text) vgl_utf8_cut(text, 40), (text)

/*
 * Makes a message that quotes users' files and names into one line of valid UTF-8, which is safe
 * on a terminal: a control character or a bad sequence becomes a '?'. @size is its buffer's.
 */
void vgl_clean_message(char *message, size_t size);

/* As vsnprintf(), and then the above. */
void vgl_format_message(char *message, size_t size, const char *format, va_list arguments)
	__attribute__((format(printf, 3, 0)));

#endif
