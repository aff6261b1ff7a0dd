/* SPDX-License-Identifier: MIT */
/*
 * libvgactl: drawing, sprites and page flips on an fpga-vga display.
 *
 * A function that fails returns -1 or NULL, sets errno, and leaves one line for vgactl_error().
 * The library never prints or exits. A device and its surfaces are for one thread at a time.
 *
 * After fork() a device belongs to one of the two processes, which may be either. The other must
 * not pass it or its surfaces to any function, not even vgactl_close(). The device's private
 * sprites and DRM mastership last until that other process too has called exec() or exited.
 *
 * Drawing is queued, and runs in the order asked for. Changes to sprites and palette are
 * collected, and reach the screen together at vgactl_commit() or vgactl_frame().
 */
#ifndef VGACTL_H
#define VGACTL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

struct vgactl; /* an open device */
struct vgactl_surface; /* pixels that the controller can draw on and show */
struct vgactl_image; /* a picture in ordinary memory */

const char *vgactl_version(void);

/* The cause of this thread's last failure, as "what: why". Valid until its next failure. */
const char *vgactl_error(void);

/*
 * Colours
 */

/* 0xrrggbb, or one of the forms below. On C8, 0xrrggbb gives the nearest palette entry. */
typedef uint32_t vgactl_color;

#define VGACTL_RGB(r, g, b) ((vgactl_color)((r) << 16 | (g) << 8 | (b)))
/* A palette entry; on an RGB surface, its colour at the time of the call. */
#define VGACTL_INDEX(index) ((vgactl_color)(0x01000000 | (index)))
/* A pixel value of up to 24 bits, in the surface's own format. */
#define VGACTL_PIXEL(value) ((vgactl_color)(0x02000000 | (value)))
/* Draws the surface's key, or on ARGB8888 a clear pixel. */
#define VGACTL_TRANSPARENT ((vgactl_color)0x03000000)
/* No key, or no background. */
#define VGACTL_NONE ((vgactl_color)0x04000000)

/* Reads a CSS name, 0xrrggbb, #rrggbb, #rgb or a decimal palette index. */
int vgactl_color_parse(const char *text, vgactl_color *color);

/*
 * Devices
 */

/* Become DRM master, with a screen, palette and sprites that hide the fbdev's until closed. */
#define VGACTL_OPEN_MASTER (1U << 0)

/* With a NULL path, finds the card by its driver's name. */
struct vgactl *vgactl_open(const char *path, unsigned int flags);

/*
 * Finishes the drawing, drops uncommitted changes, and frees the device with its private sprites
 * and all its surfaces. Like each function that frees, it accepts NULL.
 */
void vgactl_close(struct vgactl *vga);

/* The card node, and the descriptor open on it. Both stay the device's. */
const char *vgactl_path(const struct vgactl *vga);
int vgactl_fd(const struct vgactl *vga);

enum vgactl_controller {
	VGACTL_CONTROLLER_CORE = 0,
	VGACTL_CONTROLLER_CLASSIC = 1,
};

/* Values below 256 are the driver's FPGA_VGA_PARAM_*, so those of a newer driver work too. */
enum vgactl_property {
	VGACTL_CONTROLLER = 0, /* an enum vgactl_controller */
	VGACTL_HARDWARE_VERSION = 1, /* major << 16 | minor */
	VGACTL_SPRITES = 2, /* slots; may be 0 */
	VGACTL_CAN_DRAW = 3,
	VGACTL_OUTPUT_BITS = 4, /* pins: red << 16 | green << 8 | blue */
	VGACTL_COLORS = 5, /* palette entries */
	VGACTL_BUS_HZ = 6,
	VGACTL_PIXEL_HZ = 7, /* 0 while the display is off */
	VGACTL_MEMORY_LATENCY = 8, /* bus clocks */
	VGACTL_FRAMES = 9,
	VGACTL_UNDERFLOWS = 10,
	VGACTL_BUS_ERRORS = 11,
	VGACTL_ENGINE_RESETS = 12,
	VGACTL_INTERRUPTS = 13,
	VGACTL_SHARED_BYTES = 14, /* memory that shared sprites hold */
	VGACTL_SHARED_LIMIT = 15,
	VGACTL_CONSOLE = 16,
	VGACTL_PATTERN = 17,
	VGACTL_FBDEV_NODE = 256, /* the N of /dev/fbN */
	VGACTL_FBDEV_PAGES = 257,
	VGACTL_FBDEV_ON_SCREEN = 258, /* 0 while a DRM master's picture hides it */
	VGACTL_FBDEV_BLANKED = 259,
	VGACTL_FBDEV_SPRITES_HIDDEN = 260, /* they do not fit the console's mode */
};

