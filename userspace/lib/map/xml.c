// SPDX-License-Identifier: MIT
#include "file/unpack.h"
#include "node.h"

#ifdef HAVE_EXPAT
#include <stdlib.h>

#include <expat.h>

struct builder {
	XML_Parser parser;
	struct pool *pool;
	struct node *root, *open;
	int depth;
	bool in_cell;
	bool failed;
	char *text; /* of the open element */
	size_t length, room;
};

/* Newer expats prefer a 64-bit call that older ones lack. No file within our limit needs it. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
static unsigned long current_line(XML_Parser parser)
{
	return XML_GetCurrentLineNumber(parser);
}
#pragma GCC diagnostic pop

/* Stops the parser after an error message has been set. Expat may still make a few callbacks. */
static void stop(struct builder *builder)
{
	builder->failed = true;
	XML_StopParser(builder->parser, XML_FALSE);
}

static void on_text(void *context, const char *text, int length)
{
	struct builder *builder = context;

	if (builder->failed || !length)
		return;
	if (builder->length + length > builder->room) {
		size_t room = 2 * (builder->length + length);
		char *grown = realloc(builder->text, room);

		if (!grown) {
			vgl_set_error(ENOMEM, "out of memory");
			stop(builder);
			return;
		}
		builder->text = grown;
		builder->room = room;
	}
	memcpy(builder->text + builder->length, text, length);
	builder->length += length;
}

static bool is_cell(const struct node *parent, const char *name)
{
	return parent && !strcmp(name, "tile") &&
	       (!strcmp(parent->name, "data") || !strcmp(parent->name, "chunk"));
}

/* A layer may have an element for each of a million cells. They become CSV, not nodes. */
static void add_cell(struct builder *builder, const char **attributes)
{
	const char *id = "0";

	for (; *attributes; attributes += 2)
		if (!strcmp(attributes[0], "gid"))
			id = attributes[1];
	on_text(builder, id, strlen(id));
	on_text(builder, ",", 1);
	builder->in_cell = true;
}

static int open_element(struct builder *builder, const char *name, const char **attributes)
{
	struct node *node;

	if (builder->in_cell)
		return vgl_fail(EINVAL, "<%s> is inside a cell", name);
	if (is_cell(builder->open, name)) {
		add_cell(builder, attributes);
		return 0;
	}
	if (++builder->depth > NODE_MAX_DEPTH)
		return vgl_fail(EFBIG, "nested deeper than the limit of %d", NODE_MAX_DEPTH);
	node = vgl_node_new(builder->pool, builder->open, name);
	if (!node)
		return -1;
	node->line = current_line(builder->parser);
	for (; *attributes; attributes += 2)
		if (!vgl_node_set(builder->pool, node, attributes[0], attributes[1]))
			return -1;
	builder->root = builder->root ?: node;
	builder->open = node;
	builder->length = 0;
	return 0;
}

static void on_start(void *context, const char *name, const char **attributes)
{
	struct builder *builder = context;

	if (!builder->failed && open_element(builder, name, attributes))
		stop(builder);
}

static void on_end(void *context, const char *name)
{
	struct builder *builder = context;
	struct node *node = builder->open;

	if (builder->failed || builder->in_cell) {
		builder->in_cell = false;
		return;
	}
	if (!node->children && builder->length)
		node->text = vgl_pool_text(builder->pool, builder->text, builder->length);
	if (!node->text)
		stop(builder);
	builder->open = node->parent;
	builder->depth--;
}

/* Entities and default attributes let a small file grow without bound. Tiled writes neither. */
static void on_doctype(void *context, const char *name, const char *system, const char *public,
		       int has_declarations)
{
	if (!has_declarations)
		return;
	vgl_set_error(EINVAL, "a DOCTYPE may not declare entities or anything else");
	stop(context);
}

struct node *vgl_parse_xml(struct pool *pool, const char *text, size_t size)
{
	struct builder builder = { .parser = XML_ParserCreate(NULL), .pool = pool };
	XML_Parser parser = builder.parser;

	if (!parser) {
		vgl_set_error(ENOMEM, "out of memory");
		return NULL;
	}
	XML_SetUserData(parser, &builder);
	XML_SetElementHandler(parser, on_start, on_end);
	XML_SetCharacterDataHandler(parser, on_text);
	XML_SetStartDoctypeDeclHandler(parser, on_doctype);
	if (XML_Parse(parser, text, size, XML_TRUE) != XML_STATUS_OK) {
		if (!builder.failed)
			vgl_set_error(EINVAL, "bad XML: %s",
				      XML_ErrorString(XML_GetErrorCode(parser)));
		vgl_set_error(errno, "line %lu: %s", current_line(parser), vgactl_error());
		builder.root = NULL;
	}
	XML_ParserFree(parser);
	free(builder.text);
	return builder.root;
}
#else
struct node *vgl_parse_xml(struct pool *pool, const char *text, size_t size)
{
	(void)vgl_fail_left_out("XML", "expat");
	return NULL;
}
#endif
