// SPDX-License-Identifier: MIT
/* Recognises what kind of sheet a file is, and passes it to its reader. */
#include <ctype.h>
#include <stdlib.h>

#include "file/image_decoders.h"
#include "sheet.h"

/* How far into a file its kind is looked for. */
#define SNIFF_BYTES 1024

static int add_frames(struct vgactl_sheet *sheet, const struct vgactl_image *image)
{
	for (int i = 0; i < vgactl_image_frame_count(image); i++) {
		struct vgactl_rect source;
		int duration = vgactl_image_get_frame(image, i, &source);

		if (vgl_sheet_add_frame(sheet, "", source, duration))
			return -1;
	}
	return vgl_sheet_end_frames(sheet, 0);
}

/* An animation is packed anew, since its image may be too large, or end in clear cells. */
static struct vgactl_sheet *sheet_of_frames(const struct vgactl_image *image, const char *path)
{
	bool animated = vgactl_image_frame_count(image) > 1;
	struct vgactl_sheet *sheet =
		vgl_sheet_new(animated ? VGACTL_SHEET_ANIMATED : VGACTL_SHEET_STILL);

	if (sheet && !add_frames(sheet, image) && !(animated && vgl_sheet_repack(sheet, image)))
		return sheet;
	vgl_set_error(errno, "%s: %s", path, vgactl_error());
	vgactl_sheet_free(sheet);
	return NULL;
}

static struct vgactl_sheet *decode_image(const char *path, const char *data, size_t size)
{
	struct vgactl_image *image =
		vgactl_image_decode_sized(data, size, path, 0, 0, VGACTL_IMAGE_FRAMES);
	struct vgactl_sheet *sheet = image ? sheet_of_frames(image, path) : NULL;

	if (sheet && !sheet->image)
		sheet->image = image;
	else
		vgactl_image_free(image);
	return sheet;
}

static struct vgactl_sheet *copy_image(const struct vgactl_file *file)
{
	struct vgactl_sheet *sheet = sheet_of_frames(file->image, file->name);

	if (sheet && !sheet->image && !(sheet->image = vgl_sheet_copy_image(file->image))) {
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

	/* Aseprite's own files start with their size, whose first byte can look like JSON's. */
	if (first == '{' && memchr(data, 0, size) && vgl_refuse_foreign((const void *)data, size)) {
		vgl_set_error(errno, "%s: %s", path, vgactl_error());
		return NULL;
	}
	/* The parser skips a comment, and gives the line of whatever else is out of place. */
	if (first == '{' ||
	    (isascii(first) && ispunct(first) && mentions(data, size, "\"frames\"")))
		return vgl_atlas_read(files, path, data, size);
	if (first != '<' ||
	    !(mentions(data, size, "<TextureAtlas") || mentions(data, size, "<plist")))
		return decode_image(path, data, size);
	vgl_set_error(ENOTSUP, "%s: cannot read an atlas in XML: export it as JSON", path);
	return NULL;
}

struct vgactl_sheet *vgactl_sheet_decode(const struct vgactl_file *files, size_t count)
{
	if (!count) {
		vgl_set_error(EINVAL, "a sheet needs at least one file");
		return NULL;
	}
	if (files->image)
		return copy_image(files);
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