int64_t vgactl_get(struct vgactl *vga, enum vgactl_property property);

/* Whether the text console may draw, and whether colour bars show. Both outlive the program. */
int vgactl_set_console(struct vgactl *vga, bool on);
int vgactl_set_pattern(struct vgactl *vga, bool on);

/*
 * Modes
 */

#define VGACTL_MODE_HSYNC_HIGH (1U << 0)
#define VGACTL_MODE_VSYNC_HIGH (1U << 1)

/* The numbers of an X11 modeline. */
struct vgactl_mode {
	uint32_t clock_khz;
	uint32_t width, hsync_start, hsync_end, htotal;
	uint32_t height, vsync_start, vsync_end, vtotal;
	uint32_t flags;
};

/* Frames a second. */
double vgactl_mode_rate(const struct vgactl_mode *mode);
int vgactl_mode_parse(const char *modeline, struct vgactl_mode *mode);

int vgactl_get_mode(struct vgactl *vga, struct vgactl_mode *mode);

/* Fills in at most @count standard modes, and returns how many there are. */
int vgactl_list_modes(struct vgactl *vga, struct vgactl_mode *modes, int count);

/* Finds a standard mode within 1 Hz of @rate; with a rate of 0, the one nearest to 60. */
int vgactl_find_mode(struct vgactl *vga, int width, int height, double rate,
		     struct vgactl_mode *mode);

/*
 * Finds or makes a mode of exactly this size, standard or not, and does not set it. Its rate
 * is within 1 Hz or 1 % of @rate; a rate of 0 asks for one near 60. Fails with ERANGE if the
 * hardware or the panel has no such mode, and with ENOSPC if memory is too slow for it.
 */
int vgactl_choose_mode(struct vgactl *vga, int width, int height, double rate,
		       struct vgactl_mode *mode);

/*
 * A NULL mode keeps the timing, and a depth of 0 the depth; otherwise it is 8, 16 or 32.
 * The screen surface changes with it, and any mapping of it ends.
 */
int vgactl_set_mode(struct vgactl *vga, const struct vgactl_mode *mode, int depth);

/*
 * The palette
 */

/* Entries are 0xrrggbb. Reading gives the changes that are not yet committed too. */
int vgactl_get_palette(struct vgactl *vga, int first, int count, uint32_t *colors);
int vgactl_set_palette(struct vgactl *vga, int first, int count, const vgactl_color *colors);

#define VGACTL_PALETTE_SIZE 256
#define VGACTL_PALETTE_MAX_BYTES (1 << 20) /* of a file */

/*
 * Reads a GIMP palette, or one hex colour a line, and returns how many colours it has. @colors
 * has room for VGACTL_PALETTE_SIZE.
 */
int vgactl_palette_load(const char *path, uint32_t *colors);
int vgactl_palette_decode(const void *data, size_t size, const char *name, uint32_t *colors);

/*
 * Images
 */

#define VGACTL_IMAGE_MAX_SIZE 16384 /* width and height */
#define VGACTL_IMAGE_MAX_PIXELS (32 << 20)
#define VGACTL_IMAGE_MAX_BYTES (128 << 20) /* of a file */

/* The caller frees every image that the library returns. A new one is transparent. */
struct vgactl_image *vgactl_image_new(int width, int height);
struct vgactl_image *vgactl_image_load(const char *path);
/* As from a file with these contents; @name is for messages. */
struct vgactl_image *vgactl_image_decode(const void *data, size_t size, const char *name);
void vgactl_image_free(struct vgactl_image *image);

