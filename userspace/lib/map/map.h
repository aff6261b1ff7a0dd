/* SPDX-License-Identifier: MIT */
/* A map in memory. loader.h is how it gets there. */
#ifndef VGL_MAP_H
#define VGL_MAP_H

#include "file/image.h"
#include "pool.h"
#include "util/pixel.h"

#define TILE_FLIPS (VGACTL_TILE_FLIP_X | VGACTL_TILE_FLIP_Y | VGACTL_TILE_FLIP_DIAGONAL)
#define MAX_WARNINGS 32
#define MAX_TILESETS 1024
#define CHANGES_KEPT 256

/* A tint is a premultiplied colour that multiplies each pixel, so it holds an opacity too. */
#define NO_TINT 0xffffffffU

/* A piece's flags are its flips, and these two from its layer. */
#define PIECE_BLEND 0x0f /* an enum blend_mode */
#define PIECE_WHITENED 0x10 /* see whitened() */

/* Tiled's blend modes, which are those of the W3C's Compositing and Blending. */
enum blend_mode {
	MODE_NORMAL,
	MODE_ADD,
	MODE_MULTIPLY,
	MODE_SCREEN,
	MODE_OVERLAY,
	MODE_DARKEN,
	MODE_LIGHTEN,
	MODE_COLOR_DODGE,
	MODE_COLOR_BURN,
	MODE_HARD_LIGHT,
	MODE_SOFT_LIGHT,
	MODE_DIFFERENCE,
	MODE_EXCLUSION,
};

#define EVERYWHERE ((struct box){ INT32_MIN, INT32_MIN, INT32_MAX, INT32_MAX })

/* An image file with its transparent colour made clear, or the picture of a text object. */
struct sheet {
	struct sheet *next, *next_of_file;
	uint32_t key;
	struct vgactl_image *image;
};

struct region {
	const struct vgactl_image *image; /* or NULL */
	int x, y, width, height;
};

/* A region, and how and where it is drawn. Every kind of layer is drawn as a list of pieces. */
struct piece {
	const struct region *region;
	int x, y, width, height;
	uint32_t flags;
	uint32_t tint;
	const struct warp *warp; /* takes the place of the flips and the size; or NULL */
};

/* Why a file could not be read. That refuses a map only if the map shows a tile from the file. */
struct lack {
	int number; /* for errno */
	const char *message;
};

struct frame {
	const struct region *region;
	uint64_t end; /* milliseconds into the animation */
};

struct tile {
	struct vgactl_map_tile info;
	const struct tileset *tileset;
	struct region region;
	const struct region *shown; /* its own region, or that of its animation's current frame */
	const struct frame *frames;
	int frame_count;
	bool frames_vary; /* some have another size, and are stretched to its own */
	struct tile *next_animated;
	const struct lack *lack; /* if it, or one of its frames, has no picture */
};

struct tileset {
	const char *name;
	uint32_t first_id, count;
	struct tile *tiles;
	int offset_x, offset_y;
	int anchor_x, anchor_y; /* an object's position in its tile, in halves of its size */
	bool fits_grid, keeps_aspect;
	const struct lack *lack; /* if its file, or its one image, could not be read */
};

/* A tile object or a text object. */
struct stamp {
	const struct tile *tile; /* or NULL for text */
	struct piece piece;
	double depth; /* the key by which Tiled sorts objects for drawing */
	int order;
};

struct stamp_node {
	const struct stamp *stamp;
	struct box bounds;
};

/* In the order in which they are drawn. */
struct found_stamps {
	int count;
	const struct stamp *stamps[256];
};

struct layer {
	struct vgactl_map_layer info;
	bool shown; /* it and its groups are visible */
	uint32_t color; /* its tint colour, not premultiplied; these two include its groups' */
	double opacity;
	uint32_t tint, flags; /* for its pieces */
	double offset_x, offset_y; /* before they are rounded */

	uint32_t *cells;
	struct box reach; /* the union of its tiles' extents, from the top left of a cell */
	struct box *zones; /* see overhang.c */

	struct stamp *stamps; /* in the order in which they are drawn */
	struct stamp_node *tree; /* see stamp_tree.c */
	int stamp_count;

	struct region image;
	bool repeat_x, repeat_y;
};

/* The pixels of a layer that may look different since a cell was set, or the layer was shown. */
struct change {
	int layer;
	struct box area;
};

struct vgactl_map {
	struct vgactl_map_info info;
	struct pool pool;
	struct sheet *sheets;
	struct tileset *tilesets[MAX_TILESETS]; /* in order of rising ID */
	int tileset_count;
	struct layer *layers[VGACTL_MAP_MAX_LAYERS];
	struct tile *animated;
	uint32_t tick; /* counts the times that any animation has changed frame */
	uint32_t revision; /* counts the other changes */
	struct change changes[CHANGES_KEPT]; /* a ring buffer of the latest, by revision */
	bool has_blend_modes;
	bool leftward, upward; /* the order in which tiles are drawn */
	double origin_x, origin_y; /* of parallax */
	const char *warnings[MAX_WARNINGS];
};

