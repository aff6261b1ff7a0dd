// SPDX-License-Identifier: MIT
/*
 * Reads the JSON that Aseprite and TexturePacker write beside an image.
 *
 * A pack is one image with its frames, which are an object by name or an array. An atlas has
 * several if it lists them in "textures", or names other files in "related_multi_packs". All the
 * frames are read and laid out first, so that only one pack's image is in memory at a time.
 */
#include <stdlib.h>

#include "file/unpack.h"
#include "sheet.h"

#ifdef HAVE_JSON
#include "atlas.h"

#define MAX_DEPTH 32

struct document {
	char *path;
	json_object *root;
	struct frame_range frames;
};

struct pack {
	const struct document *document;
	json_object *meta; /* the object that has "image" and "size" */
	int end; /* the first frame of the next pack */
};

struct atlas {
	const struct sheet_files *files;
	struct vgactl_sheet *sheet;
	struct piece *pieces; /* one for each frame */
	json_object *numbers; /* of the frames, by name */
	size_t bytes; /* of JSON, so far */
	struct document documents[VGACTL_SHEET_MAX_PACKS];
	struct pack packs[VGACTL_SHEET_MAX_PACKS];
	int document_count, pack_count;
};

static int blame_file(const char *path)
{
	return vgl_fail(errno, "%s: %s", path, vgactl_error());
}

static int blame_frame(int number, const char *name)
{
	return vgl_fail(errno, "frame %d, '%.*s': %s", number, EXCERPT(name), vgactl_error());
}

static int add_frame(struct atlas *atlas, const char *name, json_object *frame)
{
	int number = sheet_count(atlas->sheet, SHEET_FRAMES);
	struct piece piece;
	json_object *value;

	if (vgl_atlas_add_frame(atlas->sheet, name, frame, &piece))
		return blame_frame(number, name);
	atlas->pieces[number] = piece;
	if (member(atlas->numbers, name))
		return 0;
	value = json_object_new_int(number);
	if (!value || json_object_object_add(atlas->numbers, name, value)) {
		json_object_put(value);
		return vgl_fail(ENOMEM, "out of memory");
	}
	return 0;
}

static int add_pack(struct atlas *atlas, const struct document *document, json_object *frames,
		    json_object *meta)
{
	if (atlas->pack_count == VGACTL_SHEET_MAX_PACKS)
		return vgl_fail(EFBIG, "over a sheet's limit of %d images", VGACTL_SHEET_MAX_PACKS);
	if (json_object_is_type(frames, json_type_object)) {
		json_object_object_foreach(frames, name, frame)
			if (add_frame(atlas, name, frame))
				return -1;
	} else if (!json_object_is_type(frames, json_type_array)) {
		return vgl_fail(
			EINVAL,
			"not an atlas of Aseprite or TexturePacker, since it has no \"frames\"");
	}
	for (size_t i = 0; i < length_of(frames); i++) {
		json_object *frame = json_object_array_get_idx(frames, i);

		if (add_frame(atlas, json_object_get_string(member(frame, "filename")) ?: "",
			      frame))
			return -1;
	}
	atlas->packs[atlas->pack_count++] =
		(struct pack){ document, meta, sheet_count(atlas->sheet, SHEET_FRAMES) };
	return 0;
}

/* Of members with one name json-c keeps only the last, and tags would then count wrongly. */
static int check_none_lost(json_object *root, const char *text, size_t size)
{
	static const char key[] = "\"spriteSourceSize\"";
	json_object *frames = member(root, "frames");
	const char *at = text;
	int written = 0;

	if (!json_object_is_type(frames, json_type_object) ||
	    !length_of(member(member(root, "meta"), "frameTags")))
		return 0;
	while ((at = memmem(at + 1, text + size - at - 1, key, strlen(key))))
		written++;
	if (written > json_object_object_length(frames))
		return vgl_fail(EINVAL, "several frames have one name: export them as an array");
	return 0;
}

