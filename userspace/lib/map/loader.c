// SPDX-License-Identifier: MIT
/* Helpers for the map's readers: error messages, allocation, and the parsing of attributes. */
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "loader.h"
#include "util/pixel.h"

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

	if (!text)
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
	size_t length;

	if (!text || !*text)
		return fallback;
	digits = text + (*text == '#');
	length = strspn(digits, "0123456789abcdefABCDEF");
	if (digits[length] || (length != 6 && length != 8))
		vgl_refuse(loader, node, EINVAL, "%s '%.*s' is not #rrggbb or #aarrggbb", name,
			   EXCERPT(text));
	return strtoul(digits, NULL, 16) | (length == 6 ? OPAQUE : 0);
}

const char *vgl_get_text(struct loader *loader, const struct node *node, const char *name)
{
	return vgl_keep_text(loader, node, vgl_node_get(node, name));
}

/* Tiled 1.9 wrote "class" where the others write "type". */
const char *vgl_get_class(struct loader *loader, const struct node *node)
{
	return vgl_keep_text(loader, node,
			     vgl_node_get(node, "class") ?: vgl_node_get(node, "type"));
}

uint32_t vgl_get_tint(struct loader *loader, const struct node *node, uint32_t outer)
{
	uint32_t color = argb_premultiply(vgl_get_color(loader, node, "tintcolor", NO_TINT));
	double opacity = vgl_get_real(loader, node, "opacity", 0, 1, 1);

	return vgl_tint(argb_scale(color, lround(opacity * 255)), outer);
}
