// SPDX-License-Identifier: MIT
/* Recognises what kind of sheet a file is, and passes it to its reader. */
#include <ctype.h>
#include <stdlib.h>

#include "file/unpack.h"
#include "sheet.h"

/* Aseprite's own files have this after their length. */
#define ASEPRITE_MAGIC "\xe0\xa5"
/* How far into a file its kind is looked for. */
#define SNIFF_BYTES 1024

/* Takes over the image, which may be NULL. */
static struct vgactl_sheet *sheet_of_image(struct vgactl_image *image)
{
	struct vgactl_sheet *sheet = image ? vgl_sheet_new(VGACTL_SHEET_STILL) : NULL;

	if (!sheet) {
		vgactl_image_free(image);
		return NULL;
	}
	sheet->image = image;
	if (vgl_sheet_add_frame(sheet, "",
				(struct vgactl_rect){ 0, 0, image->width, image->height }, 0) ||
	    vgl_sheet_end_frames(sheet, 0)) {
		vgactl_sheet_free(sheet);
		return NULL;
	}
	return sheet;
}

/* Returns the first character that is not white space, in UTF-8 or UTF-16. */
static char first_character(const char *data, size_t size)
{
	bool wide = is_utf16(data, size);
	size_t at = wide ? 2 : starts_with(data, size, UTF8_MARK) ? strlen(UTF8_MARK) : 0;

	while (at < size && (data[at] ? !!strchr(" \t\r\n", data[at]) : wide))
		at++;
	return at < size ? data[at] : 0;
}

static bool mentions(const char *data, size_t size, const char *text)
{
	return memmem(data, MIN(size, SNIFF_BYTES), text, strlen(text));
}

static struct vgactl_sheet *decode(const struct sheet_files *files, const char *path,
				   const char *data, size_t size)
{
	char first = first_character(data, size);

	/* The parser skips a comment, and gives the line of whatever else is out of place. */
	if (first == '{' ||
	    (isascii(first) && ispunct(first) && mentions(data, size, "\"frames\"")))
		return vgl_atlas_read(files, path, data, size);
	if (size > 4 && starts_with(data + 4, size - 4, ASEPRITE_MAGIC) &&
	    load_le32((const uint8_t *)data) == size)
		vgl_set_error(
			ENOTSUP,
			"%s: cannot read Aseprite's own format: export it with aseprite -b FILE --list-tags --sheet a.png --data a.json",
			path);
	else if (first == '<' &&
		 (mentions(data, size, "<TextureAtlas") || mentions(data, size, "<plist")))
		vgl_set_error(ENOTSUP, "%s: cannot read an atlas in XML: export it as JSON", path);
	else
		return sheet_of_image(vgactl_image_decode(data, size, path));
	return NULL;
}

struct vgactl_sheet *vgactl_sheet_decode(const struct vgactl_file *files, size_t count)
{
	if (!count) {
		vgl_set_error(EINVAL, "a sheet needs at least one file");
		return NULL;
	}
	if (files->image)
		return sheet_of_image(vgl_sheet_copy_image(files->image));
	return decode(&(struct sheet_files){ files, count }, files->name, files->data, files->size);
}

struct vgactl_sheet *vgactl_sheet_load(const char *path)
{
	size_t size;
	char *data = vgl_read_file(path, VGACTL_IMAGE_MAX_BYTES, &size);
	struct vgactl_sheet *sheet = data ? decode(&(struct sheet_files){ 0 }, path, data, size) :
					    NULL;

	free(data);
	return sheet;
}