int vgactl_image_width(const struct vgactl_image *image);
int vgactl_image_height(const struct vgactl_image *image);
/* Rows of 0xaarrggbb with no padding, not premultiplied. They may be changed. */
uint32_t *vgactl_image_pixels(struct vgactl_image *image);

/*
 * Replaces a regular file atomically, so that a failure leaves the old one. It follows symbolic
 * links and keeps the file's permissions. A device or a pipe is simply written to.
 */
int vgactl_image_save_png(const struct vgactl_image *image, const char *path);

/*
 * Surfaces
 */

#define VGACTL_SURFACE_MAX_SIZE 4096

enum vgactl_format {
	/*
	 * For an image, the cheapest that loses nothing: C8 only on an 8-bit screen whose
	 * palette has every colour. For a new surface, the screen's.
	 */
	VGACTL_FORMAT_AUTO = 0,
	VGACTL_FORMAT_C8 = 1,
	VGACTL_FORMAT_RGB565 = 2,
	VGACTL_FORMAT_XRGB8888 = 3,
	VGACTL_FORMAT_ARGB8888 = 4, /* premultiplied */
};

/* "auto", "c8", "rgb565" and so on; NULL past the last format. */
const char *vgactl_format_name(enum vgactl_format format);
/* Bits a pixel. */
int vgactl_format_depth(enum vgactl_format format);

/*
 * The page to draw on: the visible one, or with double buffering the hidden one. It is the same
 * object every time, and stays the device's. Each call catches up with other programs' changes
 * of mode, page and palette. vgactl_commit() and vgactl_frame() catch up with mode and page too,
 * so the size and format may differ after them. A pointer from vgactl_surface_map() is then safe
 * to use, but may not reach the screen.
 */
struct vgactl_surface *vgactl_screen(struct vgactl *vga);

/* An off-screen surface, with every pixel 0. */
struct vgactl_surface *vgactl_surface_new(struct vgactl *vga, int width, int height,
					  enum vgactl_format format);

/*
 * Opaque pixels of colour @key, unless that is VGACTL_NONE, become transparent. A C8 or RGB565
 * surface with transparent pixels gets a key of its own, a value that no other pixel has.
 */
struct vgactl_surface *vgactl_surface_from_image(struct vgactl *vga,
						 const struct vgactl_image *image,
						 enum vgactl_format format, vgactl_color key);
/* The same from a file, in the cheapest format. */
struct vgactl_surface *vgactl_surface_load(struct vgactl *vga, const char *path);

/* Queued drawing and sprites keep the pixels for as long as they need them. */
void vgactl_surface_free(struct vgactl_surface *surface);

int vgactl_surface_width(const struct vgactl_surface *surface);
int vgactl_surface_height(const struct vgactl_surface *surface);
int vgactl_surface_pitch(const struct vgactl_surface *surface);
enum vgactl_format vgactl_surface_format(const struct vgactl_surface *surface);

/* The colour that keyed copies skip, and that sprites given this surface do not show. */
int vgactl_surface_set_key(struct vgactl_surface *surface, vgactl_color key);
/* A VGACTL_PIXEL(), or VGACTL_NONE. */
vgactl_color vgactl_surface_key(const struct vgactl_surface *surface);

/*
 * Waits for all drawing, and returns pixel 0,0 for the CPU to use. Call it again after more
 * drawing or a flip: only the first call maps anything.
 */
void *vgactl_surface_map(struct vgactl_surface *surface);

/* A copy of the pixels, with keyed ones transparent. */
struct vgactl_image *vgactl_surface_read(struct vgactl_surface *surface);

/* Gives a VGACTL_INDEX() on C8, and otherwise 0xrrggbb. */
int vgactl_get_pixel(struct vgactl_surface *surface, int x, int y, vgactl_color *color);

/*
 * Drawing
 *
 * Points, centres and radii must fit 16 signed bits. Rectangles may be anywhere, and draw
 * nothing unless width and height are positive. Whatever is outside the clip rectangle is left
 * out. Only vgactl_flood() allocates memory.
 */