/* Pixels of premultiplied 0xaarrggbb, with no padding, that cover @area. */
struct canvas {
	uint32_t *pixels;
	struct box area;
};

/* Walks over the pieces that touch @area, from back to front. */
struct walk {
	struct box area;
	void (*visit)(struct walk *walk, const struct piece *piece);
	void *context;
	bool animated; /* set if any piece is animated */
};

static inline int floor_divide(int number, int divisor)
{
	return (number < 0 ? number - divisor + 1 : number) / divisor;
}

static inline bool layer_has_picture(const struct layer *layer)
{
	return layer->cells || layer->image.image || layer->stamp_count;
}

/* The cell must be in the layer. */
static inline uint32_t layer_cell(const struct layer *layer, int column, int row)
{
	const struct vgactl_rect *cells = &layer->info.cells;

	return layer->cells[(row - cells->y) * cells->width + (column - cells->x)];
}

/* The cells under @area, which is in pixels from the top left of cell 0,0. */
static inline struct box cells_under(const struct vgactl_map *map, const struct box *area)
{
	int width = map->info.tile_width, height = map->info.tile_height;

	return (struct box){ floor_divide(area->left, width), floor_divide(area->top, height),
			     floor_divide(area->right - 1, width) + 1,
			     floor_divide(area->bottom - 1, height) + 1 };
}

static inline struct box piece_box(const struct piece *piece)
{
	return (struct box){ piece->x, piece->y, piece->x + piece->width,
			     piece->y + piece->height };
}

static inline bool piece_touches(const struct piece *piece, const struct box *area)
{
	struct box box = piece_box(piece);

	return boxes_overlap(&box, area);
}

/* Tiled lays a translucent pixel's colour over white before it tints it. Its alpha stays. */
static inline uint32_t whitened(uint32_t argb)
{
	return (argb & OPAQUE) | (argb_over(argb_premultiply(argb), WHITE) & RGB_MASK);
}

/* tile.c */
/* The tileset in whose range of IDs a cell lies, or NULL. */
const struct tileset *vgl_map_tileset(const struct vgactl_map *map, uint32_t cell);
const struct tile *vgl_map_tile(const struct vgactl_map *map, uint32_t cell);
/* A tile as it is drawn in a cell, from the cell's top left. */
struct piece vgl_tile_piece(const struct vgactl_map *map, const struct tile *tile, uint32_t cell);
/* Gives a cell's tile, and sets @piece to where it is in the map; or NULL if it has none. */
const struct tile *vgl_cell_piece(const struct vgactl_map *map, const struct layer *layer,
				  int column, int row, struct piece *piece);

/* map.c */
int vgl_map_check_position(int x, int y);

/* overhang.c */
size_t vgl_zone_count(const struct layer *layer);
/* Widens the layer's reach for a tile that is put in it. */
int vgl_layer_admit(const struct vgactl_map *map, struct layer *layer, const struct tile *tile,
		    uint32_t cell);
/* Notes where the tiles of these @cells, which have been admitted, overhang; or all cells'. */
void vgl_note_overhangs(const struct vgactl_map *map, struct layer *layer, const struct box *cells);
void vgl_note_all_overhangs(const struct vgactl_map *map, struct layer *layer);
/* Follows the change of a cell that held @old, once its new tile has been noted. */
void vgl_forget_overhang(const struct vgactl_map *map, struct layer *layer, int column, int row,
			 uint32_t old);
/* Bounds the cells whose tiles may overhang into @area. @under is the cells under @area. */
struct box vgl_find_overhangs(const struct vgactl_map *map, const struct layer *layer,
			      const struct box *area, const struct box *under);

/* stamp_tree.c */
void vgl_index_stamps(struct layer *layer);
/* Finds the stamps that touch @area; false if there are too many for @found. */
bool vgl_find_stamps(const struct layer *layer, const struct box *area, struct found_stamps *found);

/* walk.c */
/* Walks over the layers from @first to @end - 1, and skips those that are hidden. */
void vgl_map_walk(const struct vgactl_map *map, int first, int end, struct walk *walk);
/* Where the top left of a view falls on a layer, with its parallax. */
struct vgactl_point vgl_layer_view(const struct vgactl_map *map, const struct layer *layer,
				   const struct vgactl_rect *view);

/* paint.c: @color is not premultiplied. */
void vgl_canvas_fill(const struct canvas *canvas, uint32_t color);
void vgl_map_paint(const struct vgactl_map *map, int first, int end, struct canvas *canvas);

/* blend.c: both colours are premultiplied. */
uint32_t vgl_map_blend(enum blend_mode mode, uint32_t front, uint32_t back);

#endif
