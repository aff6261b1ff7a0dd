// SPDX-License-Identifier: MIT
/* Finds the orientation tag in each of the places where cameras and editors put it. */
#include <ctype.h>
#include <stdlib.h>

#include "orientation.h"
#include "unpack.h"

#define EXIF_HEADER_SIZE 6
#define TIFF_ENTRY_SIZE 12
#define TIFF_ORIENTATION 0x0112
#define TIFF_BYTE 1
#define TIFF_LONG 4
#define TIFF_SIGNED_LONG 9

#define XMP_ORIENTATION "tiff:Orientation"
#define MAX_TEXT (1 << 20)

static void note(int *tag, uint32_t orientation)
{
	if (!*tag && orientation <= 8)
		*tag = orientation;
}

/* Reads a number in the byte order of this TIFF block; 0 past its end. */
static uint32_t tiff_number(const uint8_t *tiff, size_t size, uint64_t at, int bytes)
{
	uint32_t value = 0;

	for (int i = 0; i < bytes && at + bytes <= size; i++)
		value = value << 8 | tiff[at + (tiff[0] == 'M' ? i : bytes - 1 - i)];
	return value;
}

/* The standard asks for a 16-bit number, but writers use other widths too. */
static int tiff_bytes(uint32_t type)
{
	return type == TIFF_BYTE ? 1 : type == TIFF_LONG || type == TIFF_SIGNED_LONG ? 4 : 2;
}

static uint32_t tiff_orientation(const uint8_t *tiff, size_t size)
{
	uint64_t directory = tiff_number(tiff, size, 4, 4), entry = directory + 2;

	for (int left = tiff_number(tiff, size, directory, 2); left && entry < size; left--) {
		if (tiff_number(tiff, size, entry, 2) == TIFF_ORIENTATION)
			return tiff_number(tiff, size, entry + 8,
					   tiff_bytes(tiff_number(tiff, size, entry + 2, 2)));
		entry += TIFF_ENTRY_SIZE;
	}
	return 0;
}

void vgl_orientation_from_exif(struct orientation_tags *tags, const uint8_t *data, size_t size)
{
	while (size >= EXIF_HEADER_SIZE && starts_with(data, size, "Exif")) {
		data += EXIF_HEADER_SIZE;
		size -= EXIF_HEADER_SIZE;
	}
	if (starts_with(data, size, "II") || starts_with(data, size, "MM"))
		note(&tags->exif, tiff_orientation(data, size));
}

/* Takes a text that starts with one digit. */
static void note_digit(int *tag, const uint8_t *at, const uint8_t *end)
{
	if (at < end && isdigit(*at) && (at + 1 == end || !isdigit(at[1])))
		note(tag, *at - '0');
}

/* The property is either an attribute or an element. */
void vgl_orientation_from_xmp(struct orientation_tags *tags, const uint8_t *data, size_t size)
{
	const uint8_t *at = memmem(data, size, XMP_ORIENTATION, strlen(XMP_ORIENTATION));

	if (!at)
		return;
	for (at += strlen(XMP_ORIENTATION); at < data + size && strchr("=>\"' \t\r\n", *at); at++)
		;
	note_digit(&tags->other, at, data + size);
}

/* ImageMagick's text for a block of bytes has a name, a length, and then the bytes in hex. */
static size_t decode_profile(char *text)
{
	char *at = text + strspn(text, "\n");
	size_t size = 0;

	strtoul(at + strcspn(at, "\n"), &at, 10);
	for (;; at += 2) {
		at += strspn(at, " \r\n");
		if (!isxdigit((uint8_t)at[0]) || !isxdigit((uint8_t)at[1]))
			return size;
		text[size++] = strtoul((char[]){ at[0], at[1], 0 }, NULL, 16);
	}
}

static const uint8_t *after_string(const uint8_t *at, const uint8_t *end)
{
	return at < end ? at + MIN(strnlen((const char *)at, end - at) + 1, (size_t)(end - at)) :
			  end;
}

/* Copies the text of a tEXt, zTXt or iTXt chunk, from after its keyword. Returns its length. */
static int unpack_text(uint8_t kind, const uint8_t *at, const uint8_t *end, uint8_t *text)
{
	bool packed = kind == 'z';

	if (end - at < (kind == 't' ? 1 : 2))
		return -1;
	if (kind == 'i') {
		packed = *at;
		/* After the flag and the method come a language and a translated keyword. */
		at = after_string(after_string(at + 2, end), end);
	} else if (packed) {
		at++;
	}
	if (packed)
		return vgl_inflate(at, end - at, text, MAX_TEXT);
	memcpy(text, at, MIN(end - at, MAX_TEXT));
	return MIN(end - at, MAX_TEXT);
}

static void read_digit(struct orientation_tags *tags, const uint8_t *data, size_t size)
{
	note_digit(&tags->other, data, data + size);
}

static void read_png_text(struct orientation_tags *tags, uint8_t kind, const uint8_t *data,
			  size_t size)
{
	static const struct {
		const char *keyword;
		bool in_hex;
		void (*read)(struct orientation_tags *tags, const uint8_t *data, size_t size);
	} texts[] = {
		{ "XML:com.adobe.xmp", false, vgl_orientation_from_xmp },
		{ "exif:Orientation", false, read_digit },
		{ "Raw profile type exif", true, vgl_orientation_from_exif },
		{ "Raw profile type APP1", true, vgl_orientation_from_exif },
		{ "Raw profile type xmp", true, vgl_orientation_from_xmp },
	};

	for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
		const uint8_t *end = data + size;
		uint8_t *text;
		int length;

		/* Each is unpacked only once, so that many of them cannot take long. */
		if (!starts_with(data, size, texts[i].keyword) || tags->texts_read & 1 << i)
			continue;
		tags->texts_read |= 1 << i;
		text = calloc(MAX_TEXT + 1, 1);
		length = text ? unpack_text(kind, after_string(data, end), end, text) : -1;
		if (length > 0)
			texts[i].read(tags, text,
				      texts[i].in_hex ? decode_profile((char *)text) :
							(size_t)length);
		free(text);
	}
}

void vgl_orientation_from_png(struct orientation_tags *tags, const uint8_t *type,
			      const uint8_t *data, size_t size)
{
	if (!memcmp(type, "eXIf", 4) || !memcmp(type, "exIf", 4))
		vgl_orientation_from_exif(tags, data, size);
	else if (!memcmp(type, "orNT", 4) && size == 1) /* ImageMagick's own */
		note(&tags->other, *data);
	else if (!memcmp(type, "tEXt", 4) || !memcmp(type, "zTXt", 4) || !memcmp(type, "iTXt", 4))
		read_png_text(tags, *type, data, size);
}

struct vgactl_image *vgl_upright_new(int width, int height, int orientation, struct placement *to)
{
	bool sideways = is_sideways(orientation);
	struct vgactl_image *image = sideways ? vgactl_image_new(height, width) :
						vgactl_image_new(width, height);
	/* The file's first pixel goes top left, top right, bottom right or bottom left. */
	int corner = (orientation - 1) % 4;
	bool from_right = corner == 1 || corner == 2, from_bottom = corner >= 2;
	ptrdiff_t across = from_right ? -1 : 1, down;

	if (!image)
		return NULL;
	down = from_bottom ? -image->width : image->width;
	*to = (struct placement){
		.first = from_right * (image->width - 1) +
			 from_bottom * (image->height - 1) * image->width,
		.step_x = sideways ? down : across,
		.step_y = sideways ? across : down,
	};
	return image;
}