struct vgactl_point {
	int32_t x, y;
};

#define VGACTL_LINE_OMIT_LAST (1U << 0)
#define VGACTL_COPY_KEYED (1U << 0) /* skip the source's key, if it has one */

void vgactl_set_clip(struct vgactl_surface *surface, int x, int y, int width, int height);
void vgactl_reset_clip(struct vgactl_surface *surface);

int vgactl_clear(struct vgactl_surface *surface, vgactl_color color);
int vgactl_draw_pixel(struct vgactl_surface *surface, int x, int y, vgactl_color color);
int vgactl_draw_line(struct vgactl_surface *surface, int x1, int y1, int x2, int y2,
		     vgactl_color color, unsigned int flags);
int vgactl_draw_polyline(struct vgactl_surface *surface, const struct vgactl_point *points,
			 size_t count, vgactl_color color);

int vgactl_draw_rect(struct vgactl_surface *surface, int x, int y, int width, int height,
		     vgactl_color color);
int vgactl_fill_rect(struct vgactl_surface *surface, int x, int y, int width, int height,
		     vgactl_color color);
/* A filled rectangle whose outermost pixels are the border. */
int vgactl_draw_box(struct vgactl_surface *surface, int x, int y, int width, int height,
		    vgactl_color fill, vgactl_color border);

/* A filled shape is its outline and everything inside. */
int vgactl_draw_triangle(struct vgactl_surface *surface, int x1, int y1, int x2, int y2, int x3,
			 int y3, vgactl_color color);
int vgactl_fill_triangle(struct vgactl_surface *surface, int x1, int y1, int x2, int y2, int x3,
			 int y3, vgactl_color color);
int vgactl_draw_circle(struct vgactl_surface *surface, int x, int y, int radius,
		       vgactl_color color);
int vgactl_fill_circle(struct vgactl_surface *surface, int x, int y, int radius,
		       vgactl_color color);
/* Clockwise from @from to @to, in degrees from three o'clock. 360 or more apart is a circle. */
int vgactl_draw_arc(struct vgactl_surface *surface, int x, int y, int radius, double from,
		    double to, vgactl_color color);

/* The surfaces have one format, and may be one surface. What the source lacks is left out. */
int vgactl_copy(struct vgactl_surface *target, int x, int y, struct vgactl_surface *source,
		int source_x, int source_y, int width, int height, unsigned int flags);

/*
 * Draws a 1-bit image of any size, whose rows are @pitch bytes apart and start at bit 7. With a
 * background of VGACTL_NONE, its 0 bits are not drawn. The bits are copied before it returns.
 */
int vgactl_draw_bits(struct vgactl_surface *surface, int x, int y, int width, int height,
		     const void *bits, size_t pitch, vgactl_color color, vgactl_color background);

/* These two wait for earlier drawing, since the CPU reads the surface. */
int vgactl_flood(struct vgactl_surface *surface, int x, int y, vgactl_color color);
int vgactl_draw_image(struct vgactl_surface *surface, int x, int y,
		      const struct vgactl_image *image);

/* Sends the queued drawing to the controller; vgactl_finish() also waits until it is done. */
int vgactl_flush(struct vgactl *vga);
int vgactl_finish(struct vgactl *vga);

/*
 * Text
 *
 * Text is UTF-8, with newlines and tabs. What the font lacks, and bad UTF-8, shows as a stand-in.
 * A NULL font is the built-in one, of 8x16.
 */

struct vgactl_font;

#define VGACTL_FONT_MAX_WIDTH 64 /* of a glyph */
#define VGACTL_FONT_MAX_HEIGHT 128
#define VGACTL_FONT_MAX_BYTES (4 << 20) /* of a file, and of what it unpacks to */
#define VGACTL_TEXT_MAX_SCALE 32

/* Reads PSF 1 or 2, gzipped or not. The caller frees the font. */
struct vgactl_font *vgactl_font_load(const char *path);
struct vgactl_font *vgactl_font_decode(const void *data, size_t size, const char *name);
void vgactl_font_free(struct vgactl_font *font);

