// SPDX-License-Identifier: MIT
/* The files that a map names. Each is read once. */
#include <stdlib.h>

#include "file/unpack.h"
#include "loader.h"

#define MAX_FILES 4096
#define FILE_URL "file://"
/* Tiled does not turn a photograph by its orientation tag. */
#define IMAGE_FLAGS VGACTL_IMAGE_AS_STORED

/* Takes out "." and "name/..", as Tiled does, so that one file has one name. */
static void tidy_path(char *path)
{
	char *start = path + (*path == '/'), *to = start, *fixed = start;
	const char *from = start;

	while (*from) {
		size_t length = strcspn(from, "/"), step = length + (from[length] == '/');
		bool up = length == 2 && !memcmp(from, "..", 2);

		if (up && to > fixed) {
			for (to--; to > fixed && to[-1] != '/';)
				to--;
		} else if (length > 1 || (length && *from != '.')) {
			memmove(to, from, step);
			to += step;
			fixed = up ? to : fixed;
		}
		from += step;
	}
	*to = 0;
}

const char *vgl_resolve(struct loader *loader, const struct node *node, const char *name)
{
	const struct node *root = node;
	char *joined, *path;

	while (root->parent)
		root = root->parent;
	if (!strncmp(name, FILE_URL "/", strlen(FILE_URL "/")))
		name += strlen(FILE_URL);
	joined = vgl_path_beside(root->path, name, strlen(name), "");
	path = joined ? vgl_pool_text(&loader->scratch, joined, strlen(joined)) : NULL;
	free(joined);
	if (!path)
		vgl_give_up(loader, node);
	tidy_path(path);
	return path;
}

struct named_file *vgl_named_file(struct loader *loader, const struct node *from, const char *path)
{
	struct named_file **link;
	uint32_t hash = 0;

	for (const char *at = path; *at; at++)
		hash = hash * 31 + (uint8_t)*at;
	link = &loader->named[hash % FILE_BUCKETS];
	while (*link && strcmp((*link)->path, path))
		link = &(*link)->next;
	if (!*link) {
		*link = vgl_scratch(loader, from, 1, sizeof(**link));
		(*link)->path = path;
	}
	return *link;
}

/* Sets *@file to the caller's file of that name, or to NULL if it is to come from the file system. */
static int find_file(struct loader *loader, const struct node *from, const char *path,
		     const struct vgactl_file **file)
{
	if (++loader->opened > MAX_FILES)
		vgl_refuse(loader, from, EFBIG, "over the limit of %d files", MAX_FILES);
	*file = NULL;
	for (size_t i = 0; i < loader->file_count && !*file; i++)
		if (!strcmp(loader->files[i].name, path))
			*file = &loader->files[i];
	if (loader->files && !*file)
		return vgl_fail(ENOENT, "%s is not among the files given", path);
	return 0;
}

/* A JavaScript map is JSON that starts a line, as the last argument of a call. */
static struct node *parse_script(struct pool *pool, const char *text, size_t size, const char *kind)
{
	const char *start = memmem(text, size, "\n{", 2), *end = memrchr(text, '}', size);

	if (start && end > start)
		return vgl_parse_json(pool, start, end + 1 - start, kind);
	vgl_set_error(EINVAL, "this JavaScript holds no Tiled %s", kind);
	return NULL;
}

static struct node *parse(struct pool *pool, const char *text, size_t size, const char *kind)
{
	size_t mark = starts_with(text, size, UTF8_MARK) ? strlen(UTF8_MARK) : 0, at = mark;
	bool wide = is_utf16(text, size);

	/* In UTF-16, which expat reads, every other byte of this is 0. */
	for (at += wide ? 2 : 0; at < size && (text[at] ? !!strchr(" \t\r\n", text[at]) : wide);)
		at++;
	if (size > VGACTL_MAP_MAX_BYTES)
		vgl_set_error(EFBIG, "larger than the limit of %d bytes", VGACTL_MAP_MAX_BYTES);
	else if (at == size)
		vgl_set_error(EINVAL, "the file is empty");
	else if (text[at] == '<')
		return vgl_parse_xml(pool, text, size);
	else if (starts_with(text + at, size - at, "(function"))
		return parse_script(pool, text, size, kind);
	else if (text[at] != '{')
		vgl_set_error(EINVAL, "not a Tiled %s, in XML or JSON", kind);
	else if (wide)
		vgl_set_error(EINVAL, "this is UTF-16: save it as UTF-8");
	else
		return vgl_parse_json(pool, text + mark, size - mark, kind);
	return NULL;
}

