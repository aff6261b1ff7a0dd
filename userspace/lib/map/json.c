// SPDX-License-Identifier: MIT
/* Rewrites Tiled's JSON as the elements of TMX, so that one reader serves both. */
#include "file/unpack.h"
#include "node.h"

#ifdef HAVE_JSON
#include "file/json_text.h"

static int convert(struct pool *pool, struct node *node, json_object *object);

static json_object *member(json_object *object, const char *key)
{
	json_object *value = NULL;

	json_object_object_get_ex(object, key, &value);
	return value;
}

static const char *member_text(json_object *object, const char *key)
{
	return json_object_get_string(member(object, key)) ?: "";
}

static bool is_scalar(json_object *value)
{
	return !json_object_is_type(value, json_type_array) &&
	       !json_object_is_type(value, json_type_object);
}

static int set(struct pool *pool, struct node *node, const char *name, const char *value)
{
	return node && vgl_node_set(pool, node, name, value) ? 0 : -1;
}

static int set_text(struct pool *pool, struct node *node, const char *text, size_t length)
{
	if (node)
		node->text = vgl_pool_text(pool, text, length);
	return node && node->text ? 0 : -1;
}

static const char *layer_name(json_object *layer)
{
	const char *type = member_text(layer, "type");

	return strcmp(type, "tilelayer") ? type : "layer";
}

/* Adds a node called @name for each element. With a NULL @name, the elements are layers. */
static int add_each(struct pool *pool, struct node *parent, const char *name, json_object *array)
{
	if (!parent)
		return -1;
	if (!json_object_is_type(array, json_type_array))
		return vgl_fail(EINVAL, "each %s must be in an array", name ?: "layer");
	for (size_t i = 0; i < json_object_array_length(array); i++) {
		json_object *item = json_object_array_get_idx(array, i);

		if (convert(pool, vgl_node_new(pool, parent, name ?: layer_name(item)), item))
			return -1;
	}
	return 0;
}

/* Where @declared, an object with the same keys, does not give a member's type, its value does. */
static int add_members(struct pool *pool, struct node *properties, json_object *object,
		       json_object *declared)
{
	static const char *const types[] = {
		[json_type_null] = "string",   [json_type_boolean] = "bool",
		[json_type_double] = "float",  [json_type_int] = "int",
		[json_type_object] = "class",  [json_type_array] = "list",
		[json_type_string] = "string",
	};

	json_object_object_foreach(object, name, value) {
		struct node *node = vgl_node_new(pool, properties, "property");
		const char *type = member_text(declared, name);
		struct node *inner;

		if (set(pool, node, "name", name) ||
		    set(pool, node, "type", *type ? type : types[json_object_get_type(value)]))
			return -1;
		if (is_scalar(value)) {
			if (set(pool, node, "value", json_object_get_string(value) ?: ""))
				return -1;
		} else if (json_object_is_type(value, json_type_object)) {
			inner = vgl_node_new(pool, node, "properties");
			if (!inner || add_members(pool, inner, value, NULL))
				return -1;
		}
	}
	return 0;
}

static int add_properties(struct pool *pool, struct node *node, json_object *value,
			  json_object *types)
{
	struct node *properties = vgl_node_new(pool, node, "properties");

	if (properties && json_object_is_type(value, json_type_object))
		return add_members(pool, properties, value, types);
	return add_each(pool, properties, "property", value);
}

/*
 * Before Tiled 1.2, a tileset had its "tiles" and its "tileproperties" in two objects, each keyed by
 * tile ID. This adds a node for each tile that is in either.
 */
static int add_keyed_tiles(struct pool *pool, struct node *tileset, json_object *owner,
			   json_object *keyed)
{
	json_object *tiles = member(owner, "tiles"), *properties = member(owner, "tileproperties");
	json_object *types = member(owner, "tilepropertytypes");

	json_object_object_foreach(keyed, id, value) {
		struct node *node;

		if (keyed != tiles && member(tiles, id))
			continue;
		node = vgl_node_new(pool, tileset, "tile");
		if (set(pool, node, "id", id) || (keyed == tiles && convert(pool, node, value)))
			return -1;
		if (member(properties, id) &&
		    add_properties(pool, node, member(properties, id), member(types, id)))
			return -1;
	}
	return 0;
}

static int set_cells(struct pool *pool, struct node *node, json_object *cells)
{
	const char *text = is_scalar(cells) ?
				   json_object_get_string(cells) :
				   json_object_to_json_string_ext(cells, JSON_C_TO_STRING_PLAIN);

	if (!text)
		return vgl_fail(ENOMEM, "out of memory");
	/* Without its brackets, an array is CSV. */
	if (json_object_is_type(cells, json_type_array))
		return set_text(pool, node, text + 1, strlen(text) - 2);
	return set_text(pool, node, text, strlen(text));
}

