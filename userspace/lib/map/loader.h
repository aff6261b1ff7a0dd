/* SPDX-License-Identifier: MIT */
/*
 * Reading a map from its nodes. All that is allocated belongs to one of two pools, so a failure
 * can jump straight out: no function here that takes the loader returns after one.
 */
#ifndef VGL_LOADER_H
#define VGL_LOADER_H

#include <setjmp.h>
#include <string.h>

#include "map.h"
#include "node.h"

#define FILE_BUCKETS 256

/* A path that the map has named, and what has been made of that file so far. */
struct named_file {
	struct named_file *next; /* in its bucket */
	const char *path;
	const struct node *document;
	const struct tileset *tileset; /* if the map has it twice, the one with the higher IDs */
	const struct lack *lack; /* if it could not be read */
	struct sheet *sheets; /* one for each transparent colour */
};

struct loader {
	struct vgactl_map *map;
	struct pool scratch; /* freed when the map has been read */
	jmp_buf escape;

	const struct vgactl_file *files; /* or NULL for the file system */
	size_t file_count;
	struct named_file *named[FILE_BUCKETS]; /* a hash table */

	const struct vgactl_map_object **next_object;
	struct fonts *fonts; /* or NULL before the first text object */
	bool infinite;
	int warning_count;
	uint64_t cells, tiles, pixels, opened,
		text_bytes; /* totals so far, which are held to the limits */
};

#define BLANKS " \t\r\n"

static inline bool is_blank(char c)
{
	return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

static inline bool is_named(const struct node *node, const char *name)
{
	return !strcmp(node->name, name);
}

/* loader.c: a message starts with the node's file, line and name. */
void vgl_refuse(struct loader *loader, const struct node *node, int number, const char *format, ...)
	__attribute__((noreturn)) __attribute__((format(printf, 4, 5)));
/* Like vgl_refuse(), with the library's last error as the message. @node may be NULL. */
void vgl_give_up(struct loader *loader, const struct node *node) __attribute__((noreturn));
void vgl_warn(struct loader *loader, const struct node *node, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
/* Warns of the library's last error, and keeps it. A limit, or a want of memory, is refused. */
const struct lack *vgl_note_lack(struct loader *loader, const struct node *node);

/* vgl_keep*() allocate for the life of the map, and vgl_scratch() until it has been read. */
void *vgl_keep(struct loader *loader, const struct node *node, size_t count, size_t size);
const char *vgl_keep_text(struct loader *loader, const struct node *node, const char *text);
void *vgl_scratch(struct loader *loader, const struct node *node, size_t count, size_t size);

/* Attributes. One that is missing or empty gives the fallback, or is refused if that is REQUIRED. */
#define REQUIRED INT64_MIN
int64_t vgl_get_int(struct loader *loader, const struct node *node, const char *name, int64_t min,
		    int64_t max, int64_t fallback);
double vgl_get_real(struct loader *loader, const struct node *node, const char *name, double min,
		    double max, double fallback);
double vgl_get_position(struct loader *loader, const struct node *node, const char *name);
bool vgl_get_bool(struct loader *loader, const struct node *node, const char *name, bool fallback);
uint32_t vgl_get_color(struct loader *loader, const struct node *node, const char *name,
		       uint32_t fallback);
/* The index of its value in @choices, which ends with NULL; 0 if it is missing. */
int vgl_get_choice(struct loader *loader, const struct node *node, const char *name,
		   const char *const *choices);
/* These two return text that lasts as long as the map, or "" if the attribute is missing. */
const char *vgl_get_text(struct loader *loader, const struct node *node, const char *name);
const char *vgl_get_class(struct loader *loader, const struct node *node);
/* The bytes that a node's text stands for in base64, as scratch memory. */
uint8_t *vgl_get_base64(struct loader *loader, const struct node *node, size_t *size);

/* @color is not premultiplied. */
static inline uint32_t make_tint(uint32_t color, double opacity)
{
	return argb_scale(argb_premultiply(color), opacity * 255 + 0.5);
}

/* open.c: @name is as it stands in the node's file. */
const char *vgl_resolve(struct loader *loader, const struct node *node, const char *name);
/* The entry for a resolved path, which is added if it is new. */
struct named_file *vgl_named_file(struct loader *loader, const struct node *from, const char *path);
/* @from names the file, or is NULL for the map. NULL if it is unreadable, or is not a @kind. */
const struct node *vgl_open_document(struct loader *loader, const struct node *from,
				     const char *path, const char *kind);
/*
 * Gives a region that covers the node's <image>. Its image is NULL if the node has none, or if that
 * cannot be read, in which case there is a warning and *@lack is set.
 */
struct region vgl_open_image(struct loader *loader, const struct node *owner,
			     const struct lack **lack);
/* Gives @sheet, whose image has been made, to the map, and counts it against the limit. */
void vgl_add_sheet(struct loader *loader, const struct node *node, struct sheet *sheet);

/* read_*.c */
const struct tileset *vgl_read_tileset(struct loader *loader, const struct node *node,
				       uint32_t first_id);
/* Refuses the map if the picture of a cell that it shows could not be read. */
void vgl_need_picture(struct loader *loader, uint32_t cell);
void vgl_read_layers(struct loader *loader, const struct node *parent, int group);
void vgl_read_cells(struct loader *loader, const struct node *node, struct layer *layer);
void vgl_read_objects(struct loader *loader, const struct node *node, int layer);
/* Gives a node its template, if it names one; and gives its tile, in the map's IDs, or 0. */
void vgl_attach_template(struct loader *loader, struct node *node);
uint32_t vgl_read_object_tile(struct loader *loader, const struct node *node);
/* Each fills in a stamp's piece for the object, whose top left is @at; false if nothing shows. */
bool vgl_stamp_tile(struct loader *loader, const struct node *node,
		    const struct vgactl_map_object *object, struct vgactl_map_point at,
		    struct stamp *stamp);
bool vgl_stamp_text(struct loader *loader, const struct node *node,
		    const struct vgactl_map_object *object, struct vgactl_map_point at,
		    double opacity, struct stamp *stamp);
/* The node's own properties, followed by @inherited. */
const struct vgactl_map_property *vgl_read_properties(struct loader *loader,
						      const struct node *node,
						      const struct vgactl_map_property *inherited);

#endif