/* Every character's cell has this size. */
int vgactl_font_width(const struct vgactl_font *font);
int vgactl_font_height(const struct vgactl_font *font);
bool vgactl_font_has(const struct vgactl_font *font, uint32_t code_point);

/* @x,@y is the top left of the first cell. @background fills each cell, or is VGACTL_NONE. */
int vgactl_draw_text(struct vgactl_surface *surface, int x, int y, const char *text,
		     vgactl_color color, vgactl_color background, const struct vgactl_font *font,
		     int scale);
/* The width of the longest line, and the height of all of them. Either pointer may be NULL. */
int vgactl_measure_text(const char *text, const struct vgactl_font *font, int scale, int *width,
			int *height);

/*
 * Sprites
 *
 * A sprite is named by its slot; 0 is at the back. Giving a free slot an image or a surface makes
 * it a private sprite, hidden at 0,0. Other changes to a free slot give ENXIO, and any change to
 * another program's private slot EBUSY. The order is: source, flip, scale, repeat, clip.
 */

#define VGACTL_MAX_SCALE 8
#define VGACTL_MAX_REPEAT 4096

#define VGACTL_FLIP_X (1U << 0)
#define VGACTL_FLIP_Y (1U << 1)

/* At once makes the first @count free slots in a row from @from private; returns the first. */
int vgactl_sprite_reserve(struct vgactl *vga, int from, int count);
int vgactl_sprite_free(struct vgactl *vga, int slot);

/* A shared sprite outlives the program, and anyone may change it. */
int vgactl_sprite_set_shared(struct vgactl *vga, int slot, bool shared);

/* Shows all of the surface itself, with its key: later drawing on it shows too. */
int vgactl_sprite_set_surface(struct vgactl *vga, int slot, struct vgactl_surface *surface);

/*
 * Shows all of a copy of the image, made as by vgactl_surface_from_image(). If a slot already
 * has an equal copy, from any program, the two share it.
 */
int vgactl_sprite_set_image(struct vgactl *vga, int slot, const struct vgactl_image *image,
			    enum vgactl_format format, vgactl_color key);

/* Works on any image, which is stored anew, and on C8 and RGB565 surfaces. */
int vgactl_sprite_set_key(struct vgactl *vga, int slot, vgactl_color key);

int vgactl_sprite_move(struct vgactl *vga, int slot, int x, int y);
int vgactl_sprite_show(struct vgactl *vga, int slot, bool visible);

/* Shows a part of the image. */
int vgactl_sprite_set_source(struct vgactl *vga, int slot, int x, int y, int width, int height);
/* Takes the image for a sheet of such cells, numbered row by row, and shows cell 0. */
int vgactl_sprite_set_grid(struct vgactl *vga, int slot, int width, int height);
int vgactl_sprite_set_frame(struct vgactl *vga, int slot, int frame);

int vgactl_sprite_set_flip(struct vgactl *vga, int slot, unsigned int flip);
int vgactl_sprite_set_scale(struct vgactl *vga, int slot, int scale);
int vgactl_sprite_set_repeat(struct vgactl *vga, int slot, int columns, int rows);
/* The window is in screen pixels from the sprite's position. */
int vgactl_sprite_set_clip(struct vgactl *vga, int slot, int x, int y, int width, int height);
int vgactl_sprite_reset_clip(struct vgactl *vga, int slot);

enum vgactl_owner {
	VGACTL_OWNER_FREE = 0,
	VGACTL_OWNER_PRIVATE = 1,
	VGACTL_OWNER_SHARED = 2,
	VGACTL_OWNER_OTHER = 3, /* private to another program; nothing more is known of it */
};

struct vgactl_rect {
	int32_t x, y, width, height;
};

struct vgactl_sprite_info {
	uint32_t owner; /* an enum vgactl_owner */
	uint32_t format; /* an enum vgactl_format; 0 without an image */
	int32_t image_width, image_height;
	int32_t x, y;
	struct vgactl_rect source;
	int32_t frame; /* -1 without a grid */
	vgactl_color key;
	uint32_t flip;
	int32_t scale;
	int32_t columns, rows;
	struct vgactl_rect clip;
	bool clipped;
	bool visible;
	bool dropped; /* left out of the last commit, to fit the budget */
	uint8_t reserved[45];
};

