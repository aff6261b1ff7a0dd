/* SPDX-License-Identifier: MIT */
/*
 * A sheet is one image, and a table of its frames and animations.
 *
 * Whatever a file does to save room is undone as it is read: each frame gets a rectangle of its
 * own, upright and at its full size. To the rest of the library a frame is then only a source
 * rectangle, and the rectangle tells which frame it is.
 */
#ifndef VGL_SHEET_H
#define VGL_SHEET_H

#include "file/image.h"

#define DEFAULT_DURATION 100
#define MAX_REPEAT 65536

/* These two are stored with shared sprites, so their layouts can never change: see table.c. */
struct sheet_frame {
	struct vgactl_rect source;
	uint32_t name; /* an offset in the text */
	uint32_t duration;
};

struct sheet_animation {
	uint32_t name;
	uint32_t first, count; /* of its steps. It has none if it needs a frame that is missing. */
	uint32_t repeat;
	uint32_t ping_pong;
};

enum sheet_part {
	SHEET_FRAMES,
	SHEET_ANIMATIONS,
	SHEET_STEPS, /* the frames of all the animations, each an int32_t */
	SHEET_TEXT, /* the names, each ended by a 0. The first is empty. */
	SHEET_PARTS
};

struct vgactl_sheet {
	struct vgactl_image *image; /* NULL in one that was read from a sprite */
	enum vgactl_sheet_kind kind;
	bool repacked;
	struct vgactl_grid grid;
	struct {
		void *items;
		uint32_t count, room;
	} parts[SHEET_PARTS];
};

/* Whether a rectangle has pixels, and all of them are in an image of this size. */
static inline bool rect_is_inside(struct vgactl_rect rect, int width, int height)
{
	return rect.x >= 0 && rect.y >= 0 && rect.width > 0 && rect.height > 0 &&
	       rect.width <= width - rect.x && rect.height <= height - rect.y;
}

static inline int sheet_count(const struct vgactl_sheet *sheet, enum sheet_part part)
{
	return sheet->parts[part].count;
}

static inline struct sheet_frame *sheet_frames(const struct vgactl_sheet *sheet)
{
	return sheet->parts[SHEET_FRAMES].items;
}

static inline struct sheet_animation *sheet_animations(const struct vgactl_sheet *sheet)
{
	return sheet->parts[SHEET_ANIMATIONS].items;
}

static inline int32_t *sheet_steps(const struct vgactl_sheet *sheet)
{
	return sheet->parts[SHEET_STEPS].items;
}

static inline const char *sheet_text(const struct vgactl_sheet *sheet, uint32_t offset)
{
	return (const char *)sheet->parts[SHEET_TEXT].items + offset;
}

/* build.c: a reader adds all the frames, then calls vgl_sheet_end_frames(), then adds animations. */
struct vgactl_sheet *vgl_sheet_new(enum vgactl_sheet_kind kind);
size_t vgl_sheet_item_size(enum sheet_part part);
/* Copies @count items to the end of a part. It fails at that part's limit. */
int vgl_sheet_append(struct vgactl_sheet *sheet, enum sheet_part part, const void *items,
		     size_t count);
int vgl_sheet_add_frame(struct vgactl_sheet *sheet, const char *name, struct vgactl_rect source,
			uint32_t duration);
/* Adds animation 0, which has every frame. */
int vgl_sheet_end_frames(struct vgactl_sheet *sheet, uint32_t repeat);
int vgl_sheet_add_animation(struct vgactl_sheet *sheet, const char *name, bool ping_pong,
			    uint32_t repeat);
/* Adds frames to the newest animation, counting up or down from @from to @to. */
int vgl_sheet_add_steps(struct vgactl_sheet *sheet, int from, int to);

/* Where a frame's pixels are in the image that a file has. */
struct piece {
	struct vgactl_rect from; /* its size is that of the upright pixels */
	struct vgactl_point to; /* of their top left, in the frame */
	bool turned; /* they are stored a quarter turn clockwise */
	bool is_polygon; /* only those inside an outline are the frame's own */
};

/* pack.c: moves the frames, of which only the sizes matter, to their places in a new image. */
int vgl_sheet_pack(struct vgactl_sheet *sheet);
/* Fills each frame of that image in turn, from 0. The piece must lie within both. */
int vgl_sheet_put(struct vgactl_sheet *sheet, int frame, const struct vgactl_image *image,
		  const struct piece *piece);
/* Does both, for frames whose rectangles are those in @image. */
int vgl_sheet_repack(struct vgactl_sheet *sheet, const struct vgactl_image *image);

/* grid.c: returns a sheet without an image, for the cells of one of this size. */
struct vgactl_sheet *vgl_sheet_of_cells(const struct vgactl_grid *grid, int width, int height);

/* The files that a sheet is read from. */
struct sheet_files {
	const struct vgactl_file *given; /* or NULL, for those of the file system */
	size_t count;
};

/* files.c: each fails with a message that has the path. The caller frees what they return. */
char *vgl_sheet_read_file(const struct sheet_files *files, const char *path, size_t limit,
			  size_t *size);
struct vgactl_image *vgl_sheet_read_image(const struct sheet_files *files, const char *path);
struct vgactl_image *vgl_sheet_copy_image(const struct vgactl_image *image);

/* atlas.c */
struct vgactl_sheet *vgl_atlas_read(const struct sheet_files *files, const char *path,
				    const char *text, size_t size);

/* table.c: all of a sheet but its image, as the bytes that are stored with a sprite. */
size_t vgl_table_size(const struct vgactl_sheet *sheet);
/* @to must be filled with zeros. */
void vgl_table_write(const struct vgactl_sheet *sheet, uint8_t *to);
/* The image's size is given, since nothing in the bytes can be trusted. */
struct vgactl_sheet *vgl_table_read(const uint8_t *bytes, size_t size, int width, int height);

#endif