static const struct node *read_document(struct loader *loader, const struct node *from,
					const char *path, const char *kind)
{
	const struct vgactl_file *file;
	struct node *root;
	size_t size;
	void *own;

	if (find_file(loader, from, path, &file))
		return NULL;
	size = file ? file->size : 0;
	own = file ? NULL : vgl_read_file(path, VGACTL_MAP_MAX_BYTES, &size);
	if (!file && !own)
		return NULL;
	root = parse(&loader->scratch, file ? file->data : own, size, kind);
	free(own);
	if (root)
		root->path = path;
	else
		vgl_set_error(errno, "%s: %s", path, vgactl_error());
	return root;
}

const struct node *vgl_open_document(struct loader *loader, const struct node *from,
				     const char *path, const char *kind)
{
	struct named_file *file = vgl_named_file(loader, from, path);

	file->document = file->document ?: read_document(loader, from, path, kind);
	if (!file->document || is_named(file->document, kind))
		return file->document;
	vgl_set_error(EINVAL, "%s: this is a '%.40s', not a Tiled %s", path, file->document->name,
		      kind);
	return NULL;
}

static struct vgactl_image *read_image(struct loader *loader, const struct node *from,
				       const char *path)
{
	const struct vgactl_file *file;
	struct vgactl_image *copy;

	if (find_file(loader, from, path, &file))
		return NULL;
	if (!file)
		return vgactl_image_load_sized(path, 0, 0, IMAGE_FLAGS);
	if (!file->image)
		return vgactl_image_decode_sized(file->data, file->size, path, 0, 0, IMAGE_FLAGS);
	copy = vgactl_image_new(file->image->width, file->image->height);
	if (copy)
		memcpy(copy->pixels, file->image->pixels,
		       sizeof(uint32_t) * copy->width * copy->height);
	return copy;
}

static struct vgactl_image *read_embedded(struct loader *loader, const struct node *data)
{
	size_t size;
	const uint8_t *bytes = vgl_get_base64(loader, data, &size);

	return vgactl_image_decode_sized(bytes, size, "the embedded image", 0, 0, IMAGE_FLAGS);
}

void vgl_add_sheet(struct loader *loader, const struct node *node, struct sheet *sheet)
{
	int count = sheet->image->width * sheet->image->height;

	sheet->next = loader->map->sheets;
	loader->map->sheets = sheet;
	loader->pixels += count;
	if (loader->pixels > VGACTL_IMAGE_MAX_PIXELS)
		vgl_refuse(loader, node, EFBIG, "the map's images are over the limit of %d pixels",
			   VGACTL_IMAGE_MAX_PIXELS);
	for (int i = 0; sheet->key && i < count; i++)
		if (sheet->image->pixels[i] == sheet->key)
			sheet->image->pixels[i] = 0;
}

/* A @file with no path stands for the node's own data. */
static struct sheet *read_sheet(struct loader *loader, const struct node *node,
				struct named_file *file, uint32_t key)
{
	struct sheet *sheet = vgl_keep(loader, node, 1, sizeof(*sheet));

	sheet->key = key;
	sheet->image = file->path ? read_image(loader, node, file->path) :
				    read_embedded(loader, vgl_node_child(node, "data"));
	if (!sheet->image) {
		file->lack = vgl_note_lack(loader, node);
		return NULL;
	}
	vgl_add_sheet(loader, node, sheet);
	sheet->next_of_file = file->sheets;
	file->sheets = sheet;
	return sheet;
}

struct region vgl_open_image(struct loader *loader, const struct node *owner,
			     const struct lack **lack)
{
	const struct node *node = vgl_node_child(owner, "image");
	const char *source = vgl_node_get(node, "source");
	struct named_file embedded = { 0 }, *file = &embedded;
	struct sheet *sheet;
	uint32_t key;

	if (source && *source)
		file = vgl_named_file(loader, node, vgl_resolve(loader, node, source));
	else if (!vgl_node_child(node, "data"))
		return (struct region){ 0 };
	key = vgl_get_color(loader, node, "trans", 0);

	for (sheet = file->sheets; sheet && sheet->key != key;)
		sheet = sheet->next_of_file;
	if (!sheet && !file->lack)
		sheet = read_sheet(loader, node, file, key);
	if (sheet)
		return (struct region){ sheet->image, 0, 0, sheet->image->width,
					sheet->image->height };
	*lack = file->lack;
	return (struct region){ 0 };
}