/* Describes a slot, with the changes that are not yet committed. */
int vgactl_sprite_get(struct vgactl *vga, int slot, struct vgactl_sprite_info *info);

/*
 * Commits and frames
 */

/*
 * Sends the drawing and, if any, the changes to sprites and palette. These show together from
 * the next blanking, and wait for the drawing. Returns how many sprites were dropped. ENOSPC
 * means that a line is over the budget. After a failure the changes are still pending.
 */
int vgactl_commit(struct vgactl *vga);

/* As vgactl_commit(), but also flips if double buffering is on, and waits for blanking. */
int vgactl_frame(struct vgactl *vga);

/* The count of blankings at the last commit or frame. A step of 2 is a missed frame. */
uint32_t vgactl_frame_count(const struct vgactl *vga);

/* Forgets the pending changes to sprites and palette. */
void vgactl_discard(struct vgactl *vga);

enum vgactl_buffering {
	VGACTL_SINGLE = 0,
	VGACTL_DOUBLE = 1, /* after a flip, the screen surface holds the frame before last */
	VGACTL_DOUBLE_KEEP = 2, /* it holds the last frame: a copy, unless it is cleared first */
};

/* Going back to VGACTL_SINGLE, as closing does, leaves the visible picture on the first page. */
int vgactl_set_buffering(struct vgactl *vga, enum vgactl_buffering buffering);

struct vgactl_budget {
	uint32_t line; /* the screen line that costs most */
	uint32_t clocks; /* its cost in bus clocks */
	uint32_t limit; /* what a line may cost */
	uint32_t reserved[5];
};

/*
 * Returns 1 if the scene with its pending changes fits the budget. If not it returns 0, and
 * vgactl_error() says what a commit would. @budget may be NULL.
 */
int vgactl_fits(struct vgactl *vga, struct vgactl_budget *budget);

#define VGACTL_PRIORITY_KEEP INT32_MAX

/*
 * With dropping on, a commit that does not fit hides sprites on the crowded lines: the lowest
 * priority first, and among equals the highest slot. It hides none that would fit beside those
 * that stay, and every commit tries them again. It drops only private sprites and those that it
 * changes, and none of VGACTL_PRIORITY_KEEP. Priorities start at 0.
 */
void vgactl_set_dropping(struct vgactl *vga, bool on);
int vgactl_sprite_set_priority(struct vgactl *vga, int slot, int32_t priority);

/* The visible page and the committed sprites, but for other programs' private ones. */
struct vgactl_image *vgactl_capture(struct vgactl *vga);

/*
 * Tile maps
 *
 * A map needs no device, and owns all that its functions point to. The structures that it points
 * to may grow at their ends. No text in them is NULL. Positions are in the map's pixels.
 */

struct vgactl_map;

#define VGACTL_MAP_MAX_BYTES (32 << 20) /* of each XML or JSON file */
#define VGACTL_MAP_MAX_CELLS (16 << 20) /* in all layers together */
#define VGACTL_MAP_MAX_LAYERS 1024
#define VGACTL_MAP_MAX_TILES (1 << 18) /* in all tilesets together */
#define VGACTL_MAP_MAX_TILE_SIZE 4096 /* of the grid */
#define VGACTL_MAP_MAX_POSITION (1 << 28) /* either way from 0 */

/* A cell holds Tiled's global tile ID, or 0, with these flags. The diagonal flip is done first. */
#define VGACTL_TILE_FLIP_X 0x80000000U
#define VGACTL_TILE_FLIP_Y 0x40000000U
#define VGACTL_TILE_FLIP_DIAGONAL 0x20000000U
#define VGACTL_TILE_ID(cell) ((cell)&0x0fffffffU)

/* A list, in which the first of a name counts. A class's members are named "outer.inner". */
struct vgactl_map_property {
	const struct vgactl_map_property *next;
	const char *name;
	const char *type; /* "string", "int", "float", "bool", "color", "file" or "object" */
	const char *text;
	double number; /* 0 or 1 for a bool; NaN if the text is not a number */
};