static int add_data(struct pool *pool, struct node *node, json_object *layer)
{
	struct node *data = vgl_node_new(pool, node, "data");
	json_object *chunks = member(layer, "chunks"), *cells = member(layer, "data");

	if (set(pool, data, "encoding", member_text(layer, "encoding")) ||
	    set(pool, data, "compression", member_text(layer, "compression")))
		return -1;
	if (chunks)
		return add_each(pool, data, "chunk", chunks);
	/* XML may leave out an empty layer's cells, but JSON that has "data" must have them all. */
	return cells ? set(pool, data, "whole", "1") ?: set_cells(pool, data, cells) : 0;
}

static int add_image(struct pool *pool, struct node *node, json_object *owner)
{
	struct node *image = vgl_node_new(pool, node, "image");

	if (set(pool, image, "source", member_text(owner, "image")))
		return -1;
	if ((member(owner, "imagewidth") &&
	     set(pool, image, "width", member_text(owner, "imagewidth"))) ||
	    (member(owner, "imageheight") &&
	     set(pool, image, "height", member_text(owner, "imageheight"))))
		return -1;
	return set(pool, image, "trans", member_text(owner, "transparentcolor"));
}

static int add_text(struct pool *pool, struct node *node, json_object *value)
{
	const char *text = member_text(value, "text");

	if (!json_object_is_type(value, json_type_object))
		return 0;
	node = vgl_node_new(pool, node, "text");
	return set_text(pool, node, text, strlen(text)) ?: convert(pool, node, value);
}

static bool is_any(const char *key, const char *first, const char *second, const char *third)
{
	return !strcmp(key, first) || !strcmp(key, second) || !strcmp(key, third);
}

static int convert_member(struct pool *pool, struct node *node, json_object *owner, const char *key,
			  json_object *value)
{
	static const char *const arrays[][2] = {
		{ "layers", NULL },
		{ "tilesets", "tileset" },
		{ "tiles", "tile" },
		{ "objects", "object" },
	};

	if ((!strcmp(key, "tiles") || !strcmp(key, "tileproperties")) &&
	    json_object_is_type(value, json_type_object))
		return add_keyed_tiles(pool, node, owner, value);
	/* Tiled takes an image layer's x and y for its offset only in XML. */
	if (!strcmp(node->name, "imagelayer") && (!strcmp(key, "x") || !strcmp(key, "y")))
		return 0;
	for (size_t i = 0; i < ARRAY_SIZE(arrays); i++)
		if (!strcmp(key, arrays[i][0]))
			return add_each(pool, node, arrays[i][1], value);
	if (!strcmp(key, "animation"))
		return add_each(pool, vgl_node_new(pool, node, key), "frame", value);
	if (!strcmp(key, "polygon") || !strcmp(key, "polyline"))
		return add_each(pool, vgl_node_new(pool, node, key), "point", value);
	if (is_any(key, "ellipse", "point", "capsule"))
		return !json_object_get_boolean(value) || vgl_node_new(pool, node, key) ? 0 : -1;
	if (is_any(key, "tileoffset", "tileset", "object"))
		return convert(pool, vgl_node_new(pool, node, key), value);
	if (!strcmp(key, "properties") ||
	    (!strcmp(key, "value") && json_object_is_type(value, json_type_object)))
		return add_properties(pool, node, value, member(owner, "propertytypes"));
	if (!strcmp(key, "data"))
		return strcmp(node->name, "chunk") ? 0 : set_cells(pool, node, value);
	if (!strcmp(key, "image"))
		return add_image(pool, node, owner);
	if (!strcmp(key, "text"))
		return add_text(pool, node, value);
	return is_scalar(value) ? set(pool, node, key, json_object_get_string(value)) : 0;
}

static int convert(struct pool *pool, struct node *node, json_object *object)
{
	if (!node)
		return -1;
	if (!json_object_is_type(object, json_type_object))
		return vgl_fail(EINVAL, "a %s must be a JSON object",
				*node->name ? node->name : "layer");
	json_object_object_foreach(object, key, value)
		if (value && convert_member(pool, node, object, key, value))
			return -1;
	return strcmp(node->name, "layer") ? 0 : add_data(pool, node, object);
}

struct node *vgl_parse_json(struct pool *pool, const char *text, size_t size, const char *kind)
{
	/* Each level of elements is an array and an object. */
	json_object *object = vgl_json_parse(text, size, 2 * NODE_MAX_DEPTH);
	struct node *root;

	if (!object && errno == EFBIG)
		vgl_set_error(EFBIG, "%s: save it as TMX", vgactl_error());
	if (!object)
		return NULL;
	root = vgl_node_new(pool, NULL,
			    member(object, "type") ? member_text(object, "type") : kind);
	if (convert(pool, root, object))
		root = NULL;
	json_object_put(object);
	return root;
}
#else
struct node *vgl_parse_json(struct pool *pool, const char *text, size_t size, const char *kind)
{
	(void)vgl_fail_left_out("JSON", "json-c");
	return NULL;
}
#endif
