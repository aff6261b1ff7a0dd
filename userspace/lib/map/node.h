/* SPDX-License-Identifier: MIT */
/* A Tiled file as a tree of TMX's elements. JSON is made into the same tree. */
#ifndef VGL_NODE_H
#define VGL_NODE_H

#include "pool.h"

#define NODE_MAX_DEPTH 64

struct attribute {
	struct attribute *next;
	const char *name, *value;
};

struct node {
	const char *name;
	const char *text; /* "" if it has children */
	const char *path;
	unsigned long line; /* or 0 */
	struct attribute *attributes;
	struct node *parent, *children, *last_child, *next;
	const struct node *template; /* supplies whatever this node lacks; or NULL */
};

#define for_each_child(child, owner) \
	for (struct node *child = (owner)->children; child; child = child->next)

/* These two give NULL, with a message, if the pool is full. A node is added to its parent. */
struct node *vgl_node_new(struct pool *pool, struct node *parent, const char *name);
struct attribute *vgl_node_set(struct pool *pool, struct node *node, const char *name,
			       const char *value);

/* Each gives NULL if there is none. */
const char *vgl_node_own(const struct node *node, const char *name); /* not its template's */
const char *vgl_node_get(const struct node *node, const char *name);
struct node *vgl_node_child(const struct node *node, const char *name);

/* JSON's root gets the name @kind unless it says what it is. Messages lack the file's name. */
struct node *vgl_parse_xml(struct pool *pool, const char *text, size_t size);
struct node *vgl_parse_json(struct pool *pool, const char *text, size_t size, const char *kind);

#endif