struct vgactl_map_tile {
	const char *tileset; /* its name */
	const char *type; /* Tiled's class */
	const struct vgactl_map_property *properties;
	uint32_t id; /* the global one */
	uint32_t local_id; /* in the tileset */
	int32_t width, height;
};

enum vgactl_layer_kind {
	VGACTL_LAYER_TILES = 0,
	VGACTL_LAYER_OBJECTS = 1,
	VGACTL_LAYER_IMAGE = 2,
	VGACTL_LAYER_GROUP = 3,
};

/* Layers are numbered from the back, each group before its members. */
struct vgactl_map_layer {
	const char *name;
	const char *type;
	const struct vgactl_map_property *properties;
	uint32_t kind; /* an enum vgactl_layer_kind */
	int32_t group; /* the layer that it is in, or -1 */
	struct vgactl_rect cells; /* the columns and rows that it has */
	int32_t offset_x, offset_y; /* these four include its groups' */
	double parallax_x, parallax_y;
	bool visible; /* unless a group hides it */
};

enum vgactl_shape {
	VGACTL_SHAPE_RECTANGLE = 0,
	VGACTL_SHAPE_ELLIPSE = 1,
	VGACTL_SHAPE_POINT = 2,
	VGACTL_SHAPE_POLYGON = 3,
	VGACTL_SHAPE_POLYLINE = 4,
	VGACTL_SHAPE_TILE = 5,
	VGACTL_SHAPE_TEXT = 6,
	VGACTL_SHAPE_CAPSULE = 7,
};

struct vgactl_map_point {
	double x, y;
};

struct vgactl_map_object {
	const struct vgactl_map_object *next;
	const char *name;
	const char *type;
	const char *text; /* of a text object */
	const struct vgactl_map_property *properties; /* then its template's, then its tile's */
	const struct vgactl_map_point *points; /* of a polygon or polyline, from x,y */
	uint32_t point_count;
	uint32_t id;
	int32_t layer;
	uint32_t shape; /* an enum vgactl_shape */
	uint32_t tile; /* as in a cell */
	double x, y; /* top left, a tile object's too, with the layer's offset */
	double width, height;
	double rotation; /* degrees clockwise about x,y */
	bool visible;
};

struct vgactl_map_info {
	const char *type;
	const struct vgactl_map_property *properties;
	const struct vgactl_map_object *objects; /* of all layers */
	struct vgactl_rect bounds; /* in pixels; an infinite map's are those of its chunks */
	int32_t tile_width, tile_height;
	int32_t layer_count;
	uint32_t background; /* 0xaarrggbb, or 0 */
};

/* A file's contents; or, for an image, @image in their place. */
struct vgactl_file {
	const char *name;
	const void *data;
	size_t size;
	const struct vgactl_image *image;
};

/* Reads an orthogonal Tiled map, as TMX or JSON, and the files that it names. */
struct vgactl_map *vgactl_map_load(const char *path);
/* The same with nothing but these files, of which the first is the map. It keeps none of them. */
struct vgactl_map *vgactl_map_decode(const struct vgactl_file *files, size_t count);
void vgactl_map_free(struct vgactl_map *map);

/* What the map has that is not drawn, one line for each index from 0; NULL after the last. */
const char *vgactl_map_warning(const struct vgactl_map *map, int index);

const struct vgactl_map_info *vgactl_map_get_info(const struct vgactl_map *map);
const struct vgactl_map_layer *vgactl_map_get_layer(const struct vgactl_map *map, int layer);
/* Each finds the first of that name, or fails with ENOENT. */
int vgactl_map_find_layer(const struct vgactl_map *map, const char *name);
const struct vgactl_map_object *vgactl_map_find_object(const struct vgactl_map *map,
						       const char *name);

/* A property's value in a list, or @fallback. */
const char *vgactl_map_text(const struct vgactl_map_property *properties, const char *name,
			    const char *fallback);
double vgactl_map_number(const struct vgactl_map_property *properties, const char *name,
			 double fallback);