static int add_packs(struct atlas *atlas, struct document *document, const char *text, size_t size)
{
	size_t mark = starts_with(text, size, UTF8_MARK) ? strlen(UTF8_MARK) : 0;
	json_object *root, *textures;

	atlas->bytes += size;
	if (atlas->bytes > VGACTL_SHEET_MAX_BYTES)
		return vgl_fail(EFBIG, "over a sheet's limit of %d bytes of JSON",
				VGACTL_SHEET_MAX_BYTES);
	if (is_utf16(text, size))
		return vgl_fail(EINVAL, "this is UTF-16: save it as UTF-8");
	root = document->root = vgl_json_parse(text + mark, size - mark, MAX_DEPTH);
	if (!root || check_none_lost(root, text, size))
		return -1;

	textures = member(root, "textures");
	if (!length_of(textures))
		return add_pack(atlas, document, member(root, "frames"), member(root, "meta"));
	for (size_t i = 0; i < length_of(textures); i++) {
		json_object *texture = json_object_array_get_idx(textures, i);

		if (add_pack(atlas, document, member(texture, "frames"), texture))
			return -1;
	}
	return 0;
}

/* Takes over @path, which may be NULL. With no @text, it reads the file. */
static int add_document(struct atlas *atlas, char *path, const char *text, size_t size)
{
	struct document *document = &atlas->documents[atlas->document_count++];
	char *own = NULL;
	int ret;

	document->path = path;
	if (path && !text)
		text = own = vgl_sheet_read_file(atlas->files, path, VGACTL_SHEET_MAX_BYTES, &size);
	if (!path || !text)
		return -1;
	document->frames.first = sheet_count(atlas->sheet, SHEET_FRAMES);
	ret = add_packs(atlas, document, text, size) ? blame_file(path) : 0;
	document->frames.count = sheet_count(atlas->sheet, SHEET_FRAMES) - document->frames.first;
	free(own);
	return ret;
}

static int add_related(struct atlas *atlas)
{
	const struct document *first = atlas->documents;
	json_object *names = member(member(first->root, "meta"), "related_multi_packs");

	if (length_of(names) >= VGACTL_SHEET_MAX_PACKS)
		return vgl_fail(EFBIG, "%s: over a sheet's limit of %d images", first->path,
				VGACTL_SHEET_MAX_PACKS);
	for (size_t i = 0; i < length_of(names); i++) {
		const char *name = json_object_get_string(json_object_array_get_idx(names, i)) ?:
												 "";
		char *path = vgl_path_beside(first->path, name, strlen(name), "");

		if (path && !strcmp(path, first->path))
			free(path);
		else if (add_document(atlas, path, NULL, 0))
			return blame_file(first->path);
	}
	return 0;
}

static struct vgactl_image *read_beside(const struct atlas *atlas, const struct pack *pack,
					const char *name, int length, const char *suffix)
{
	char *path = vgl_path_beside(pack->document->path, name, length, suffix);
	struct vgactl_image *image = path ? vgl_sheet_read_image(atlas->files, path) : NULL;

	free(path);
	return image;
}

static const char *last_component(const char *path)
{
	const char *name = path;

	for (; *path; path++)
		if (*path == '/' || *path == '\\')
			name = path + 1;
	return name;
}

/* Games name the image themselves, so many an atlas has been renamed without a change to its text. */
static struct vgactl_image *read_namesake(const struct atlas *atlas, const struct pack *pack)
{
	const char *name = last_component(pack->document->path), *dot = strrchr(name, '.');
	struct vgactl_image *image =
		read_beside(atlas, pack, name, dot ? dot - name : (int)strlen(name), ".png");
	json_object *size = member(pack->meta, "size");

	if (!image || !size ||
	    (json_object_get_int(member(size, "w")) == image->width &&
	     json_object_get_int(member(size, "h")) == image->height))
		return image;
	vgactl_image_free(image);
	vgl_set_error(EINVAL, "it names no image that exists, and its own PNG has another size");
	return NULL;
}

static struct vgactl_image *read_pack_image(const struct atlas *atlas, const struct pack *pack)
{
	const char *name = json_object_get_string(member(pack->meta, "image")) ?: "";
	const char *last = last_component(name);
	struct vgactl_image *image;

	if (!*last)
		return read_namesake(atlas, pack);
	image = read_beside(atlas, pack, name, strlen(name), "");
	/* Older versions of Aseprite write the whole path on the artist's computer. */
	if (!image && errno == ENOENT && last != name)
		image = read_beside(atlas, pack, last, strlen(last), "");
	if (image || errno != ENOENT || atlas->pack_count > atlas->document_count)
		return image;
	/* If this fails too, the file that is named is the one to complain of. */
	return read_namesake(atlas, pack) ?: read_beside(atlas, pack, name, strlen(name), "");
}

