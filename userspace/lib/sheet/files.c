// SPDX-License-Identifier: MIT
/* Finds the files of a sheet, in the file system or among those that the caller gave. */
#include <stdlib.h>
#include <string.h>

#include "sheet.h"

static const struct vgactl_file *find_given(const struct sheet_files *files, const char *path)
{
	for (size_t i = 0; i < files->count; i++)
		if (!strcmp(files->given[i].name, path))
			return &files->given[i];
	vgl_set_error(ENOENT, "%s is not among the files given", path);
	return NULL;
}

char *vgl_sheet_read_file(const struct sheet_files *files, const char *path, size_t limit,
			  size_t *size)
{
	const struct vgactl_file *file;
	char *copy;

	if (!files->given)
		return vgl_read_file(path, limit, size);
	file = find_given(files, path);
	if (!file)
		return NULL;
	if (file->size > limit) {
		vgl_set_error(EFBIG, "%s: larger than the limit of %zu bytes", path, limit);
		return NULL;
	}
	*size = file->size;
	copy = vgl_alloc(file->size + 1, 1);
	return copy && file->size ? memcpy(copy, file->data, file->size) : copy;
}

struct vgactl_image *vgl_sheet_copy_image(const struct vgactl_image *image)
{
	const struct indexing *indexing = image->indexing;
	size_t count = (size_t)image->width * image->height;
	struct vgactl_image *copy = indexing ? vgactl_image_new_indexed(image->width, image->height,
									indexing->colors,
									indexing->count) :
					       vgactl_image_new(image->width, image->height);

	if (copy)
		memcpy(copy->pixels, image->pixels, sizeof(uint32_t) * count);
	if (copy && indexing)
		memcpy(copy->indexing->indexes, indexing->indexes, count);
	return copy;
}

struct vgactl_image *vgl_sheet_read_image(const struct sheet_files *files, const char *path)
{
	const struct vgactl_file *file;

	if (!files->given)
		return vgactl_image_load(path);
	file = find_given(files, path);
	if (!file)
		return NULL;
	return file->image ? vgl_sheet_copy_image(file->image) :
			     vgactl_image_decode(file->data, file->size, path);
}
