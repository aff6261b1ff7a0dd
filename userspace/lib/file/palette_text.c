// SPDX-License-Identifier: MIT
/* Palettes that are text: GIMP's, JASC's, and lists of hex colours. */
#include <stdlib.h>
#include <strings.h>

#include "palette_file.h"

#define MAX_LINE 1024
#define BLANKS " \t"
#define DIGITS "0123456789"
#define HEX_DIGITS "0123456789abcdefABCDEF"

struct reader {
	const char *at, *end;
	unsigned int line;
	int (*read)(struct reader *reader, const char *line); /* for the next line with text */
	int stated; /* how many colours a JASC file says that it has */
	struct color_list *list;
};

static bool has_prefix(const char *text, const char *prefix)
{
	return !strncasecmp(text, prefix, strlen(prefix));
}

static bool ends_word(char c)
{
	return !c || c == ' ' || c == '\t';
}

/* Whatever follows blue is the colour's name, or its alpha. */
static int read_decimal_line(struct reader *reader, const char *line)
{
	const char *at = line;
	uint32_t rgb = 0;

	for (int i = 0; i < 3; i++) {
		size_t length = strspn(at, DIGITS);
		unsigned long value = strtoul(at, NULL, 10);

		if (!length || !ends_word(at[length]) || value > 255)
			return vgl_fail(EINVAL, "'%.*s' is not red, green and blue from 0 to 255",
					EXCERPT(line));
		rgb = rgb << 8 | value;
		at += length + strspn(at + length, BLANKS);
	}
	return add_color(reader->list, rgb);
}

static int read_gimp_line(struct reader *reader, const char *line)
{
	if (*line == '#' || has_prefix(line, "Name:") || has_prefix(line, "Columns:") ||
	    has_prefix(line, "Channels:"))
		return 0;
	return read_decimal_line(reader, line);
}

static int read_jasc_count(struct reader *reader, const char *line)
{
	size_t length = strspn(line, DIGITS);

	if (!length || length > 9 || line[length + strspn(line + length, BLANKS)])
		return vgl_fail(EINVAL, "'%.*s' is not the number of colours", EXCERPT(line));
	reader->stated = atoi(line);
	reader->read = read_decimal_line;
	return 0;
}

static int read_jasc_version(struct reader *reader, const char *line)
{
	if (!has_prefix(line, "0100"))
		return vgl_fail(EINVAL, "'%.*s' is not JASC's version, 0100", EXCERPT(line));
	reader->read = read_jasc_count;
	return 0;
}

/* A mistyped colour must not pass for a comment, or all after it would move up by one. */
static bool is_comment(const char *line)
{
	return *line == ';' || has_prefix(line, "//") ||
	       (*line == '#' && (ends_word(line[1]) || line[1] == '#'));
}

/* Steps over the index with which "vgactl palette" starts each line, if it is the right one. */
static const char *skip_index(const struct reader *reader, const char *line)
{
	size_t length = strspn(line, DIGITS);
	const char *rest = line + length + strspn(line + length, BLANKS);

	if (length && length <= 3 && rest != line + length && atoi(line) == reader->list->count)
		return rest;
	return line;
}

static int read_hex_line(struct reader *reader, const char *line)
{
	const char *word = skip_index(reader, line);
	const char *digits = word + (*word == '#' ? 1 : has_prefix(word, "0x") ? 2 : 0);
	size_t length = strspn(digits, HEX_DIGITS);
	const char *rest = digits + length + strspn(digits + length, BLANKS);
	uint32_t value = strtoul(digits, NULL, 16);

	if (is_comment(line))
		return 0;
	if (!*rest || is_comment(rest)) {
		if (length == 6)
			return add_color(reader->list, value);
		if (length == 3 && *word == '#')
			return add_color(reader->list,
					 0x11 * ((value & 0xf00) << 8 | (value & 0x0f0) << 4 |
						 (value & 0x00f)));
		/* Paint.NET's aarrggbb. After a # it could as well be CSS's rrggbbaa. */
		if (length == 8 && *word != '#' && value >> 24 == 0xff)
			return add_color(reader->list, value & 0xffffff);
	}
	return vgl_fail(EINVAL, "'%.*s' is not one hex colour, such as ff8000%s", EXCERPT(line),
			reader->list->count ? "" : ", nor 'GIMP Palette' or 'JASC-PAL'");
}

static int take_line(struct reader *reader, char *line)
{
	size_t length = 0;

	reader->line++;
	for (; reader->at < reader->end && *reader->at != '\n' && *reader->at != '\r'; length++) {
		if (length == MAX_LINE)
			return vgl_fail(EFBIG, "longer than the limit of %d bytes", MAX_LINE);
		line[length] = *reader->at++;
		if (!line[length])
			return vgl_fail(EINVAL, "there is a NUL byte: a palette is UTF-8 text");
	}
	line[length] = 0;
	if (starts_with(reader->at, reader->end - reader->at, "\r\n"))
		reader->at++;
	reader->at += reader->at < reader->end;
	return 0;
}

static int read_line(struct reader *reader)
{
	char buffer[MAX_LINE + 1];
	const char *line = buffer;

	if (take_line(reader, buffer))
		return -1;
	if (has_prefix(line, UTF8_MARK))
		line += strlen(UTF8_MARK);
	line += strspn(line, BLANKS);
	if (!*line)
		return 0;
	if (!reader->list->count && has_prefix(line, "GIMP Palette"))
		reader->read = read_gimp_line;
	else if (!reader->list->count && has_prefix(line, "JASC-PAL"))
		reader->read = read_jasc_version;
	else
		return reader->read(reader, line);
	return 0;
}

int vgl_palette_from_text(struct color_list *list, const void *data, size_t size)
{
	struct reader reader = {
		.at = data,
		.end = (const char *)data + size,
		.read = read_hex_line,
		.list = list,
	};

	if (is_utf16(data, size))
		return vgl_fail(EINVAL, "this is UTF-16: save it as UTF-8");
	while (reader.at < reader.end)
		if (read_line(&reader))
			return vgl_fail(errno, "line %u: %s", reader.line, vgactl_error());
	if (reader.read == read_decimal_line && list->count != reader.stated)
		return vgl_fail(EINVAL, "damaged JASC palette: it states %d colours, and has %d",
				reader.stated, list->count);
	return 0;
}
