// SPDX-License-Identifier: MIT
/* The files that a map names. Each is read once. */
#include <stdlib.h>

#include "file/unpack.h"
#include "loader.h"

#define MAX_FILES 4096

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
	const char *slash;
	size_t length;
	char *path;

	while (root->parent)
		root = root->parent;
	slash = strrchr(root->path, '/');
	length = slash && *name != '/' ? slash + 1 - root->path : 0;

	path = vgl_scratch(loader, node, length + strlen(name) + 1, 1);
	memcpy(path, root->path, length);
	for (; *name; name++)
		path[length++] = *name == '\\' ? '/' : *name;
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

/* Returns the caller's file of that name, or NULL if it is to come from the file system. */
static const struct vgactl_file *find_file(struct loader *loader, const struct node *from,
					   const char *path)
{
	if (++loader->opened > MAX_FILES)
		vgl_refuse(loader, from, EFBIG, "over the limit of %d files", MAX_FILES);
	if (!loader->files)
		return NULL;
	for (size_t i = 0; i < loader->file_count; i++)
		if (!strcmp(loader->files[i].name, path))
			return &loader->files[i];
	vgl_refuse(loader, from, ENOENT, "%s is not among the files given", path);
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
	const struct vgactl_file *file = find_file(loader, from, path);
	size_t size = file ? file->size : 0;
	void *own = file ? NULL : vgl_read_file(path, VGACTL_MAP_MAX_BYTES, &size);
	struct node *root;

	if (!file && !own)
		vgl_give_up(loader, from);
	root = parse(&loader->scratch, file ? file->data : own, size, kind);
	free(own);
	if (!root)
		vgl_refuse(loader, from, errno, "%s: %s", path, vgactl_error());
	root->path = path;
	return root;
}

const struct node *vgl_open_document(struct loader *loader, const struct node *from,
				     const char *path, const char *kind)
{
	struct named_file *file = vgl_named_file(loader, from, path);

	file->document = file->document ?: read_document(loader, from, path, kind);
	if (!is_named(file->document, kind))
		vgl_refuse(loader, from, EINVAL, "%s: this is a '%.40s', not a Tiled %s", path,
			   file->document->name, kind);
	return file->document;
}

static struct vgactl_image *read_image(const struct vgactl_file *file, const char *path)
{
	struct vgactl_image *copy;

	if (!file)
		return vgactl_image_load(path);
	if (!file->image)
		return vgactl_image_decode(file->data, file->size, path);
	copy = vgactl_image_new(file->image->width, file->image->height);
	if (copy)
		memcpy(copy->pixels, file->image->pixels,
		       sizeof(uint32_t) * copy->width * copy->height);
	return copy;
}

static struct sheet *add_sheet(struct loader *loader, const struct node *node,
			       struct named_file *file, uint32_t key)
{
	struct sheet *sheet = vgl_keep(loader, node, 1, sizeof(*sheet));
	int count;

	sheet->key = key;
	sheet->image = read_image(find_file(loader, node, file->path), file->path);
	if (!sheet->image)
		vgl_give_up(loader, node);
	sheet->next = loader->map->sheets;
	loader->map->sheets = sheet;
	sheet->next_of_file = file->sheets;
	file->sheets = sheet;

	count = sheet->image->width * sheet->image->height;
	loader->pixels += count;
	if (loader->pixels > VGACTL_IMAGE_MAX_PIXELS)
		vgl_refuse(loader, node, EFBIG, "the map's images are over the limit of %d pixels",
			   VGACTL_IMAGE_MAX_PIXELS);
	for (int i = 0; key && i < count; i++)
		if (sheet->image->pixels[i] == key)
			sheet->image->pixels[i] = 0;
	return sheet;
}

struct region vgl_open_image(struct loader *loader, const struct node *owner)
{
	const struct node *node = vgl_node_child(owner, "image");
	const char *source = vgl_node_get(node, "source");
	struct named_file *file;
	struct sheet *sheet;
	uint32_t key;

	if (vgl_node_child(node, "data"))
		vgl_refuse(loader, node, ENOTSUP, "an embedded image is not read: use a file");
	if (!source || !*source)
		return (struct region){ 0 };
	file = vgl_named_file(loader, node, vgl_resolve(loader, node, source));
	key = vgl_get_color(loader, node, "trans", 0);

	for (sheet = file->sheets; sheet && sheet->key != key;)
		sheet = sheet->next_of_file;
	sheet = sheet ?: add_sheet(loader, node, file, key);
	return (struct region){ sheet->image, 0, 0, sheet->image->width, sheet->image->height };
}