/* A layer's cell, by column and row or at a position. Where there is none, these give 0. */
uint32_t vgactl_map_get_cell(const struct vgactl_map *map, int layer, int column, int row);
uint32_t vgactl_map_cell_at(const struct vgactl_map *map, int layer, int x, int y);
/* The tile in such a cell; NULL, which is no failure, for 0 or an ID that no tileset has. */
const struct vgactl_map_tile *vgactl_map_get_tile(const struct vgactl_map *map, uint32_t cell);

int vgactl_map_set_cell(struct vgactl_map *map, int layer, int column, int row, uint32_t cell);
int vgactl_map_show_layer(struct vgactl_map *map, int layer, bool visible);
/* Chooses the frames of the animated tiles. */
void vgactl_map_set_time(struct vgactl_map *map, uint32_t milliseconds);

/* New images: the view whose top left is at @x,@y, composed by the CPU; and one tile, flipped. */
struct vgactl_image *vgactl_map_render(const struct vgactl_map *map, int x, int y, int width,
				       int height);
struct vgactl_image *vgactl_map_tile_image(const struct vgactl_map *map, uint32_t cell);

/* A scroller shows a view of a map with a few sprites, behind and in front of the actors' slots. */
struct vgactl_scroller;

/* Zero is the default for each, and must be in @reserved. */
struct vgactl_scroller_options {
	const char *front; /* the first layer in front of the actors; by default none is */
	int32_t actors; /* how many slots to reserve for them */
	int32_t first_slot; /* where to start looking for free slots */
	struct vgactl_rect view; /* on the screen; by default all of it */
	int32_t scale; /* screen pixels to one of the map's */
	uint32_t format; /* VGACTL_FORMAT_AUTO, _RGB565 or _ARGB8888 */
	uint32_t reserved[8];
};

/* @options may be NULL. Free the scroller before its map and its device. */
struct vgactl_scroller *vgactl_scroller_new(struct vgactl *vga, const struct vgactl_map *map,
					    const struct vgactl_scroller_options *options);
/* Its slots, the actors' too, are freed by the next commit. */
void vgactl_scroller_free(struct vgactl_scroller *scroller);

/* The first of the actors' slots. */
int vgactl_scroller_actors(const struct vgactl_scroller *scroller);

/*
 * Puts the map's point @x,@y at the view's top left, and catches up with the map's time and its
 * changes. All of it shows at the next vgactl_frame(), never sooner. It allocates no memory.
 */
int vgactl_scroller_move(struct vgactl_scroller *scroller, int x, int y);

/*
 * The classic controller's line commands. With any other controller these fail with EOPNOTSUPP.
 */

enum vgactl_line_kind {
	VGACTL_LINE_HORIZONTAL = 0, /* command 1 */
	VGACTL_LINE_VERTICAL = 1, /* command 2 */
	VGACTL_LINE_SLANTED = 2, /* command 3 */
	VGACTL_LINE_STRAIGHT = 3, /* command 3, for a horizontal or vertical line */
};

#define VGACTL_LINES_TESTED (1U << 0)
#define VGACTL_LINES_RIGHT (1U << 1) /* it passed every test */
#define VGACTL_LINES_OMIT_END (1U << 2) /* it leaves out the end, which the driver adds */
#define VGACTL_LINES_USED (1U << 3)

/* Returns VGACTL_LINES_*. */
int vgactl_line_status(struct vgactl *vga, enum vgactl_line_kind kind);

#define VGACTL_LINE_TEST_SIZE 16

/* A line that the driver had drawn on @background, and a square round its end, row by row. */
struct vgactl_line_test {
	enum vgactl_line_kind kind;
	bool passed;
	int command, x1, y1, x2, y2;
	int window_x, window_y;
	uint8_t color, background;
	uint8_t expected[VGACTL_LINE_TEST_SIZE][VGACTL_LINE_TEST_SIZE];
	uint8_t actual[VGACTL_LINE_TEST_SIZE][VGACTL_LINE_TEST_SIZE];
};

/* Fills in at most @count tests, and returns how many there are. */
int vgactl_list_line_tests(struct vgactl *vga, struct vgactl_line_test *tests, int count);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