/* What a piece covers in its pack's image. */
static struct box stored_box(const struct piece *piece)
{
	const struct vgactl_rect *from = &piece->from;

	return (struct box){ from->x, from->y,
			     from->x + (piece->turned ? from->height : from->width),
			     from->y + (piece->turned ? from->width : from->height) };
}

/* A packer of polygons puts frames in each other's corners, and we copy whole rectangles. */
static int check_alone(const struct atlas *atlas, int frame, int first, int end)
{
	const struct box own = stored_box(&atlas->pieces[frame]);

	for (int i = first; atlas->pieces[frame].is_polygon && i < end; i++) {
		const struct box other = stored_box(&atlas->pieces[i]);

		if (boxes_overlap(&own, &other) && memcmp(&own, &other, sizeof(own)))
			return vgl_fail(
				ENOTSUP,
				"it is a polygon whose rectangle overlaps that of frame %d: export it with the algorithm MaxRects",
				i);
	}
	return 0;
}

static int put_frame(struct atlas *atlas, int frame, const struct vgactl_image *image)
{
	const struct box box = stored_box(&atlas->pieces[frame]);

	if (box.right > image->width || box.bottom > image->height)
		return vgl_fail(EINVAL, "%dx%d at %d,%d is not inside the %dx%d image",
				box.right - box.left, box.bottom - box.top, box.left, box.top,
				image->width, image->height);
	return vgl_sheet_put(atlas->sheet, frame, image, &atlas->pieces[frame]);
}

static int put_pack(struct atlas *atlas, const struct pack *pack, int first)
{
	struct vgactl_image *image = read_pack_image(atlas, pack);
	const struct vgactl_sheet *sheet = atlas->sheet;
	int ret = image ? 0 : -1;

	for (int frame = first; !ret && frame < pack->end; frame++)
		if (check_alone(atlas, frame, first, pack->end) || put_frame(atlas, frame, image))
			ret = blame_frame(frame,
					  sheet_text(sheet, sheet_frames(sheet)[frame].name));
	vgactl_image_free(image);
	return ret;
}

static int read_atlas(struct atlas *atlas, const char *path, const char *text, size_t size)
{
	struct vgactl_sheet *sheet = atlas->sheet;
	char *own_path = strdup(path);

	if (!own_path)
		return vgl_fail(ENOMEM, "out of memory");
	if (add_document(atlas, own_path, text, size) || add_related(atlas))
		return -1;
	if (vgl_sheet_end_frames(sheet, 0) || vgl_sheet_pack(sheet))
		return blame_file(path);
	for (int i = 0; i < atlas->document_count; i++) {
		const struct document *document = &atlas->documents[i];

		if (vgl_atlas_add_animations(sheet, document->root, document->frames,
					     atlas->numbers))
			return blame_file(document->path);
	}
	for (int i = 0; i < atlas->pack_count; i++)
		if (put_pack(atlas, &atlas->packs[i], i ? atlas->packs[i - 1].end : 0))
			return blame_file(atlas->packs[i].document->path);
	return 0;
}

struct vgactl_sheet *vgl_atlas_read(const struct sheet_files *files, const char *path,
				    const char *text, size_t size)
{
	struct atlas atlas = {
		.files = files,
		.sheet = vgl_sheet_new(VGACTL_SHEET_ATLAS),
		.pieces = vgl_alloc(VGACTL_SHEET_MAX_FRAMES, sizeof(*atlas.pieces)),
		.numbers = json_object_new_object(),
	};
	int ret = atlas.sheet && atlas.pieces && atlas.numbers ?
			  read_atlas(&atlas, path, text, size) :
			  vgl_fail(ENOMEM, "out of memory");

	for (int i = 0; i < atlas.document_count; i++) {
		json_object_put(atlas.documents[i].root);
		free(atlas.documents[i].path);
	}
	json_object_put(atlas.numbers);
	free(atlas.pieces);
	if (!ret)
		return atlas.sheet;
	vgactl_sheet_free(atlas.sheet);
	return NULL;
}
#else
struct vgactl_sheet *vgl_atlas_read(const struct sheet_files *files, const char *path,
				    const char *text, size_t size)
{
	(void)vgl_fail_left_out("JSON", "json-c");
	vgl_set_error(errno, "%s: %s", path, vgactl_error());
	return NULL;
}
#endif
