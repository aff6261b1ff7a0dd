// SPDX-License-Identifier: MIT
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "loader.h"

static double number_of(const char *type, const char *text)
{
	char *end;
	double number = strtod(text, &end);

	if (!strcmp(type, "bool"))
		return !strcmp(text, "true") || !strcmp(text, "1");
	return end == text || *end || isinf(number) ? NAN : number;
}

static const char *full_name(struct loader *loader, const struct node *node, const char *outer)
{
	const char *name = vgl_node_get(node, "name") ?: "";
	size_t size = strlen(outer) + strlen(name) + sizeof(".");
	char *full = vgl_keep(loader, node, size, 1);

	snprintf(full, size, "%s%s%s", outer, *outer ? "." : "", name);
	return full;
}

/* Appends to the list that ends at @link, and returns its new end. */
static const struct vgactl_map_property **append(struct loader *loader, const struct node *list,
						 const char *outer,
						 const struct vgactl_map_property **link)
{
	for_each_child(node, list) {
		const char *name = full_name(loader, node, outer);
		const char *type = vgl_node_get(node, "type") ?: "string";
		const struct node *members = vgl_node_child(node, "properties");
		struct vgactl_map_property *property;

		if (members)
			link = append(loader, members, name, link);
		if (!strcmp(type, "list"))
			vgl_warn(loader, node, "a list is not read");
		if (members || !strcmp(type, "class") || !strcmp(type, "list"))
			continue;

		property = vgl_keep(loader, node, 1, sizeof(*property));
		property->name = name;
		property->type = vgl_keep_text(loader, node, type);
		property->text =
			vgl_keep_text(loader, node, vgl_node_get(node, "value") ?: node->text);
		property->number = number_of(type, property->text);
		*link = property;
		link = &property->next;
	}
	return link;
}

const struct vgactl_map_property *vgl_read_properties(struct loader *loader,
						      const struct node *node,
						      const struct vgactl_map_property *inherited)
{
	const struct vgactl_map_property *first = NULL, **link = &first;

	for (; node; node = node->template)
		for_each_child(child, node)
			if (is_named(child, "properties"))
				link = append(loader, child, "", link);
	*link = inherited;
	return first;
}
