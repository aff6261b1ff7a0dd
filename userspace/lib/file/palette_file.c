// SPDX-License-Identifier: MIT
/* Recognises a palette file's format, and reads the two binary ones. */
#include <stdlib.h>

#include "palette_file.h"

#define RIFF_HEADER_SIZE 12
#define RIFF_CHUNK_HEAD 8
#define RIFF_ENTRY_SIZE 4 /* red, green, blue and flags; before them a version and a count */

/* Adobe's colour table is 256 triples. A count and a transparent index may follow. */
#define ACT_SIZE (3 * VGACTL_PALETTE_SIZE)
#define ACT_LONG_SIZE (ACT_SIZE + 4)

static bool is_riff_palette(const uint8_t *data, size_t size)
{
	return size >= RIFF_HEADER_SIZE && starts_with(data, size, "RIFF") &&
	       !memcmp(data + 8, "PAL ", 4);
}

/* Writers disagree on the length of the chunk with the colours, so only its count is used. */
static int read_riff(struct color_list *list, const uint8_t *data, size_t size)
{
	uint64_t at = RIFF_HEADER_SIZE;

	while (at + RIFF_CHUNK_HEAD <= size && memcmp(data + at, "data", 4))
		at += RIFF_CHUNK_HEAD + DIV_ROUND_UP((uint64_t)load_le32(data + at + 4), 2) * 2;
	at += RIFF_CHUNK_HEAD + RIFF_ENTRY_SIZE;
	if (at > size || at + RIFF_ENTRY_SIZE * load_le16(data + at - 2) > size)
		return vgl_fail(EINVAL, "damaged RIFF palette: the file is cut short");
	for (int left = load_le16(data + at - 2); left; left--, at += RIFF_ENTRY_SIZE)
		if (add_color(list, load_rgb(data + at)))
			return -1;
	return 0;
}

/* Whether it has lines, and no other control characters. In UTF-16, every other byte is 0. */
static bool is_text(const uint8_t *data, size_t size)
{
	bool wide = is_utf16(data, size), lines = false;

	for (size_t i = wide ? 2 + (data[0] == 0xfe) : 0; i < size; i += 1 + wide) {
		bool ends_line = data[i] == '\n' || data[i] == '\r';

		if (data[i] < ' ' && data[i] != '\t' && !ends_line)
			return false;
		lines |= ends_line;
	}
	return lines;
}

/* It has no magic, so its first colours can look like a short one of another format. */
static bool is_act(const uint8_t *data, size_t size)
{
	return (size == ACT_SIZE || size == ACT_LONG_SIZE) && !is_text(data, size) &&
	       !starts_with(data, size, "\x89PNG") && !starts_with(data, size, "GIF8") &&
	       !starts_with(data, size, "RIFF") && !starts_with(data, size, "ASEF");
}

static int read_act(struct color_list *list, const uint8_t *data, size_t size)
{
	int count = size == ACT_LONG_SIZE ? data[ACT_SIZE] << 8 | data[ACT_SIZE + 1] : 0;

	if (!count || count == UINT16_MAX)
		count = VGACTL_PALETTE_SIZE;
	if (count > VGACTL_PALETTE_SIZE)
		return vgl_fail(EINVAL, "damaged Adobe colour table: it counts %d colours", count);
	for (int i = 0; i < count; i++)
		add_color(list, load_rgb(data + 3 * i));
	return 0;
}

static int read_palette(struct color_list *list, const uint8_t *data, size_t size)
{
	if (is_riff_palette(data, size))
		return read_riff(list, data, size);
	if (is_act(data, size))
		return read_act(list, data, size);
	if (!vgl_palette_from_text(list, data, size))
		return 0;
	/* Text has no magic either, so other formats are named only once it has failed. */
	if (vgl_refuse_foreign(data, size) || is_utf16(data, size) || is_text(data, size) ||
	    !memchr(data, 0, size))
		return -1;
	return vgl_fail(EINVAL, "it has NUL bytes, so it is not UTF-8 text, and it is not a RIFF "
				"palette, an Adobe colour table or an image");
}

int vgactl_palette_decode(const void *data, size_t size, const char *name, uint32_t *colors)
{
	struct color_list list = { 0 };
	struct vgactl_image *image = NULL;
	int ret;

	if (vgl_is_image(data, size)) {
		image = vgactl_image_decode_sized(data, size, name, 0, 0, VGACTL_IMAGE_FRAMES);
		if (!image && !is_act(data, size))
			return -1;
	}
	ret = image ? vgl_palette_from_image(&list, image) : read_palette(&list, data, size);
	vgactl_image_free(image);
	if (ret)
		return vgl_fail(errno, "%s: %s", name, vgactl_error());
	if (!list.count)
		return vgl_fail(EINVAL, "%s: there are no colours in it", name);
	memcpy(colors, list.colors, list.count * sizeof(*colors));
	return list.count;
}

int vgactl_palette_load(const char *path, uint32_t *colors)
{
	size_t size;
	void *data = vgl_read_file(path, VGACTL_IMAGE_MAX_BYTES, &size);
	int count;

	if (!data)
		return -1;
	if (size <= VGACTL_PALETTE_MAX_BYTES || vgl_is_image(data, size))
		count = vgactl_palette_decode(data, size, path, colors);
	else if (vgl_refuse_foreign(data, size))
		count = vgl_fail(errno, "%s: %s", path, vgactl_error());
	else
		count = vgl_fail(EFBIG, "%s: larger than the limit of %d bytes", path,
				 VGACTL_PALETTE_MAX_BYTES);
	free(data);
	return count;
}
