// SPDX-License-Identifier: MIT
/* Helpers for the map's readers: error messages, allocation, and the parsing of attributes. */
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "loader.h"

#define LINE_SIZE 900

static void describe(char *line, const struct node *node, const char *what)
{
	const struct node *named = node, *root = node;
	const char *name;
	char place[32] = "";

	/* JSON has no line numbers, so the message gives the nearest name instead. */
	while (named->parent && !vgl_node_get(named, "name"))
		named = named->parent;
	while (root->parent)
		root = root->parent;
	name = vgl_node_get(named, "name");
	if (node->line)
		snprintf(place, sizeof(place), "line %lu: ", node->line);
	if (name && *name)
		snprintf(line, LINE_SIZE, "%.300s: %s%.20s '%.*s': %.450s", root->path, place,
			 named->name, vgl_utf8_cut(name, 60), name, what);
	else
		snprintf(line, LINE_SIZE, "%.300s: %s%.20s: %.450s", root->path, place, node->name,
			 what);
}

void vgl_refuse(struct loader *loader, const struct node *node, int number, const char *format, ...)
{
	char what[LINE_SIZE], line[LINE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(what, sizeof(what), format, arguments);
	va_end(arguments);
	if (node)
		describe(line, node, what);
	vgl_set_error(number, "%s", node ? line : what);
	longjmp(loader->escape, 1);
}

void vgl_give_up(struct loader *loader, const struct node *node)
{
	vgl_refuse(loader, node, errno, "%s", vgactl_error());
}

void vgl_warn(struct loader *loader, const struct node *node, const char *format, ...)
{
	char what[LINE_SIZE], line[LINE_SIZE];
	va_list arguments;

	if (loader->warning_count == MAX_WARNINGS) {
		loader->map->warnings[MAX_WARNINGS - 1] = "and there are more warnings";
		return;
	}
	va_start(arguments, format);
	vsnprintf(what, sizeof(what), format, arguments);
	va_end(arguments);
	describe(line, node, what);
	vgl_clean_message(line, sizeof(line));
	loader->map->warnings[loader->warning_count++] = vgl_keep_text(loader, node, line);
}

const struct lack *vgl_note_lack(struct loader *loader, const struct node *node)
{
	char line[LINE_SIZE];
	struct lack *lack;
	int number = errno;

	if (number == EFBIG || number == ENOMEM)
		vgl_give_up(loader, node);
	describe(line, node, vgactl_error());
	vgl_warn(loader, node, "%s", vgactl_error());
	lack = vgl_keep(loader, node, 1, sizeof(*lack));
	lack->number = number;
	lack->message = vgl_keep_text(loader, node, line);
	return lack;
}

static void *check(struct loader *loader, const struct node *node, void *memory)
{
	if (!memory)
		vgl_give_up(loader, node);
	return memory;
}

void *vgl_keep(struct loader *loader, const struct node *node, size_t count, size_t size)
{
	return check(loader, node, vgl_pool_alloc(&loader->map->pool, count, size));
}

const char *vgl_keep_text(struct loader *loader, const struct node *node, const char *text)
{
	if (!text || !*text)
		return "";
	return check(loader, node, vgl_pool_text(&loader->map->pool, text, strlen(text)));
}

void *vgl_scratch(struct loader *loader, const struct node *node, size_t count, size_t size)
{
	return check(loader, node, vgl_pool_alloc(&loader->scratch, count, size));
}

double vgl_get_real(struct loader *loader, const struct node *node, const char *name, double min,
		    double max, double fallback)
{
	const char *text = vgl_node_get(node, name);
	double value;
	char *end;

	if (!text || !*text)
		return fallback;
	value = strtod(text, &end);
	if (end == text || end[strspn(end, " ")] || isnan(value))
		vgl_refuse(loader, node, EINVAL, "%s '%.*s' is not a number", name, EXCERPT(text));
	if (value < min || value > max)
		vgl_refuse(loader, node, EINVAL, "%s %.40s is not from %.10g to %.10g", name, text,
			   min, max);
	return value;
}

int64_t vgl_get_int(struct loader *loader, const struct node *node, const char *name, int64_t min,
		    int64_t max, int64_t fallback)
{
	double value = vgl_get_real(loader, node, name, min, max, NAN);

	if (isnan(value) && fallback == REQUIRED)
		vgl_refuse(loader, node, EINVAL, "%s is missing", name);
	if (isnan(value))
		return fallback;
	if (value != floor(value))
		vgl_refuse(loader, node, EINVAL, "%s %g is not a whole number", name, value);
	return value;
}

double vgl_get_position(struct loader *loader, const struct node *node, const char *name)
{
	return vgl_get_real(loader, node, name, -VGACTL_MAP_MAX_POSITION, VGACTL_MAP_MAX_POSITION,
			    0);
}

int vgl_get_choice(struct loader *loader, const struct node *node, const char *name,
		   const char *const *choices)
{
	const char *text = vgl_node_get(node, name);

	if (!text || !*text)
		return 0;
	for (int i = 0; choices[i]; i++)
		if (!strcmp(text, choices[i]))
			return i;
	vgl_refuse(loader, node, ENOTSUP, "unknown %s '%.*s'", name, EXCERPT(text));
}

bool vgl_get_bool(struct loader *loader, const struct node *node, const char *name, bool fallback)
{
	static const char *const choices[] = { "", "0", "1", "false", "true", NULL };
	int choice = vgl_get_choice(loader, node, name, choices);

	return choice ? choice % 2 == 0 : fallback;
}

uint32_t vgl_get_color(struct loader *loader, const struct node *node, const char *name,
		       uint32_t fallback)
{
	const char *text = vgl_node_get(node, name), *digits;
	uint32_t color;
	size_t length;

	if (!text || !*text)
		return fallback;
	/* Only an image's transparent colour may go without its '#'. */
	digits = text + (*text == '#');
	length = strspn(digits, "0123456789abcdefABCDEF");
	if ((digits > text || !strcmp(name, "trans")) && !digits[length] &&
	    (length == 6 || length == 8))
		return strtoul(digits, NULL, 16) | (length == 6 ? OPAQUE : 0);
	/* Tiled writes neither #rgb nor names, but it reads them, and passes over anything else. */
	if (!vgactl_color_parse_argb(text, &color))
		return color;
	vgl_warn(loader, node, "%s '%.*s' is not #rrggbb or #aarrggbb, and is not used", name,
		 EXCERPT(text));
	return fallback;
}

const char *vgl_get_text(struct loader *loader, const struct node *node, const char *name)
{
	return vgl_keep_text(loader, node, vgl_node_get(node, name));
}

/* Tiled 1.9 wrote "class" where the others write "type". */
const char *vgl_get_class(struct loader *loader, const struct node *node)
{
	for (const struct node *at = node; at; at = at->template) {
		const char *text = vgl_node_own(at, "class");

		text = text && *text ? text : vgl_node_own(at, "type");
		if (text && *text)
			return vgl_keep_text(loader, node, text);
	}
	return "";
}

static int base64_digit(char c)
{
	if (c >= 'A' && c <= 'Z')
		return c - 'A';
	if (c >= 'a' && c <= 'z')
		return c - 'a' + 26;
	if (c >= '0' && c <= '9')
		return c - '0' + 52;
	return c == '+' ? 62 : c == '/' ? 63 : -1;
}

uint8_t *vgl_get_base64(struct loader *loader, const struct node *node, size_t *size)
{
	uint8_t *bytes = vgl_scratch(loader, node, strlen(node->text) / 4 + 1, 3);
	uint32_t bits = 0, held = 0;

	*size = 0;
	for (const char *at = node->text; *at; at++) {
		int digit = base64_digit(*at);

		if (is_blank(*at))
			continue;
		if (digit < 0 && !at[strspn(at, "=" BLANKS)])
			break;
		if (digit < 0)
			vgl_refuse(loader, node, EINVAL, "the base64 data has a stray byte, 0x%02x",
				   (uint8_t)*at);
		bits = (bits << 6 | digit) & 0xffff;
		held += 6;
		if (held >= 8) {
			held -= 8;
			bytes[(*size)++] = bits >> held;
		}
	}
	return bytes;
}
