// SPDX-License-Identifier: MIT
#include <string.h>

#include "node.h"

struct node *vgl_node_new(struct pool *pool, struct node *parent, const char *name)
{
	struct node *node = vgl_pool_alloc(pool, 1, sizeof(*node) + strlen(name) + 1);

	if (!node)
		return NULL;
	node->name = strcpy((char *)(node + 1), name);
	node->text = "";
	node->parent = parent;
	if (parent) {
		*(parent->last_child ? &parent->last_child->next : &parent->children) = node;
		parent->last_child = node;
	}
	return node;
}

struct attribute *vgl_node_set(struct pool *pool, struct node *node, const char *name,
			       const char *value)
{
	size_t name_size = strlen(name) + 1;
	struct attribute *attribute =
		vgl_pool_alloc(pool, 1, sizeof(*attribute) + name_size + strlen(value) + 1);

	if (!attribute)
		return NULL;
	attribute->name = strcpy((char *)(attribute + 1), name);
	attribute->value = strcpy((char *)(attribute + 1) + name_size, value);
	attribute->next = node->attributes;
	node->attributes = attribute;
	return attribute;
}

const char *vgl_node_own(const struct node *node, const char *name)
{
	for (const struct attribute *at = node->attributes; at; at = at->next)
		if (!strcmp(at->name, name))
			return at->value;
	return NULL;
}

const char *vgl_node_get(const struct node *node, const char *name)
{
	const char *value = NULL;

	for (; node && !value; node = node->template)
		value = vgl_node_own(node, name);
	return value;
}

struct node *vgl_node_child(const struct node *node, const char *name)
{
	for (; node; node = node->template)
		for_each_child(child, node)
			if (!strcmp(child->name, name))
				return child;
	return NULL;
}
