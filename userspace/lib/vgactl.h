/* SPDX-License-Identifier: MIT */
/*
 * libvgactl: drawing, sprites and page flips on an fpga-vga display.
 *
 * A function that fails returns -1 or NULL, sets errno, and leaves one line for vgactl_error().
 * The library never prints or exits. A device and its surfaces are for one thread at a time.
 * Unless its comment says otherwise, a function keeps none of the pointers that it is given.
 *
 * After fork() a device belongs to one of the two processes, which may be either. The other must
 * not pass it or its surfaces to any function, not even vgactl_close(). The device's private
 * sprites and DRM mastership last until that other process too has called exec() or exited.
 *
 * Drawing is queued, and runs in the order asked for. A drawing call waits if the library does the
 * work with the CPU, or if the call fills a batch that the driver cannot take yet. Changes to sprites
 * and palette are collected, and reach the screen together at vgactl_commit() or vgactl_frame().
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

/**
 * vgactl_version() - get the library's version
 *
 * Return: a static string such as "2.0.0", which must not be freed.
 */
const char *vgactl_version(void);

/**
 * vgactl_error() - get the cause of this thread's last failure
 *
 * Return: one line of the form "what: why". It belongs to the library, and is valid until the
 * thread's next failure.
 */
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
/* Draws the surface's key, or on ARGB8888 and A8 a clear pixel. */
#define VGACTL_TRANSPARENT ((vgactl_color)0x03000000)
/* No key, or no background. */
#define VGACTL_NONE ((vgactl_color)0x04000000)

/**
 * vgactl_color_parse() - read a colour from text
 * @text: a CSS name, 0xrrggbb, #rrggbb, #rgb or a decimal palette index
 * @color: receives the colour
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_color_parse(const char *text, vgactl_color *color);

/**
 * vgactl_color_parse_argb() - read a colour for a paint from text
 * @text: #rrggbbaa; or a CSS name, 0xrrggbb, #rrggbb or #rgb, which are opaque
 * @argb: receives 0xaarrggbb, not premultiplied
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_color_parse_argb(const char *text, uint32_t *argb);

/*
 * Devices
 *
 * A scene is a screen with its mode, palette and sprites. The fbdev scene is the one that the
 * console, /dev/fbN and the vgactl command share. A DRM master has a scene of its own, which hides
 * the fbdev scene until the master lets go.
 */

/* Become DRM master, with a screen, palette and sprites that hide the fbdev's until closed. */
#define VGACTL_OPEN_MASTER (1U << 0)
/* Open the render node, which can draw on off-screen surfaces and has no display. */
#define VGACTL_OPEN_RENDER (1U << 1)

/**
 * vgactl_open() - open a device
 * @path: its node, or NULL to find one by the driver's name; a render node needs its flag
 * @flags: VGACTL_OPEN_MASTER, VGACTL_OPEN_RENDER or 0
 *
 * With no flag, the program shares the fbdev's screen, palette and sprites with the console. EBUSY
 * means that another program is DRM master, and EOPNOTSUPP that the driver is too old.
 *
 * Return: the device, which the caller frees with vgactl_close(), or NULL on failure.
 */
struct vgactl *vgactl_open(const char *path, unsigned int flags);

/**
 * vgactl_close() - close a device
 * @vga: the device, or NULL
 *
 * This finishes the drawing, drops uncommitted changes, and frees the device with its private
 * sprites and all its surfaces.
 */
void vgactl_close(struct vgactl *vga);

/**
 * vgactl_path() - get the name of the device's node
 * @vga: the device
 *
 * Return: the path, which belongs to the device.
 */
const char *vgactl_path(const struct vgactl *vga);

/**
 * vgactl_fd() - get the descriptor that is open on the device's node
 * @vga: the device
 *
 * Return: the descriptor, which belongs to the device and must not be closed.
 */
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
	VGACTL_FEATURES = 18, /* VGACTL_FEATURE_*, and other bits that the driver has */
	VGACTL_FBDEV_NODE = 256, /* the N of /dev/fbN */
	VGACTL_FBDEV_PAGES = 257,
	VGACTL_FBDEV_ON_SCREEN = 258, /* 0 while a DRM master's picture hides it */
	VGACTL_FBDEV_BLANKED = 259,
	VGACTL_FBDEV_SPRITES_HIDDEN = 260, /* they do not fit the console's mode */
	VGACTL_CAN_PAINT = 261, /* 1 if the controller paints, and 0 if the CPU does */
};

/* The driver has /dev/fbN and its scene. Without that, only a DRM master has a screen. */
#define VGACTL_FEATURE_FBDEV (1U << 2)
/* VGACTL_SURFACE_CACHED works. */
#define VGACTL_FEATURE_CACHED (1U << 3)
/* The controller can resize, tint and fade sprites and planes. */
#define VGACTL_FEATURE_EFFECTS (1U << 5)
/* The controller has the output scaler, so the screen may be smaller than what is sent. */
#define VGACTL_FEATURE_SCALER (1U << 6)

/**
 * vgactl_get() - read a capability, a clock or a counter
 * @vga: the device
 * @property: what to read
 *
 * Return: the value, or -1 on failure.
 */
int64_t vgactl_get(struct vgactl *vga, enum vgactl_property property);

/**
 * vgactl_set_console() - let the text console draw on the fbdev's screen, or stop it
 * @vga: the device
 * @on: whether it may draw
 *
 * This waits for the queued drawing first. The setting outlives the program.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_set_console(struct vgactl *vga, bool on);

/**
 * vgactl_set_pattern() - show colour bars in place of the fbdev's scene, or stop
 * @vga: the device
 * @on: whether the bars show
 *
 * This waits for the queued drawing first. The setting outlives the program.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_set_pattern(struct vgactl *vga, bool on);

/*
 * Modes
 */

#define VGACTL_MODE_HSYNC_HIGH (1U << 0)
#define VGACTL_MODE_VSYNC_HIGH (1U << 1)

/*
 * The numbers of an X11 modeline. A scaled mode has the screen's size and the rest of the output's
 * timing. The library keeps its output size and fit in other bits of @flags, so it can be copied,
 * saved and set again like any other mode.
 */
struct vgactl_mode {
	uint32_t clock_khz;
	uint32_t width, hsync_start, hsync_end, htotal;
	uint32_t height, vsync_start, vsync_end, vtotal;
	uint32_t flags;
};

/**
 * vgactl_mode_rate() - compute a mode's refresh rate
 * @mode: the mode
 *
 * Return: the rate in frames a second.
 */
double vgactl_mode_rate(const struct vgactl_mode *mode);

/**
 * vgactl_mode_parse() - read an X11 modeline
 * @modeline: the text, as cvt prints it or as xrandr --newmode takes it
 * @mode: receives the mode
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_mode_parse(const char *modeline, struct vgactl_mode *mode);

/**
 * vgactl_get_mode() - get the screen's current timing
 * @vga: the device
 * @mode: receives the mode
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_get_mode(struct vgactl *vga, struct vgactl_mode *mode);

/**
 * vgactl_list_modes() - list the display's standard modes
 * @vga: the device
 * @modes: receives at most @count modes
 * @count: the room in @modes, which may be 0
 *
 * Return: how many modes there are, which may be more than @count, or -1 on failure.
 */
int vgactl_list_modes(struct vgactl *vga, struct vgactl_mode *modes, int count);

/**
 * vgactl_find_mode() - find a standard mode by its size
 * @vga: the device
 * @width: the width in pixels
 * @height: the height in pixels
 * @rate: the refresh rate, which is met within 1 Hz; or 0 for the one nearest to 60
 * @mode: receives the mode
 *
 * Return: 0, or -1 on failure. ENOENT means that there is no such mode.
 */
int vgactl_find_mode(struct vgactl *vga, int width, int height, double rate,
		     struct vgactl_mode *mode);

/**
 * vgactl_choose_mode() - find or make a mode of exactly this size, without setting it
 * @vga: the device
 * @width: the width in pixels
 * @height: the height in pixels
 * @rate: the refresh rate, which is met within 1 Hz or 1 %; or 0 for one near 60
 * @mode: receives the mode
 *
 * The mode is a scaled one if the display cannot take that size as it is.
 *
 * Return: 0, or -1 on failure. ERANGE means that the hardware or the panel has no such mode, and
 * ENOSPC that memory is too slow for it.
 */
int vgactl_choose_mode(struct vgactl *vga, int width, int height, double rate,
		       struct vgactl_mode *mode);

/**
 * vgactl_set_mode() - set the screen's timing and depth
 * @vga: the device
 * @mode: the timing, or NULL to keep it
 * @depth: 8, 16 or 32 bits a pixel, or 0 to keep it
 *
 * The screen surface changes with the mode, so map it again afterwards. A scaled mode gives
 * EOPNOTSUPP on a controller without VGACTL_FEATURE_SCALER.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_set_mode(struct vgactl *vga, const struct vgactl_mode *mode, int depth);

/* How the screen fills a larger output. It lies in the middle, and the rest is black. */
enum vgactl_fit {
	VGACTL_FIT_NONE = 0, /* it is not scaled */
	VGACTL_FIT_STRETCH = 1, /* it fills all */
	VGACTL_FIT_WHOLE = 2, /* it is enlarged by the largest whole factor */
	VGACTL_FIT_ASPECT = 3, /* it fills as much as keeps its shape */
};

/* What the monitor gets. */
struct vgactl_output {
	struct vgactl_mode mode; /* the timing that is sent, which is not a scaled mode */
	uint32_t fit; /* an enum vgactl_fit */
	int32_t x, y, width, height; /* the window: the part of @mode that the screen fills */
	uint32_t rotation; /* of the screen in the window, in degrees: 0 or 180 so far */
	uint32_t reserved[10];
};

/**
 * vgactl_get_output() - find how the screen is sent to the monitor
 * @vga: the device
 * @output: receives the timing, and where the screen lies in it
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_get_output(struct vgactl *vga, struct vgactl_output *output);

/**
 * vgactl_mode_scale() - make a mode that shows a smaller screen in a given timing
 * @output: the timing to send. If that is a scaled mode, its output is taken.
 * @width: the screen's width in pixels
 * @height: the screen's height in pixels
 * @fit: how the screen fills the output; not VGACTL_FIT_NONE
 * @mode: receives the mode, which is not scaled if the screen has the output's size
 *
 * Return: 0, or -1 on failure. ERANGE means that the screen is larger than the output.
 */
int vgactl_mode_scale(const struct vgactl_mode *output, int width, int height, enum vgactl_fit fit,
		      struct vgactl_mode *mode);

/**
 * vgactl_choose_scaled_mode() - find a mode that enlarges a screen, without setting it
 * @vga: the device
 * @width: the screen's width in pixels
 * @height: the screen's height in pixels
 * @output_width: the width to send; or 0, with @output_height, for the display's best
 * @output_height: the height to send
 * @rate: the refresh rate, as for vgactl_choose_mode()
 * @fit: how the screen fills the output. VGACTL_FIT_NONE leaves that to the driver.
 * @mode: receives the mode
 *
 * With neither an output size nor a fit, this is vgactl_choose_mode().
 *
 * Return: 0, or -1 on failure, as for vgactl_choose_mode().
 */
int vgactl_choose_scaled_mode(struct vgactl *vga, int width, int height, int output_width,
			      int output_height, double rate, enum vgactl_fit fit,
			      struct vgactl_mode *mode);

/**
 * vgactl_fit_name() - name a way of filling the output
 * @fit: the way
 *
 * Return: "none", "stretch", "whole", "aspect" or "unknown", which must not be freed.
 */
const char *vgactl_fit_name(enum vgactl_fit fit);

/*
 * The palette
 */

/**
 * vgactl_get_palette() - read palette entries, including uncommitted changes
 * @vga: the device
 * @first: the first entry
 * @count: how many to read
 * @colors: receives them as 0xrrggbb
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_get_palette(struct vgactl *vga, int first, int count, uint32_t *colors);

/**
 * vgactl_set_palette() - change palette entries at the next commit
 * @vga: the device
 * @first: the first entry
 * @count: how many to change
 * @colors: their new colours
 *
 * A device with no screen has a palette of its own, which starts black and only converts colours.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_set_palette(struct vgactl *vga, int first, int count, const vgactl_color *colors);

#define VGACTL_PALETTE_SIZE 256
#define VGACTL_PALETTE_MAX_BYTES (1 << 20) /* of a file that is not an image */

/**
 * vgactl_palette_load() - read the colours of a palette file or an image
 * @path: the file's name
 * @colors: receives up to VGACTL_PALETTE_SIZE colours as 0xrrggbb
 *
 * The file is a GIMP, JASC or RIFF palette, an Adobe colour table, or a list of hex colours. An
 * indexed image gives its palette, and any other image the colours in it, in reading order.
 *
 * Return: the number of colours, or -1 on failure.
 */
int vgactl_palette_load(const char *path, uint32_t *colors);

/**
 * vgactl_palette_decode() - read a palette file from memory, as vgactl_palette_load() does
 * @data: the file's contents
 * @size: their length in bytes
 * @name: what error messages call the file
 * @colors: receives up to VGACTL_PALETTE_SIZE colours as 0xrrggbb
 *
 * Return: the number of colours, or -1 on failure.
 */
int vgactl_palette_decode(const void *data, size_t size, const char *name, uint32_t *colors);

/*
 * Images
 */

struct vgactl_rect {
	int32_t x, y, width, height;
};

#define VGACTL_IMAGE_MAX_SIZE 16384 /* width and height */
#define VGACTL_IMAGE_MAX_PIXELS (32 << 20)
#define VGACTL_IMAGE_MAX_BYTES (128 << 20) /* of a file */

/**
 * vgactl_image_new() - make a transparent image
 * @width: the width in pixels
 * @height: the height in pixels
 *
 * Return: a new image, which the caller frees with vgactl_image_free(), or NULL on failure.
 */
struct vgactl_image *vgactl_image_new(int width, int height);

/**
 * vgactl_image_load() - read a PNG, JPEG, GIF or BMP file
 * @path: the file's name
 *
 * A photograph is turned upright by its orientation tag. An animated GIF gives its first frame.
 *
 * Return: a new image, which the caller frees with vgactl_image_free(), or NULL on failure.
 */
struct vgactl_image *vgactl_image_load(const char *path);

/**
 * vgactl_image_decode() - read an image file from memory, as vgactl_image_load() does
 * @data: the file's contents
 * @size: their length in bytes
 * @name: what error messages call the file
 *
 * Return: a new image, which the caller frees with vgactl_image_free(), or NULL on failure.
 */
struct vgactl_image *vgactl_image_decode(const void *data, size_t size, const char *name);

#define VGACTL_IMAGE_COVER (1U << 0) /* it will cover the size given, and not fit inside it */
#define VGACTL_IMAGE_FRAMES (1U << 1) /* an animated GIF gives a sheet of all its frames */
#define VGACTL_IMAGE_AS_STORED (1U << 2) /* the orientation tag is ignored */

/**
 * vgactl_image_load_sized() - read an image file with options, or only as large as it will be shown
 * @path: the file's name
 * @width: the width of the area that it will be scaled to fit, keeping its shape; or 0
 * @height: the height of that area, or 0. With both 0, the image has its full size.
 * @flags: VGACTL_IMAGE_* bits, or 0
 *
 * A JPEG is decoded at the fewest eighths of its size that need no enlarging, which saves time
 * and memory, and lets it be larger than VGACTL_IMAGE_MAX_PIXELS. The caller does the rest of the
 * scaling. Other formats always have their full size.
 *
 * Return: a new image, which the caller frees with vgactl_image_free(), or NULL on failure.
 */
struct vgactl_image *vgactl_image_load_sized(const char *path, int width, int height,
					     unsigned int flags);

/**
 * vgactl_image_decode_sized() - read an image file from memory, as vgactl_image_load_sized() does
 * @data: the file's contents
 * @size: their length in bytes
 * @name: what error messages call the file
 * @width: the width of the area that it will be shown in, or 0
 * @height: the height of that area, or 0
 * @flags: VGACTL_IMAGE_* bits, or 0
 *
 * Return: a new image, which the caller frees with vgactl_image_free(), or NULL on failure.
 */
struct vgactl_image *vgactl_image_decode_sized(const void *data, size_t size, const char *name,
					       int width, int height, unsigned int flags);

/**
 * vgactl_image_free() - free an image
 * @image: the image, or NULL
 */
void vgactl_image_free(struct vgactl_image *image);

/**
 * vgactl_image_width() - get an image's width
 * @image: the image
 *
 * Return: the width in pixels.
 */
int vgactl_image_width(const struct vgactl_image *image);

/**
 * vgactl_image_height() - get an image's height
 * @image: the image
 *
 * Return: the height in pixels.
 */
int vgactl_image_height(const struct vgactl_image *image);

/**
 * vgactl_image_pixels() - get an image's pixels, to read or change
 * @image: the image
 *
 * Return: rows of 0xaarrggbb with no padding, not premultiplied. They belong to the image.
 */
uint32_t *vgactl_image_pixels(struct vgactl_image *image);

/**
 * vgactl_image_frame_count() - count the frames of an image
 * @image: the image
 *
 * Return: the number of frames of an animated GIF that was read with VGACTL_IMAGE_FRAMES, or else 1.
 */
int vgactl_image_frame_count(const struct vgactl_image *image);

/**
 * vgactl_image_get_frame() - find where a frame is in an image, and how long it shows
 * @image: the image
 * @frame: the frame's number, from 0
 * @rect: receives its place, unless it is NULL
 *
 * Frames are whole pictures of one size. They lie in rows from the top left without gaps, as the
 * cells of vgactl_sprite_set_grid() do. The one frame of a still image is all of it.
 *
 * Return: the duration in milliseconds, which is 0 for a still image; or -1 for no such frame.
 */
int vgactl_image_get_frame(const struct vgactl_image *image, int frame, struct vgactl_rect *rect);

/**
 * vgactl_image_indexes() - get the palette indexes of an indexed image, to read or change
 * @image: the image
 *
 * A PNG, GIF or BMP file with a palette gives an indexed image, which has an index for each pixel
 * as well as its colour. When it is drawn on a C8 surface, or is stored as C8, a pixel keeps its
 * index if the device's palette has the pixel's colour there. Otherwise it gets the nearest entry.
 *
 * Return: rows of one byte a pixel with no padding, which belong to the image; or NULL if the image
 * is not indexed.
 */
uint8_t *vgactl_image_indexes(struct vgactl_image *image);

/**
 * vgactl_image_get_palette() - get the palette of an indexed image
 * @image: the image
 * @colors: receives up to VGACTL_PALETTE_SIZE colours as 0xrrggbb
 *
 * Return: the number of colours, or 0 if the image is not indexed.
 */
int vgactl_image_get_palette(const struct vgactl_image *image, uint32_t *colors);

/**
 * vgactl_image_set_palette() - give an indexed image other colours
 * @image: the image
 * @colors: the new palette, as 0xrrggbb
 * @count: its length, from 1 to VGACTL_PALETTE_SIZE; an index past the end is black
 *
 * Each pixel takes the colour of its index, and keeps its alpha. An image that is given the
 * device's palette therefore keeps all its indexes on C8.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_image_set_palette(struct vgactl_image *image, const uint32_t *colors, int count);

/**
 * vgactl_image_new_indexed() - make a transparent image that is indexed
 * @width: the width in pixels
 * @height: the height in pixels
 * @colors: its palette, as 0xrrggbb
 * @count: the palette's length, from 1 to VGACTL_PALETTE_SIZE
 *
 * Every index starts as 0. The caller fills in both the pixels and the indexes.
 *
 * Return: a new image, which the caller frees with vgactl_image_free(), or NULL on failure.
 */
struct vgactl_image *vgactl_image_new_indexed(int width, int height, const uint32_t *colors,
					      int count);

/**
 * vgactl_image_save_png() - write an image as a PNG file
 * @image: the image
 * @path: the file's name
 *
 * A regular file is replaced atomically, so a failure leaves the old one. This follows symbolic
 * links and keeps the file's permissions. A device or a pipe is simply written to.
 *
 * Return: 0, or -1 on failure.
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
	VGACTL_FORMAT_A8 = 5, /* alpha alone: a mask, which a sprite cannot show */
};

/**
 * vgactl_format_name() - get a format's name
 * @format: the format
 *
 * Return: a static string such as "auto", "c8" or "rgb565", which must not be freed; or NULL past
 * the last format.
 */
const char *vgactl_format_name(enum vgactl_format format);

/**
 * vgactl_format_depth() - get the size of a format's pixels
 * @format: the format
 *
 * Return: the bits in a pixel, 0 for VGACTL_FORMAT_AUTO, or -1 for an unknown format.
 */
int vgactl_format_depth(enum vgactl_format format);

/**
 * vgactl_screen() - get the page to draw on
 * @vga: the device
 *
 * That is the visible page, or with double buffering the hidden one. Each call catches up with
 * other programs' changes of mode, page and palette. vgactl_commit() and vgactl_frame() catch up
 * with mode and page too, so the size and format may differ after them. An older pointer from
 * vgactl_surface_map() is then safe to use, but may not reach the screen.
 *
 * Return: the same surface every time, which belongs to the device; or NULL on failure.
 */
struct vgactl_surface *vgactl_screen(struct vgactl *vga);

/**
 * vgactl_surface_new() - make an off-screen surface with every pixel 0
 * @vga: the device
 * @width: the width in pixels
 * @height: the height in pixels
 * @format: the format; VGACTL_FORMAT_AUTO gives the screen's, or XRGB8888 if there is no screen
 *
 * Return: a new surface, or NULL on failure. The caller frees it with vgactl_surface_free(), or
 * leaves that to vgactl_close().
 */
struct vgactl_surface *vgactl_surface_new(struct vgactl *vga, int width, int height,
					  enum vgactl_format format);

/* The CPU's mapping is cached, so reading is fast, and each access costs a pass over the cache. */
#define VGACTL_SURFACE_CACHED (1U << 0)

/**
 * vgactl_surface_new_with_flags() - make an off-screen surface, as vgactl_surface_new() does
 * @vga: the device
 * @width: the width in pixels
 * @height: the height in pixels
 * @format: the format
 * @flags: VGACTL_SURFACE_CACHED or 0
 *
 * The library maintains a cached surface's caches itself: see vgactl_surface_begin_access().
 * EOPNOTSUPP means that the device lacks VGACTL_FEATURE_CACHED.
 *
 * Return: a new surface, or NULL on failure. The caller frees it with vgactl_surface_free(), or
 * leaves that to vgactl_close().
 */
struct vgactl_surface *vgactl_surface_new_with_flags(struct vgactl *vga, int width, int height,
						     enum vgactl_format format, unsigned int flags);

/**
 * vgactl_surface_from_image() - make a surface that holds a copy of an image
 * @vga: the device
 * @image: the image
 * @format: the format, or VGACTL_FORMAT_AUTO for the cheapest that loses nothing
 * @key: opaque pixels of this colour become transparent; or VGACTL_NONE
 *
 * A C8 or RGB565 surface with transparent pixels gets a key of its own, which is a value that no
 * other pixel has.
 *
 * Return: a new surface, or NULL on failure. The caller frees it with vgactl_surface_free(), or
 * leaves that to vgactl_close().
 */
struct vgactl_surface *vgactl_surface_from_image(struct vgactl *vga,
						 const struct vgactl_image *image,
						 enum vgactl_format format, vgactl_color key);

/**
 * vgactl_surface_load() - make a surface from an image file, in the cheapest format
 * @vga: the device
 * @path: the file's name
 *
 * Return: a new surface, or NULL on failure. The caller frees it with vgactl_surface_free(), or
 * leaves that to vgactl_close().
 */
struct vgactl_surface *vgactl_surface_load(struct vgactl *vga, const char *path);

/**
 * vgactl_surface_free() - free a surface
 * @surface: the surface; NULL and the screen are ignored
 *
 * Queued drawing, sprites and dma-bufs keep the pixels for as long as they need them.
 */
void vgactl_surface_free(struct vgactl_surface *surface);

/**
 * vgactl_surface_width() - get a surface's width
 * @surface: the surface
 *
 * Return: the width in pixels.
 */
int vgactl_surface_width(const struct vgactl_surface *surface);

/**
 * vgactl_surface_height() - get a surface's height
 * @surface: the surface
 *
 * Return: the height in pixels.
 */
int vgactl_surface_height(const struct vgactl_surface *surface);

/**
 * vgactl_surface_pitch() - get the distance between a surface's rows
 * @surface: the surface
 *
 * Return: the distance in bytes.
 */
int vgactl_surface_pitch(const struct vgactl_surface *surface);

/**
 * vgactl_surface_format() - get a surface's format
 * @surface: the surface
 *
 * Return: the format, which is never VGACTL_FORMAT_AUTO.
 */
enum vgactl_format vgactl_surface_format(const struct vgactl_surface *surface);

/**
 * vgactl_surface_set_key() - set a surface's transparent colour
 * @surface: the surface
 * @key: the colour, or VGACTL_NONE
 *
 * Keyed copies skip this colour, and sprites that are given the surface afterwards do not show it.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_surface_set_key(struct vgactl_surface *surface, vgactl_color key);

/**
 * vgactl_surface_key() - get a surface's transparent colour
 * @surface: the surface
 *
 * Return: a VGACTL_PIXEL(), or VGACTL_NONE.
 */
vgactl_color vgactl_surface_key(const struct vgactl_surface *surface);

/**
 * vgactl_surface_map() - wait for all drawing, and give a surface's pixels to the CPU
 * @surface: the surface
 *
 * This is vgactl_surface_begin_access(), but it also waits for the device's drawing on all other
 * surfaces. Call it again after more drawing or a flip: only the first call maps anything.
 *
 * Return: the address of pixel 0,0, or NULL on failure. The mapping belongs to the surface.
 */
void *vgactl_surface_map(struct vgactl_surface *surface);

/* Fail with EBUSY rather than wait. */
#define VGACTL_ACCESS_NO_WAIT (1U << 0)

/**
 * vgactl_surface_begin_access() - wait for one surface's drawing, and give its pixels to the CPU
 * @surface: the surface
 * @flags: VGACTL_ACCESS_NO_WAIT or 0
 *
 * This waits for all programs and devices that draw on the surface or copy from it. Drawing on
 * other surfaces may go on. For a cached or imported surface, the access ends at the next drawing
 * call that names the surface, at the next commit or frame, or at vgactl_surface_end_access().
 * Begin another before using the pixels again. Surfaces that lie in one dma-buf share one access.
 *
 * Return: the address of pixel 0,0, or NULL on failure. The mapping belongs to the surface.
 */
void *vgactl_surface_begin_access(struct vgactl_surface *surface, unsigned int flags);

/**
 * vgactl_surface_end_access() - make the CPU's writes to a surface visible to devices
 * @surface: the surface
 *
 * The library does this itself before it draws with, shows, exports or frees the surface. Call it
 * before telling another user of an exported or imported surface to read the pixels. It also tells
 * buffered sprites, turned sprites and collisions that the pixels have changed.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_surface_end_access(struct vgactl_surface *surface);

/* A picture in a dma-buf, in the terms that DRM, V4L2 and EGL use. */
struct vgactl_dmabuf {
	int32_t fd;
	uint32_t fourcc; /* DRM_FORMAT_C8, _RGB565, _XRGB8888, _ARGB8888, or _R8 for A8 */
	int32_t width, height;
	uint32_t pitch; /* bytes from row to row; a multiple of 8 */
	uint32_t offset; /* of pixel 0,0 in bytes; a multiple of the pixel's size */
	uint64_t modifier; /* 0, which is DRM_FORMAT_MOD_LINEAR */
	uint32_t reserved[8]; /* 0 */
};

/**
 * vgactl_surface_export() - share a surface's memory as a dma-buf
 * @surface: the surface
 * @dmabuf: receives the layout and a new descriptor, which the caller closes
 * @flags: 0
 *
 * The queued drawing is sent first, and the dma-buf carries its fence. Later drawing adds its fence
 * when it is flushed. For the screen, the layout is that of the page now being drawn on.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_surface_export(struct vgactl_surface *surface, struct vgactl_dmabuf *dmabuf,
			  unsigned int flags);

/**
 * vgactl_surface_import() - make a surface from a picture in a dma-buf
 * @vga: the device
 * @dmabuf: the picture; its descriptor stays the caller's, and may be closed at once
 * @flags: 0
 *
 * The memory must be contiguous, and is shared rather than copied. Drawing waits for the dma-buf's
 * fences. The CPU can use the surface only if the dma-buf was exported for writing too.
 *
 * Return: a new surface, or NULL on failure. The caller frees it with vgactl_surface_free(), or
 * leaves that to vgactl_close().
 */
struct vgactl_surface *vgactl_surface_import(struct vgactl *vga, const struct vgactl_dmabuf *dmabuf,
					     unsigned int flags);

/**
 * vgactl_surface_read() - wait for the drawing, and copy a surface's pixels
 * @surface: the surface
 *
 * Pixels that have the surface's key become transparent.
 *
 * Return: a new image, which the caller frees with vgactl_image_free(), or NULL on failure.
 */
struct vgactl_image *vgactl_surface_read(struct vgactl_surface *surface);

/**
 * vgactl_get_pixel() - wait for the drawing, and read one pixel
 * @surface: the surface
 * @x: the pixel's column
 * @y: the pixel's row
 * @color: receives a VGACTL_INDEX() on C8, a VGACTL_PIXEL() on A8, and otherwise 0xrrggbb
 *
 * Return: 0, or -1 on failure. ERANGE means that the pixel is outside the surface.
 */
int vgactl_get_pixel(struct vgactl_surface *surface, int x, int y, vgactl_color *color);

/*
 * Drawing
 *
 * Points, centres and radii must fit 16 signed bits. Rectangles may be anywhere, and draw
 * nothing unless width and height are positive. Whatever is outside the clip rectangle is left
 * out. A filled shape is its outline and everything inside. Only the floods allocate memory.
 */

struct vgactl_point {
	int32_t x, y;
};

#define VGACTL_LINE_OMIT_LAST (1U << 0)
#define VGACTL_COPY_KEYED (1U << 0) /* skip the source's key, if it has one */

/**
 * vgactl_set_clip() - limit later drawing on a surface to a rectangle
 * @surface: the surface
 * @x: the left edge
 * @y: the top edge
 * @width: the width in pixels
 * @height: the height in pixels
 */
void vgactl_set_clip(struct vgactl_surface *surface, int x, int y, int width, int height);

/**
 * vgactl_reset_clip() - let later drawing reach all of a surface
 * @surface: the surface
 */
void vgactl_reset_clip(struct vgactl_surface *surface);

/**
 * vgactl_clear() - fill the whole clip rectangle
 * @surface: the surface
 * @color: the colour
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_clear(struct vgactl_surface *surface, vgactl_color color);

/**
 * vgactl_draw_pixel() - draw one pixel
 * @surface: the surface
 * @x: the pixel's column
 * @y: the pixel's row
 * @color: the colour
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_draw_pixel(struct vgactl_surface *surface, int x, int y, vgactl_color color);

/**
 * vgactl_draw_line() - draw a line that includes both of its ends
 * @surface: the surface
 * @x1: the first point's column
 * @y1: the first point's row
 * @x2: the second point's column
 * @y2: the second point's row
 * @color: the colour
 * @flags: VGACTL_LINE_OMIT_LAST to leave out the second end, or 0
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_draw_line(struct vgactl_surface *surface, int x1, int y1, int x2, int y2,
		     vgactl_color color, unsigned int flags);

/**
 * vgactl_draw_polyline() - draw lines from each point to the next
 * @surface: the surface
 * @points: the points
 * @count: how many there are; a single point draws one pixel
 * @color: the colour
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_draw_polyline(struct vgactl_surface *surface, const struct vgactl_point *points,
			 size_t count, vgactl_color color);

/**
 * vgactl_draw_rect() - draw the outermost pixels of a rectangle
 * @surface: the surface
 * @x: the left edge
 * @y: the top edge
 * @width: the width in pixels
 * @height: the height in pixels
 * @color: the colour
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_draw_rect(struct vgactl_surface *surface, int x, int y, int width, int height,
		     vgactl_color color);

/**
 * vgactl_fill_rect() - fill a rectangle
 * @surface: the surface
 * @x: the left edge
 * @y: the top edge
 * @width: the width in pixels
 * @height: the height in pixels
 * @color: the colour
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_fill_rect(struct vgactl_surface *surface, int x, int y, int width, int height,
		     vgactl_color color);

/**
 * vgactl_draw_box() - fill a rectangle, and give it a border
 * @surface: the surface
 * @x: the left edge
 * @y: the top edge
 * @width: the width in pixels
 * @height: the height in pixels
 * @fill: the colour of the inside
 * @border: the colour of the outermost pixels
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_draw_box(struct vgactl_surface *surface, int x, int y, int width, int height,
		    vgactl_color fill, vgactl_color border);

/**
 * vgactl_draw_triangle() - draw a triangle's outline
 * @surface: the surface
 * @x1: the first point's column
 * @y1: the first point's row
 * @x2: the second point's column
 * @y2: the second point's row
 * @x3: the third point's column
 * @y3: the third point's row
 * @color: the colour
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_draw_triangle(struct vgactl_surface *surface, int x1, int y1, int x2, int y2, int x3,
			 int y3, vgactl_color color);

/**
 * vgactl_fill_triangle() - fill a triangle
 * @surface: the surface
 * @x1: the first point's column
 * @y1: the first point's row
 * @x2: the second point's column
 * @y2: the second point's row
 * @x3: the third point's column
 * @y3: the third point's row
 * @color: the colour
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_fill_triangle(struct vgactl_surface *surface, int x1, int y1, int x2, int y2, int x3,
			 int y3, vgactl_color color);

/**
 * vgactl_draw_circle() - draw a circle's outline
 * @surface: the surface
 * @x: the centre's column
 * @y: the centre's row
 * @radius: the radius in pixels, from 0
 * @color: the colour
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_draw_circle(struct vgactl_surface *surface, int x, int y, int radius,
		       vgactl_color color);

/**
 * vgactl_fill_circle() - fill a circle
 * @surface: the surface
 * @x: the centre's column
 * @y: the centre's row
 * @radius: the radius in pixels, from 0
 * @color: the colour
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_fill_circle(struct vgactl_surface *surface, int x, int y, int radius,
		       vgactl_color color);

/**
 * vgactl_draw_arc() - draw part of a circle's outline
 * @surface: the surface
 * @x: the centre's column
 * @y: the centre's row
 * @radius: the radius in pixels, from 0
 * @from: where it starts, in degrees clockwise from three o'clock
 * @to: where it ends, going clockwise; 360 or more from @from gives a whole circle
 * @color: the colour
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_draw_arc(struct vgactl_surface *surface, int x, int y, int radius, double from,
		    double to, vgactl_color color);

/**
 * vgactl_copy() - copy a rectangle of pixels
 * @target: the surface to draw on
 * @x: the left edge in @target
 * @y: the top edge in @target
 * @source: the surface to read, which has the same format and may be @target
 * @source_x: the left edge in @source
 * @source_y: the top edge in @source
 * @width: the width in pixels
 * @height: the height in pixels
 * @flags: VGACTL_COPY_KEYED or 0
 *
 * Any part of the rectangle that is outside @source is left out.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_copy(struct vgactl_surface *target, int x, int y, struct vgactl_surface *source,
		int source_x, int source_y, int width, int height, unsigned int flags);

/**
 * vgactl_draw_bits() - draw a 1-bit image of any size
 * @surface: the surface
 * @x: the left edge
 * @y: the top edge
 * @width: the width in pixels
 * @height: the height in pixels
 * @bits: the rows, in which the leftmost pixel is bit 7; they are copied before the call returns
 * @pitch: the distance between rows in bytes
 * @color: the colour of the 1 bits
 * @background: the colour of the 0 bits, or VGACTL_NONE to leave them out
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_draw_bits(struct vgactl_surface *surface, int x, int y, int width, int height,
		     const void *bits, size_t pitch, vgactl_color color, vgactl_color background);

/**
 * vgactl_flood() - fill the connected area that has the colour of one pixel
 * @surface: the surface
 * @x: the pixel's column
 * @y: the pixel's row
 * @color: the new colour
 *
 * This waits for earlier drawing, because the CPU reads the surface.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_flood(struct vgactl_surface *surface, int x, int y, vgactl_color color);

/**
 * vgactl_flood_onto() - find an area as vgactl_flood() does, and fill it on another surface
 * @target: the surface to draw on, such as a mask for vgactl_paint_mask()
 * @source: the surface in which the area is found, inside its clip rectangle
 * @x: the pixel's column
 * @y: the pixel's row
 * @color: the colour that the area gets on @target
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_flood_onto(struct vgactl_surface *target, struct vgactl_surface *source, int x, int y,
		      vgactl_color color);

/**
 * vgactl_draw_image() - blend an image over a surface
 * @surface: the surface
 * @x: the left edge
 * @y: the top edge
 * @image: the image
 *
 * This waits for earlier drawing, because the CPU does the blending.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_draw_image(struct vgactl_surface *surface, int x, int y,
		      const struct vgactl_image *image);

/**
 * vgactl_flush() - send the queued drawing to the controller, without waiting for it to finish
 * @vga: the device
 *
 * It does wait while the driver has a tenth of a second of this device's drawing queued. If another
 * program draws on the same surface, it waits until the engine has been given all of this drawing.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_flush(struct vgactl *vga);

/**
 * vgactl_finish() - send the queued drawing, and wait until all of this device's is done
 * @vga: the device
 *
 * Return: 0, or -1 on failure. EIO means that some drawing was lost.
 */
int vgactl_finish(struct vgactl *vga);

/*
 * Painting
 *
 * These functions give a shape smooth edges, fill it with a paint, and blend that with what is
 * there. They are queued with other drawing, and keep to the clip rectangle. No call covers a pixel
 * twice, except where a mesh's own triangles or a text's glyphs overlap. The surface's key plays no
 * part.
 *
 * The centre of pixel X,Y is the point X,Y, and a rectangle X,Y,W,H covers whole pixels if its
 * numbers are whole. Positions run from -32768 to 32767, and angles are in degrees, clockwise from
 * three o'clock. A shape without area draws nothing.
 *
 * The CPU does the work if the controller cannot, if the surface or the image is C8, or if the
 * image has a key. It then waits for earlier drawing, and needs a library that was built with pixman.
 */

#define VGACTL_MAX_RADIUS 4096 /* and the most that a line's width may be */

/* A point with fractions. */
struct vgactl_vector {
	float x, y;
};

enum vgactl_blend {
	VGACTL_BLEND_OVER = 0,
	VGACTL_BLEND_COPY = 1, /* replaces what is there, with its alpha */
	VGACTL_BLEND_ADD = 2,
	VGACTL_BLEND_MULTIPLY = 3,
	VGACTL_BLEND_MODULATE = 4, /* multiplies each of the four channels by the paint's */
};

enum vgactl_cap {
	VGACTL_CAP_BUTT = 0, /* a line ends at its point */
	VGACTL_CAP_ROUND = 1,
	VGACTL_CAP_SQUARE = 2, /* it goes on for half of its width */
};

#define VGACTL_PAINT_GRADIENT (1U << 0)
#define VGACTL_PAINT_HARD (1U << 1) /* edges are not smoothed */
#define VGACTL_PAINT_DITHER (1U << 2) /* on RGB565; other formats ignore it */
#define VGACTL_PAINT_DIFFUSE (1U << 6) /* dither on C8, by error diffusion; others ignore it */
#define VGACTL_PAINT_NEAREST (1U << 3) /* the image's pixels are not interpolated */
#define VGACTL_PAINT_STRAIGHT (1U << 4) /* the image is ARGB8888 that is not premultiplied */
/* The colours of the paint and of vertices are premultiplied already, and are used as they are. */
#define VGACTL_PAINT_PREMULTIPLIED (1U << 5)

/* Where an image lies before it is turned about its centre. A negative size mirrors it in place. */
struct vgactl_place {
	float x, y;
	float width, height; /* 0 for the image's own */
	float degrees;
};

/* A colour, a gradient or an image. Start from VGACTL_PAINT(), and set what else you need. */
struct vgactl_paint {
	uint32_t color; /* 0xaarrggbb, not premultiplied. It tints an image, so white leaves that. */
	float opacity; /* from 0 to 1 */
	uint32_t blend; /* an enum vgactl_blend */
	uint32_t flags; /* VGACTL_PAINT_* */

	/* A gradient has @color up to @from, and @end_color from @to on. */
	uint32_t end_color;
	struct vgactl_vector from, to;

	/* An image is not the surface that is painted on. Its edge pixels go on beyond it. */
	struct vgactl_surface *image; /* or NULL; A8 is white with that alpha */
	struct vgactl_rect source; /* the part of it that is used; all 0 for the whole */
	struct vgactl_place place;

	uint32_t reserved[8]; /* 0 */
};

/* clang-format off */
#define VGACTL_PAINT(argb) { .color = (argb), .opacity = 1 }
/* clang-format on */

/**
 * vgactl_paint_rect() - paint a rectangle, or its border
 * @surface: the surface
 * @x: the left edge
 * @y: the top edge
 * @width: the width in pixels
 * @height: the height in pixels
 * @radius: of its corners, or 0; at most half of the shorter side is used
 * @border: the width of the border, which lies inside the rectangle; or 0 to fill it
 * @paint: the paint
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_paint_rect(struct vgactl_surface *surface, float x, float y, float width, float height,
		      float radius, float border, const struct vgactl_paint *paint);

/**
 * vgactl_paint_disc() - paint a filled circle
 * @surface: the surface
 * @x: the centre's column
 * @y: the centre's row
 * @radius: from 0 to VGACTL_MAX_RADIUS
 * @paint: the paint
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_paint_disc(struct vgactl_surface *surface, float x, float y, float radius,
		      const struct vgactl_paint *paint);

/**
 * vgactl_paint_ring() - paint a circle's outline
 * @surface: the surface
 * @x: the centre's column
 * @y: the centre's row
 * @radius: of the middle of the line, from 0 to VGACTL_MAX_RADIUS
 * @width: of the line
 * @paint: the paint
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_paint_ring(struct vgactl_surface *surface, float x, float y, float radius, float width,
		      const struct vgactl_paint *paint);

/**
 * vgactl_paint_arc() - paint part of a circle's outline
 * @surface: the surface
 * @x: the centre's column
 * @y: the centre's row
 * @radius: of the middle of the line, from 0 to VGACTL_MAX_RADIUS
 * @from: the angle at which it starts
 * @to: where it ends, going clockwise; 360 or more from @from gives a whole ring
 * @width: of the line; twice @radius gives a slice of a disc
 * @cap: the form of its ends
 * @paint: the paint
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_paint_arc(struct vgactl_surface *surface, float x, float y, float radius, float from,
		     float to, float width, enum vgactl_cap cap, const struct vgactl_paint *paint);

/**
 * vgactl_paint_line() - paint a line of any width
 * @surface: the surface
 * @x1: the first point's column
 * @y1: the first point's row
 * @x2: the second point's column
 * @y2: the second point's row
 * @width: of the line
 * @cap: the form of its ends
 * @paint: the paint
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_paint_line(struct vgactl_surface *surface, float x1, float y1, float x2, float y2,
		      float width, enum vgactl_cap cap, const struct vgactl_paint *paint);

/**
 * vgactl_paint_polyline() - paint lines from each point to the next, with round joins
 * @surface: the surface
 * @points: the points; to close an outline, repeat the first and use round caps
 * @count: how many there are
 * @width: of the line
 * @cap: the form of its two ends
 * @paint: the paint
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_paint_polyline(struct vgactl_surface *surface, const struct vgactl_vector *points,
			  size_t count, float width, enum vgactl_cap cap,
			  const struct vgactl_paint *paint);

/**
 * vgactl_paint_polygon() - fill a polygon of any form
 * @surface: the surface
 * @points: its corners; the last is joined to the first
 * @count: how many there are
 * @paint: the paint
 *
 * A point is inside if the outline winds round it at all, which is the non-zero rule.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_paint_polygon(struct vgactl_surface *surface, const struct vgactl_vector *points,
			 size_t count, const struct vgactl_paint *paint);

/**
 * vgactl_paint_image() - paint an image at any size and angle
 * @surface: the surface
 * @paint: a paint with an image, which is drawn in the paint's place and nowhere else
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_paint_image(struct vgactl_surface *surface, const struct vgactl_paint *paint);

/**
 * vgactl_paint_mask() - paint through a mask
 * @surface: the surface
 * @x: where the left edge of @part goes
 * @y: where its top edge goes
 * @mask: another surface, which is A8. Every drawing and painting function can draw on one.
 * @part: a rectangle inside @mask, or NULL for the whole
 * @paint: the paint
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_paint_mask(struct vgactl_surface *surface, int x, int y, struct vgactl_surface *mask,
		      const struct vgactl_rect *part, const struct vgactl_paint *paint);

struct vgactl_vertex {
	float x, y; /* rounded to sixteenths of a pixel */
	float u, v; /* in the paint's source rectangle, from 0,0 to its width and height */
	uint32_t color; /* 0xaarrggbb, not premultiplied; it multiplies the paint */
};

/**
 * vgactl_paint_mesh() - paint triangles whose colours and images are given at their corners
 * @surface: the surface
 * @vertices: the corners
 * @vertex_count: how many there are
 * @indices: three indices into @vertices for each triangle, or NULL to take those in order
 * @triangle_count: how many triangles there are
 * @paint: the paint, whose place is not used
 *
 * A triangle has hard edges, and covers the pixels whose centres are inside it or on its top or
 * left edge. So two that share an edge leave no gap and do not overlap.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_paint_mesh(struct vgactl_surface *surface, const struct vgactl_vertex *vertices,
		      size_t vertex_count, const uint32_t *indices, size_t triangle_count,
		      const struct vgactl_paint *paint);

/*
 * Text
 *
 * Text is UTF-8, with newlines and tabs. What the font lacks, and bad UTF-8, shows as U+FFFD
 * or as a box. Any number of devices and threads may share a font.
 */

struct vgactl_font;

#define VGACTL_FONT_MAX_WIDTH 64 /* of a PSF glyph */
#define VGACTL_FONT_MAX_HEIGHT 128
#define VGACTL_FONT_MAX_BYTES (4 << 20) /* of a PSF file, once it is unpacked */
#define VGACTL_FONT_MAX_FACE_BYTES (64 << 20) /* of any other font file, packed or unpacked */
#define VGACTL_FONT_MAX_SIZE 400 /* of the em, in pixels */
#define VGACTL_TEXT_MAX_SCALE 32

/**
 * vgactl_font_load() - read a PSF, TrueType, OpenType, BDF or PCF font, gzipped or not
 * @path: the file's name
 *
 * A bitmap font has its own size, and an outline font has 16 pixels to the em. All but PSF need a
 * library that was built with FreeType.
 *
 * Return: a new font, which the caller frees with vgactl_font_free(), or NULL on failure.
 */
struct vgactl_font *vgactl_font_load(const char *path);

/**
 * vgactl_font_decode() - read a font file from memory, as vgactl_font_load() does
 * @data: the file's contents
 * @size: their length in bytes
 * @name: what error messages call the file
 *
 * Return: a new font, which the caller frees with vgactl_font_free(), or NULL on failure.
 */
struct vgactl_font *vgactl_font_decode(const void *data, size_t size, const char *name);

/**
 * vgactl_font_load_sized() - read a font, as vgactl_font_load() does, at a chosen size
 * @path: the file's name
 * @size: the em in pixels, from 1 to VGACTL_FONT_MAX_SIZE, or 0 for the default
 *
 * A bitmap font refuses a size that it lacks with EINVAL, and the message says which it has. A PSF
 * font's size is its height.
 *
 * Return: a new font, which the caller frees with vgactl_font_free(), or NULL on failure.
 */
struct vgactl_font *vgactl_font_load_sized(const char *path, float size);

/**
 * vgactl_font_decode_sized() - read a font file from memory, as vgactl_font_load_sized() does
 * @data: the file's contents, which are copied
 * @length: their length in bytes
 * @name: what error messages call the file
 * @size: the em in pixels, from 1 to VGACTL_FONT_MAX_SIZE, or 0 for the default
 *
 * Return: a new font, which the caller frees with vgactl_font_free(), or NULL on failure.
 */
struct vgactl_font *vgactl_font_decode_sized(const void *data, size_t length, const char *name,
					     float size);

/**
 * vgactl_font_free() - free a font
 * @font: the font, or NULL
 */
void vgactl_font_free(struct vgactl_font *font);

/**
 * vgactl_font_width() - get the width of a font's cells, or in a proportional font of the digit 0
 * @font: the font, or NULL for the built-in one of 8x16
 *
 * Return: the width in pixels.
 */
int vgactl_font_width(const struct vgactl_font *font);

/**
 * vgactl_font_height() - get the distance from one line of text to the next
 * @font: the font, or NULL for the built-in one of 8x16
 *
 * Return: the height in pixels.
 */
int vgactl_font_height(const struct vgactl_font *font);

/**
 * vgactl_font_ascent() - get the distance from the top of a line of text to its baseline
 * @font: the font, or NULL for the built-in one of 8x16
 *
 * Return: the number of rows above the baseline.
 */
int vgactl_font_ascent(const struct vgactl_font *font);

/**
 * vgactl_font_has() - ask whether a font has a glyph for a character
 * @font: the font, or NULL for the built-in one of 8x16
 * @code_point: the Unicode character
 *
 * Return: true if it has one.
 */
bool vgactl_font_has(const struct vgactl_font *font, uint32_t code_point);

/**
 * vgactl_draw_text() - draw text
 * @surface: the surface
 * @x: the left edge of the first cell
 * @y: the top edge of the first cell
 * @text: the text, in UTF-8
 * @color: the colour
 * @background: the colour that fills each cell, or VGACTL_NONE
 * @font: the font, or NULL for the built-in one of 8x16
 * @scale: the enlargement, from 1 to VGACTL_TEXT_MAX_SCALE
 *
 * An outline font is smooth, as in vgactl_paint_text(). It has hard edges if it is enlarged, if the
 * surface is C8 or has a key, or if @color is a VGACTL_PIXEL() or VGACTL_TRANSPARENT.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_draw_text(struct vgactl_surface *surface, int x, int y, const char *text,
		     vgactl_color color, vgactl_color background, const struct vgactl_font *font,
		     int scale);

/**
 * vgactl_paint_text() - paint text, as the functions under "Painting" do their shapes
 * @surface: the surface
 * @x: the left edge of the lines
 * @y: the top edge of the first line, whose baseline is vgactl_font_ascent() lower
 * @text: the text, in UTF-8
 * @font: any font, or NULL for the built-in one of 8x16
 * @paint: the paint
 *
 * Each glyph is blended by itself, so a pixel that two glyphs share is blended twice. Glyphs are
 * cached in video memory, and text whose glyphs have all been painted before allocates nothing.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_paint_text(struct vgactl_surface *surface, int x, int y, const char *text,
		      const struct vgactl_font *font, const struct vgactl_paint *paint);

/**
 * vgactl_measure_text() - compute the size that vgactl_draw_text() would cover
 * @text: the text, in UTF-8
 * @font: the font, or NULL for the built-in one of 8x16
 * @scale: the enlargement, from 1 to VGACTL_TEXT_MAX_SCALE
 * @width: receives the width of the longest line; may be NULL
 * @height: receives the height of all the lines; may be NULL
 *
 * A line is as wide as the pen moves. A glyph such as an italic f can reach a little outside that.
 *
 * Return: 0, or -1 on failure.
 */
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

/**
 * vgactl_sprite_reserve() - make a run of free slots private, without waiting for a commit
 * @vga: the device
 * @from: the slot at which to start looking
 * @count: how many slots in a row are needed
 *
 * Return: the first slot of the run, or -1 on failure. EBUSY means that there is no such run.
 */
int vgactl_sprite_reserve(struct vgactl *vga, int from, int count);

/**
 * vgactl_sprite_free() - empty a slot, which may be free already
 * @vga: the device
 * @slot: the sprite's slot
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_free(struct vgactl *vga, int slot);

/**
 * vgactl_sprite_set_shared() - make a sprite shared or private
 * @vga: the device
 * @slot: the sprite's slot
 * @shared: true if it outlives the program, and anyone may change it
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_shared(struct vgactl *vga, int slot, bool shared);

/**
 * vgactl_sprite_set_surface() - show all of a surface, with its key
 * @vga: the device
 * @slot: the sprite's slot
 * @surface: the surface
 *
 * The sprite shows the surface itself, so later drawing on it shows at once, and can tear: see
 * vgactl_sprite_set_buffered(). It keeps the pixels if the surface is freed.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_surface(struct vgactl *vga, int slot, struct vgactl_surface *surface);

/**
 * vgactl_sprite_set_image() - show all of a copy of an image
 * @vga: the device
 * @slot: the sprite's slot
 * @image: the image
 * @format: as for vgactl_surface_from_image()
 * @key: opaque pixels of this colour become transparent; or VGACTL_NONE
 *
 * If a slot already has an equal copy, from any program, the two share it.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_image(struct vgactl *vga, int slot, const struct vgactl_image *image,
			    enum vgactl_format format, vgactl_color key);

/**
 * vgactl_sprite_set_key() - change a sprite's transparent colour
 * @vga: the device
 * @slot: the sprite's slot
 * @key: the colour, or VGACTL_NONE
 *
 * This works on any image, which is stored anew, and on C8 and RGB565 surfaces.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_key(struct vgactl *vga, int slot, vgactl_color key);

/**
 * vgactl_sprite_move() - move a sprite
 * @vga: the device
 * @slot: the sprite's slot
 * @x: its left edge on the screen, or the column of its origin; any value is allowed
 * @y: its top edge, or the row of its origin
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_move(struct vgactl *vga, int slot, int x, int y);

/**
 * vgactl_sprite_show() - show or hide a sprite
 * @vga: the device
 * @slot: the sprite's slot
 * @visible: whether it shows; only a sprite with an image can
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_show(struct vgactl *vga, int slot, bool visible);

/**
 * vgactl_sprite_set_source() - show only a rectangle of a sprite's image
 * @vga: the device
 * @slot: the sprite's slot
 * @x: the left edge in the image, inside which the whole rectangle must lie
 * @y: the top edge
 * @width: the width in pixels
 * @height: the height in pixels
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_source(struct vgactl *vga, int slot, int x, int y, int width, int height);

/**
 * vgactl_sprite_set_grid() - divide a sprite's image into cells, and show cell 0
 * @vga: the device
 * @slot: the sprite's slot
 * @width: the width of a cell
 * @height: the height of a cell
 *
 * For a margin or a spacing, see vgactl_sprite_set_cells().
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_grid(struct vgactl *vga, int slot, int width, int height);

/**
 * vgactl_sprite_set_frame() - show another cell of a sprite's grid, or frame of its sheet
 * @vga: the device
 * @slot: the sprite's slot
 * @frame: its number from 0; cells are numbered row by row
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_frame(struct vgactl *vga, int slot, int frame);

/**
 * vgactl_sprite_set_flip() - mirror a sprite
 * @vga: the device
 * @slot: the sprite's slot
 * @flip: VGACTL_FLIP_X, VGACTL_FLIP_Y, both or 0
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_flip(struct vgactl *vga, int slot, unsigned int flip);

/**
 * vgactl_sprite_set_scale() - enlarge a sprite
 * @vga: the device
 * @slot: the sprite's slot
 * @scale: the factor, from 1 to VGACTL_MAX_SCALE
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_scale(struct vgactl *vga, int slot, int scale);

/**
 * vgactl_sprite_set_repeat() - tile a sprite's picture
 * @vga: the device
 * @slot: the sprite's slot
 * @columns: the number of copies across, from 1 to VGACTL_MAX_REPEAT
 * @rows: the number of copies down, in the same range
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_repeat(struct vgactl *vga, int slot, int columns, int rows);

/**
 * vgactl_sprite_set_clip() - show only the part of a sprite that is inside a window
 * @vga: the device
 * @slot: the sprite's slot
 * @x: the window's left edge, in screen pixels from the sprite's top left
 * @y: its top edge, measured in the same way
 * @width: the width in pixels
 * @height: the height in pixels
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_clip(struct vgactl *vga, int slot, int x, int y, int width, int height);

/**
 * vgactl_sprite_reset_clip() - remove a sprite's clip window
 * @vga: the device
 * @slot: the sprite's slot
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_reset_clip(struct vgactl *vga, int slot);

/**
 * vgactl_sprite_has_indexes() - tell whether a sprite holds the indexes of an indexed image
 * @vga: the device
 * @slot: the sprite's slot
 *
 * It does if C8 was asked for while the device's palette started with the image's. The same file
 * then gives the same sprite under any palette, once vgactl_image_set_palette() has given it that.
 *
 * Return: 1 or 0, or -1 on failure.
 */
int vgactl_sprite_has_indexes(struct vgactl *vga, int slot);

enum vgactl_owner {
	VGACTL_OWNER_FREE = 0,
	VGACTL_OWNER_PRIVATE = 1,
	VGACTL_OWNER_SHARED = 2,
	VGACTL_OWNER_OTHER = 3, /* private to another program; nothing more is known of it */
};

struct vgactl_sprite_info {
	uint32_t owner; /* an enum vgactl_owner */
	uint32_t format; /* an enum vgactl_format; 0 without an image */
	int32_t image_width, image_height;
	int32_t x, y;
	struct vgactl_rect source;
	int32_t frame; /* -1 without a grid or a sheet */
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

/**
 * vgactl_sprite_get() - describe a slot, including its uncommitted changes
 * @vga: the device
 * @slot: the sprite's slot
 * @info: receives the description
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_get(struct vgactl *vga, int slot, struct vgactl_sprite_info *info);

/*
 * Sprite effects, angles and origins
 *
 * The display applies opacity, tint, blend, size and palette offset. Without VGACTL_FEATURE_EFFECTS,
 * any value of those but the first gives EOPNOTSUPP. The rest is the library's work, on any core
 * with a drawing engine. Where the CPU paints, angles need a library built with pixman.
 * All stay when the sprite gets a new image. The order is: source, flip, size, repeat, angle, clip.
 */

#define VGACTL_MAX_SPRITE_SIZE 32768 /* each way, before repeats */
#define VGACTL_MAX_DIAGONAL 4093 /* of a turned sprite, with its repeats */
#define VGACTL_MAX_ORIGIN 4095 /* either way from 0 */

/**
 * vgactl_sprite_set_opacity() - fade a sprite
 * @vga: the device
 * @slot: the sprite's slot
 * @opacity: from 0 to 1, which it is at first; it is rounded to 255ths
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_opacity(struct vgactl *vga, int slot, float opacity);

/**
 * vgactl_sprite_set_tint() - multiply a sprite's colours by another
 * @vga: the device
 * @slot: the sprite's slot
 * @tint: 0xaarrggbb, not premultiplied, as in a paint; at first 0xffffffff, which changes nothing
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_tint(struct vgactl *vga, int slot, uint32_t tint);

/**
 * vgactl_sprite_set_blend() - choose how a sprite is blended with what is behind it
 * @vga: the device
 * @slot: the sprite's slot
 * @blend: VGACTL_BLEND_OVER, as at first, or VGACTL_BLEND_ADD
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_blend(struct vgactl *vga, int slot, enum vgactl_blend blend);

/**
 * vgactl_sprite_set_size() - stretch or shrink a sprite's source rectangle, to the nearest pixel
 * @vga: the device
 * @slot: the sprite's slot
 * @width: up to VGACTL_MAX_SPRITE_SIZE; or 0, as at first, for the rectangle's times the scale
 * @height: the same for the height
 *
 * An upright sprite that is shrunk in width may repeat to at most 4,096 columns of its image. A
 * commit refuses more with EINVAL.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_size(struct vgactl *vga, int slot, int width, int height);

/**
 * vgactl_sprite_set_palette_offset() - show a C8 sprite with other entries of the palette
 * @vga: the device
 * @slot: the sprite's slot
 * @offset: from 0, as at first, to 255. It is added to each index but the key, modulo 256.
 *
 * Other formats ignore it.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_palette_offset(struct vgactl *vga, int slot, int offset);

/**
 * vgactl_sprite_set_angle() - turn a sprite about its origin
 * @vga: the device
 * @slot: the sprite's slot
 * @degrees: clockwise; any value is allowed, and it is rounded to hundredths
 *
 * The commit has the engine draw the turned picture on a hidden page, and flips to that. This
 * happens only when the picture has changed, and it makes the sprite a buffered one too. A C8 or
 * keyed sprite keeps its format and takes the nearest pixel, and any other is interpolated.
 *
 * The commit gives EINVAL if the sprite is larger than VGACTL_MAX_DIAGONAL, or if it is C8 and
 * leaves no index free for its corners.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_angle(struct vgactl *vga, int slot, float degrees);

enum vgactl_origin {
	VGACTL_ORIGIN_NONE = 0, /* it is placed by its top left, and turns about its centre */
	VGACTL_ORIGIN_CENTER = 1, /* the centre of all its repeats, whatever its size */
	VGACTL_ORIGIN_PIXEL = 2, /* a pixel of the source rectangle, through flips and sizes */
};

/**
 * vgactl_sprite_set_origin() - choose the point by which a sprite is placed and turned
 * @vga: the device
 * @slot: the sprite's slot
 * @origin: the kind of point
 * @x: for VGACTL_ORIGIN_PIXEL its column in the source rectangle, which may be outside; or else 0
 * @y: its row, or 0
 *
 * The sprite's position is then that of the origin. A clip window is still measured from the top
 * left of the upright sprite.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_origin(struct vgactl *vga, int slot, enum vgactl_origin origin, int x, int y);

/**
 * vgactl_sprite_set_buffered() - let drawing on a sprite's surface show only at commits
 * @vga: the device
 * @slot: the sprite's slot
 * @buffered: whether the sprite shows a copy of its surface, and not the surface itself
 *
 * A buffered sprite never tears. Each commit makes a new copy if this program has drawn on the
 * surface, mapped it, or begun or ended an access to it. So after a write through an older pointer,
 * or by another program or device, call vgactl_surface_end_access(). A commit ends the access to a
 * cached or imported surface, so begin a new one before writing to that again.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_buffered(struct vgactl *vga, int slot, bool buffered);

struct vgactl_sprite_effects {
	float opacity;
	uint32_t tint;
	uint32_t blend; /* an enum vgactl_blend */
	int32_t width, height; /* 0 if not set */
	int32_t palette_offset;
	float degrees; /* from 0, and below 360 */
	uint32_t origin; /* an enum vgactl_origin */
	int32_t origin_x, origin_y;
	uint32_t buffered; /* 1 or 0 */
	uint32_t reserved[21];
};

/**
 * vgactl_sprite_get_effects() - describe the rest of a slot, as vgactl_sprite_get() does
 * @vga: the device
 * @slot: the sprite's slot
 * @info: receives the description
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_get_effects(struct vgactl *vga, int slot, struct vgactl_sprite_effects *info);

/*
 * Collisions
 *
 * A sprite covers the pixels in which it is at least half opaque, with all its attributes and
 * pending changes, on or off the screen. Opacity counts, and the blend does not. A dropped sprite
 * covers what it would; a hidden one, and one that is private to another program, covers nothing.
 *
 * The library reads an image once, and again only after it has changed in one of the ways that
 * vgactl_sprite_set_buffered() lists. It then waits for the drawing on that image.
 */

/**
 * vgactl_sprite_touches() - ask whether two sprites cover the same pixel
 * @vga: the device
 * @slot: the sprite's slot
 * @other: the other sprite's slot; no sprite touches itself
 *
 * Return: 1 if they do, 0 if not, or -1 on failure. EBUSY means that one of them is private to
 * another program.
 */
int vgactl_sprite_touches(struct vgactl *vga, int slot, int other);

/**
 * vgactl_sprite_at() - list the sprites that cover a pixel, from front to back
 * @vga: the device
 * @x: the pixel's column
 * @y: the pixel's row
 * @slots: receives at most @room slots
 * @room: the room in @slots, which may be 0
 *
 * Return: how many sprites there are, which may be more than @room, or -1 on failure.
 */
int vgactl_sprite_at(struct vgactl *vga, int x, int y, int *slots, int room);

struct vgactl_pair {
	int32_t a, b; /* a slot of each group */
};

/**
 * vgactl_sprite_collisions() - list the sprites of one run of slots that touch those of another
 * @vga: the device
 * @first_a: the first slot of one group
 * @count_a: how many slots it has
 * @first_b: the first slot of the other group
 * @count_b: how many slots it has
 * @pairs: receives at most @room pairs, in order of a and then of b
 * @room: the room in @pairs, which may be 0
 *
 * The groups may overlap, or be the same. Two slots that are both in both make one pair, with the
 * lower slot as a.
 *
 * Return: how many pairs there are, which may be more than @room, or -1 on failure.
 */
int vgactl_sprite_collisions(struct vgactl *vga, int first_a, int count_a, int first_b, int count_b,
			     struct vgactl_pair *pairs, int room);

/*
 * Sheets
 *
 * A sheet is an image that is divided into frames, with animations that play those. Both are
 * numbered from 0, and may have names. A sprite that is given a sheet shows one frame at a time.
 */

#define VGACTL_SHEET_MAX_FRAMES 16384
#define VGACTL_SHEET_MAX_ANIMATIONS 4096
#define VGACTL_SHEET_MAX_STEPS (1 << 18) /* frames in all its animations together */
#define VGACTL_SHEET_MAX_TEXT (1 << 20) /* bytes in all its names */
#define VGACTL_SHEET_MAX_DURATION 3600000 /* of a frame, in milliseconds */
#define VGACTL_SHEET_MAX_PACKS 64 /* the images of one atlas */
#define VGACTL_SHEET_MAX_BYTES (16 << 20) /* of JSON, in all its files */

struct vgactl_sheet; /* frames and animations, in ordinary memory */
struct vgactl_file;

/* Equal cells, which are numbered row by row. Set the members that you do not need to 0. */
struct vgactl_grid {
	int32_t width, height; /* of a cell */
	int32_t margin_x, margin_y; /* before the first column, and above the first row */
	int32_t spacing_x, spacing_y; /* between columns, and between rows */
	struct vgactl_rect area; /* the part of the image that has the grid; all 0 for the whole */
	uint32_t reserved[6];
};

/**
 * vgactl_grid_count() - count the whole cells that a grid has in an image
 * @grid: the grid
 * @width: the image's width
 * @height: its height
 *
 * Return: the number of cells, which is at least 1; or -1 on failure.
 */
int vgactl_grid_count(const struct vgactl_grid *grid, int width, int height);

/**
 * vgactl_sheet_load() - read an atlas, an animated GIF, or a still image as one frame
 * @path: the file's name
 *
 * An atlas is the JSON that Aseprite or TexturePacker writes, with the images that it names. Each
 * of its frames is put upright and given back its trimmed edges. All of them must then fit in one
 * image of VGACTL_SURFACE_MAX_SIZE a side, and so must a GIF's.
 *
 * Return: a new sheet, which the caller frees with vgactl_sheet_free(), or NULL on failure.
 */
struct vgactl_sheet *vgactl_sheet_load(const char *path);

/**
 * vgactl_sheet_decode() - read a sheet from memory, as vgactl_sheet_load() does
 * @files: the sheet, followed by all the files that it names
 * @count: how many files there are
 *
 * Return: a new sheet, which the caller frees with vgactl_sheet_free(), or NULL on failure.
 */
struct vgactl_sheet *vgactl_sheet_decode(const struct vgactl_file *files, size_t count);

/**
 * vgactl_sheet_from_grid() - make a sheet of the cells of an image
 * @image: the image, which is copied. It may be longer than a sprite's can be.
 * @grid: where the cells are. Pixels to the right and below that make no whole cell are left out.
 *
 * Return: a new sheet, which the caller frees with vgactl_sheet_free(), or NULL on failure.
 */
struct vgactl_sheet *vgactl_sheet_from_grid(const struct vgactl_image *image,
					    const struct vgactl_grid *grid);

/**
 * vgactl_sheet_free() - free a sheet, and all that its functions have pointed to
 * @sheet: the sheet, or NULL. Sprites that were given it keep their copies.
 */
void vgactl_sheet_free(struct vgactl_sheet *sheet);

/* What a sheet was made from. A later release may add kinds. */
enum vgactl_sheet_kind {
	VGACTL_SHEET_STILL = 0, /* an image, as one frame */
	VGACTL_SHEET_GRID = 1,
	VGACTL_SHEET_ATLAS = 2,
	VGACTL_SHEET_ANIMATED = 3, /* an image with several frames */
};

struct vgactl_sheet_info {
	struct vgactl_image *image; /* the sheet's own; NULL after vgactl_sprite_get_sheet() */
	uint32_t kind; /* an enum vgactl_sheet_kind */
	uint32_t repacked; /* 1 if the frames are not where they were in the file's image, or 0 */
	int32_t frame_count, animation_count; /* each at least 1 */
	struct vgactl_grid grid; /* as it was given; all 0 for another kind */
	uint32_t reserved[12];
};

/**
 * vgactl_sheet_get_info() - describe a sheet
 * @sheet: the sheet
 * @info: receives the description
 */
void vgactl_sheet_get_info(const struct vgactl_sheet *sheet, struct vgactl_sheet_info *info);

struct vgactl_sheet_frame {
	const char *name; /* belongs to the sheet; empty if it has none */
	struct vgactl_rect source; /* in the sheet's image */
	int32_t duration; /* in milliseconds; 100 where the file gives none */
	uint32_t reserved[11];
};

/**
 * vgactl_sheet_get_frame() - describe a frame
 * @sheet: the sheet
 * @frame: the frame's number
 * @info: receives the description
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sheet_get_frame(const struct vgactl_sheet *sheet, int frame,
			   struct vgactl_sheet_frame *info);

/**
 * vgactl_sheet_find_frame() - find the first frame that has a name
 * @sheet: the sheet
 * @name: the name, exactly as the file has it
 *
 * Return: the frame's number, or -1 with ENOENT.
 */
int vgactl_sheet_find_frame(const struct vgactl_sheet *sheet, const char *name);

/* Animation 0 has no name, and plays all the frames in order. The pointers belong to the sheet. */
struct vgactl_sheet_animation {
	const char *name;
	const int32_t *frames; /* of the first pass, in the order in which they show */
	int32_t frame_count; /* 0 if it cannot play, since the file lacks some of its frames */
	uint32_t ping_pong; /* 1 if every other pass runs backwards, or 0 */
	int32_t repeat; /* the number of passes, or 0 for no end */
	uint32_t reserved[11];
	uint64_t duration; /* of all the passes in milliseconds, or 0 for no end */
};

/**
 * vgactl_sheet_get_animation() - describe an animation
 * @sheet: the sheet
 * @animation: the animation's number
 * @info: receives the description
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sheet_get_animation(const struct vgactl_sheet *sheet, int animation,
			       struct vgactl_sheet_animation *info);

/**
 * vgactl_sheet_find_animation() - find the first animation that has a name
 * @sheet: the sheet
 * @name: the name, exactly as the file has it; NULL gives animation 0
 *
 * Return: the animation's number, or -1 with ENOENT.
 */
int vgactl_sheet_find_animation(const struct vgactl_sheet *sheet, const char *name);

/**
 * vgactl_sheet_frame_at() - find the frame that an animation shows at a time
 * @sheet: the sheet
 * @animation: the animation's number
 * @milliseconds: the time since it began. After its end, its last frame stays.
 *
 * Return: the frame's number, or -1 on failure. ENODATA means that the animation cannot play.
 */
int vgactl_sheet_frame_at(const struct vgactl_sheet *sheet, int animation, uint64_t milliseconds);

/**
 * vgactl_sprite_set_sheet() - show frame 0 of a copy of a sheet
 * @vga: the device
 * @slot: the sprite's slot
 * @sheet: the sheet
 * @format: as for vgactl_sprite_set_image()
 * @key: opaque pixels of this colour become transparent; or VGACTL_NONE
 *
 * The copy has the frames and animations too, so any program can choose among those of a shared
 * sprite. Slots share equal copies, but each call converts the whole image.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_sheet(struct vgactl *vga, int slot, const struct vgactl_sheet *sheet,
			    enum vgactl_format format, vgactl_color key);

/**
 * vgactl_sprite_set_cells() - divide a sprite's image by any grid, and show a cell
 * @vga: the device
 * @slot: the sprite's slot
 * @grid: where the cells are
 * @frame: the cell to show
 *
 * A grid with a margin, a spacing or an area is stored with a new copy of the image. A sprite that
 * shows a surface therefore cannot have one: give it the rectangles of a sheet's frames instead.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_cells(struct vgactl *vga, int slot, const struct vgactl_grid *grid,
			    int frame);

/**
 * vgactl_sprite_get_sheet() - get the frames and animations that are stored with a sprite
 * @vga: the device
 * @slot: the sprite's slot
 *
 * Return: a sheet without its image. It belongs to the device, and is valid until the next call
 * for a sprite. NULL on failure, where ENOENT means that the sprite has no sheet or only a plain
 * grid.
 */
const struct vgactl_sheet *vgactl_sprite_get_sheet(struct vgactl *vga, int slot);

/**
 * vgactl_sprite_animate() - show the frame that one of a sprite's animations has at a time
 * @vga: the device
 * @slot: the sprite's slot, which must have a sheet
 * @animation: the animation's name, or NULL for all the frames in order
 * @milliseconds: the time since it began
 *
 * Nothing plays by itself, so call this before each commit.
 *
 * Return: 1 while the animation lasts, 0 once it has ended, or -1 on failure.
 */
int vgactl_sprite_animate(struct vgactl *vga, int slot, const char *animation,
			  uint64_t milliseconds);

/*
 * Commits and frames
 */

/**
 * vgactl_commit() - send the drawing, and any changes to sprites and palette
 * @vga: the device
 *
 * The changes wait for the drawing, and show together from the next blanking. After a failure they
 * are still pending.
 *
 * Return: how many sprites were dropped, or -1 on failure. ENOSPC means that a line is over the
 * budget.
 */
int vgactl_commit(struct vgactl *vga);

/**
 * vgactl_frame() - commit, flip if double buffering is on, and wait for blanking
 * @vga: the device
 *
 * Return: as for vgactl_commit().
 */
int vgactl_frame(struct vgactl *vga);

/**
 * vgactl_frame_count() - get the count of blankings at the last commit, frame or VGACTL_EVENT_FRAME
 * @vga: the device
 *
 * Return: the count. A step of 2 from one frame to the next is a missed frame.
 */
uint32_t vgactl_frame_count(const struct vgactl *vga);

/**
 * vgactl_discard() - forget the pending changes to sprites and palette
 * @vga: the device
 *
 * Priorities stay as they were last set, and dropped sprites are still wanted: with dropping off,
 * hide them, or commits go on failing.
 */
void vgactl_discard(struct vgactl *vga);

enum vgactl_buffering {
	VGACTL_SINGLE = 0,
	VGACTL_DOUBLE = 1, /* after a flip, the screen surface holds the frame before last */
	VGACTL_DOUBLE_KEEP = 2, /* after a flip, it holds a copy of the last frame */
};

/**
 * vgactl_set_buffering() - choose single or double buffering
 * @vga: the device
 * @buffering: the new way of drawing frames
 *
 * Going back to VGACTL_SINGLE, as closing does, leaves the visible picture on the first page.
 *
 * Return: 0, or -1 on failure. ENOMEM means that the screen has only one page.
 */
int vgactl_set_buffering(struct vgactl *vga, enum vgactl_buffering buffering);

struct vgactl_budget {
	uint32_t line; /* the screen line that costs most */
	uint32_t clocks; /* its cost in bus clocks */
	uint32_t limit; /* what a line may cost */
	uint32_t reserved[5];
};

/**
 * vgactl_fits() - test the scene, with its pending changes, against the budget
 * @vga: the device
 * @budget: receives the cost of the worst line; may be NULL
 *
 * A turned or buffered sprite is tested by drawing its page. With such sprites the call therefore
 * sends the queued drawing, and may allocate or wait for blanking as a commit does.
 *
 * Return: 1 if it fits; 0 if not, and then vgactl_error() says what a commit would; or -1 on
 * failure.
 */
int vgactl_fits(struct vgactl *vga, struct vgactl_budget *budget);

#define VGACTL_PRIORITY_KEEP INT32_MAX

/**
 * vgactl_set_dropping() - let commits hide the sprites that do not fit
 * @vga: the device
 * @on: whether they may
 *
 * Sprites on the crowded lines are hidden: the lowest priority first, and among equals the highest
 * slot. None is hidden that would fit beside those that stay, and every commit tries them again. A
 * commit drops only private sprites and those that it changes.
 */
void vgactl_set_dropping(struct vgactl *vga, bool on);

/**
 * vgactl_sprite_set_priority() - set how important a sprite is when some must be dropped
 * @vga: the device
 * @slot: the sprite's slot
 * @priority: 0 at first; higher ones stay longer, and VGACTL_PRIORITY_KEEP is never dropped
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_sprite_set_priority(struct vgactl *vga, int slot, int32_t priority);

/**
 * vgactl_capture() - take a picture of the visible page and the committed sprites
 * @vga: the device
 *
 * Other programs' private sprites are left out.
 *
 * Return: a new image, which the caller frees with vgactl_image_free(), or NULL on failure.
 */
struct vgactl_image *vgactl_capture(struct vgactl *vga);

/*
 * Events
 *
 * These let a program wait for drawing or for a frame in its own poll() loop. Each event is
 * reported once for a request, and a new request replaces an earlier one for the same event.
 */

/* The drawing that was queued at the time of the request has finished. */
#define VGACTL_EVENT_DRAWN (1U << 0)
/*
 * A blanking has begun since the request, so all earlier commits are on the screen. The classic
 * controller may take longer to repaint.
 */
#define VGACTL_EVENT_FRAME (1U << 1)
/* This comes with VGACTL_EVENT_DRAWN if drawing was refused or lost. vgactl_error() says why. */
#define VGACTL_EVENT_DRAWING_FAILED (1U << 2)

/**
 * vgactl_event_fd() - get a descriptor that is readable when a requested event has happened
 * @vga: the device
 *
 * Poll it for POLLIN, and then call vgactl_read_events(). Once a program uses events, the library
 * consumes all DRM events on vgactl_fd().
 *
 * Return: the same descriptor every time, which belongs to the device and must not be read or
 * closed; or -1 on failure.
 */
int vgactl_event_fd(struct vgactl *vga);

/**
 * vgactl_request_events() - ask to be told of events, without blocking
 * @vga: the device
 * @events: VGACTL_EVENT_DRAWN, VGACTL_EVENT_FRAME or both
 *
 * VGACTL_EVENT_DRAWN also flushes. If the driver's queue is full, vgactl_read_events() sends the
 * rest later. VGACTL_EVENT_FRAME comes even while another program's picture hides the screen, and
 * after a sixtieth of a second while the display is off. A render node does not have it.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_request_events(struct vgactl *vga, unsigned int events);

/**
 * vgactl_queue_frame() - do what vgactl_frame() does, but request VGACTL_EVENT_FRAME instead of
 *   waiting
 * @vga: the device
 *
 * Like any commit this waits for the drawing, so call it after VGACTL_EVENT_DRAWN if it must not
 * block. After a flip, drawing on the screen before the event has been read waits for a blanking.
 *
 * Return: as for vgactl_commit().
 */
int vgactl_queue_frame(struct vgactl *vga);

/**
 * vgactl_read_events() - collect the events that have happened, without blocking
 * @vga: the device
 *
 * Return: their VGACTL_EVENT_* bits, or -1 on failure. The result can be 0 even if the descriptor
 * was readable. Ignore bits that you do not know.
 */
int vgactl_read_events(struct vgactl *vga);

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
	int32_t offset_x, offset_y; /* the offset and the parallax include those of its groups */
	double parallax_x, parallax_y;
	bool visible; /* its own setting; a hidden group hides it all the same */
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
	const struct vgactl_map_property *properties; /* its own, its template's, its tile's */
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

/**
 * vgactl_map_load() - read an orthogonal Tiled map, as TMX or JSON, and the files that it names
 * @path: the file's name
 *
 * A tileset or an image that cannot be read is a failure if the map shows one of its tiles, and
 * otherwise a warning: see vgactl_map_warning(). Text objects are drawn in the installed fonts.
 *
 * Return: a new map, which the caller frees with vgactl_map_free(), or NULL on failure.
 */
struct vgactl_map *vgactl_map_load(const char *path);

/**
 * vgactl_map_decode() - read a map from memory, as vgactl_map_load() does
 * @files: the map, followed by all the files that it names
 * @count: how many files there are
 *
 * Return: a new map, which the caller frees with vgactl_map_free(), or NULL on failure.
 */
struct vgactl_map *vgactl_map_decode(const struct vgactl_file *files, size_t count);

/**
 * vgactl_map_free() - free a map, and all that its functions have pointed to
 * @map: the map, or NULL
 */
void vgactl_map_free(struct vgactl_map *map);

/**
 * vgactl_map_warning() - describe something in a map that is not drawn, or not as Tiled draws it
 * @map: the map
 * @index: which warning, from 0
 *
 * Return: one line, which belongs to the map; or NULL after the last.
 */
const char *vgactl_map_warning(const struct vgactl_map *map, int index);

/**
 * vgactl_map_get_info() - describe a map
 * @map: the map
 *
 * Return: the description, which belongs to the map.
 */
const struct vgactl_map_info *vgactl_map_get_info(const struct vgactl_map *map);

/**
 * vgactl_map_get_layer() - describe a layer
 * @map: the map
 * @layer: the layer's index
 *
 * Return: the description, which belongs to the map; or NULL on failure.
 */
const struct vgactl_map_layer *vgactl_map_get_layer(const struct vgactl_map *map, int layer);

/**
 * vgactl_map_find_layer() - find the first layer that has a name
 * @map: the map
 * @name: the name
 *
 * Return: the layer's index, or -1 with ENOENT.
 */
int vgactl_map_find_layer(const struct vgactl_map *map, const char *name);

/**
 * vgactl_map_find_object() - find the first object that has a name
 * @map: the map
 * @name: the name
 *
 * Return: the object, which belongs to the map; or NULL with ENOENT.
 */
const struct vgactl_map_object *vgactl_map_find_object(const struct vgactl_map *map,
						       const char *name);

/**
 * vgactl_map_text() - look up a property as text
 * @properties: the list, which may be NULL
 * @name: the property's name
 * @fallback: what to return if the list lacks it
 *
 * Return: the text, which belongs to the map; or @fallback.
 */
const char *vgactl_map_text(const struct vgactl_map_property *properties, const char *name,
			    const char *fallback);

/**
 * vgactl_map_number() - look up a property as a number
 * @properties: the list, which may be NULL
 * @name: the property's name
 * @fallback: what to return if the list lacks it, or it is not a number
 *
 * Return: the number, or @fallback.
 */
double vgactl_map_number(const struct vgactl_map_property *properties, const char *name,
			 double fallback);

/**
 * vgactl_map_get_cell() - read a layer's cell by its column and row
 * @map: the map
 * @layer: the layer's index
 * @column: the cell's column
 * @row: the cell's row
 *
 * Return: the tile ID with its flags, or 0 if there is no tile or no such cell.
 */
uint32_t vgactl_map_get_cell(const struct vgactl_map *map, int layer, int column, int row);

/**
 * vgactl_map_cell_at() - read the cell of a layer that is at a position
 * @map: the map
 * @layer: the layer's index
 * @x: the position across, in the map's pixels
 * @y: the position down
 *
 * Return: the tile ID with its flags, or 0 if there is no tile or no such cell.
 */
uint32_t vgactl_map_cell_at(const struct vgactl_map *map, int layer, int x, int y);

/**
 * vgactl_map_get_tile() - describe the tile in a cell
 * @map: the map
 * @cell: a tile ID with its VGACTL_TILE_FLIP_* flags
 *
 * Return: the description, which belongs to the map; or NULL, which is no failure, for 0 or an ID
 * that no tileset has.
 */
const struct vgactl_map_tile *vgactl_map_get_tile(const struct vgactl_map *map, uint32_t cell);

/**
 * vgactl_map_set_cell() - change a layer's cell
 * @map: the map
 * @layer: the layer's index
 * @column: the cell's column
 * @row: the cell's row
 * @cell: a tile ID with its VGACTL_TILE_FLIP_* flags, or 0 for no tile
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_map_set_cell(struct vgactl_map *map, int layer, int column, int row, uint32_t cell);

/**
 * vgactl_map_show_layer() - show or hide a layer or a group
 * @map: the map
 * @layer: the layer's index
 * @visible: whether it shows
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_map_show_layer(struct vgactl_map *map, int layer, bool visible);

/**
 * vgactl_map_set_time() - choose the frames of the animated tiles
 * @map: the map
 * @milliseconds: the time since the animations began
 */
void vgactl_map_set_time(struct vgactl_map *map, uint32_t milliseconds);

/**
 * vgactl_map_render() - compose a view of a map with the CPU
 * @map: the map
 * @x: the view's left edge, in the map's pixels
 * @y: its top edge
 * @width: the width in pixels
 * @height: the height in pixels
 *
 * Return: a new image, which the caller frees with vgactl_image_free(), or NULL on failure.
 */
struct vgactl_image *vgactl_map_render(const struct vgactl_map *map, int x, int y, int width,
				       int height);

/**
 * vgactl_paint_map() - have the core compose a view of a map on a surface
 * @surface: the surface, whose size is the view's
 * @map: the map, which may be freed when this returns
 * @x: the view's left edge, in the map's pixels
 * @y: its top edge
 * @paint: a tint, opacity and blend for the view as a whole; not a gradient or an image
 *
 * On a surface without a key, VGACTL_PAINT(0xffffffff) gives the pixels of vgactl_map_render() and
 * vgactl_draw_image(). Each call copies the tiles that it needs to video memory, so use a scroller
 * for animation. The CPU composes the view if the core cannot paint on @surface, if a layer has a
 * blend mode, or if the tiles do not fit.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_paint_map(struct vgactl_surface *surface, const struct vgactl_map *map, int x, int y,
		     const struct vgactl_paint *paint);

/**
 * vgactl_map_tile_image() - copy one tile, with its flips
 * @map: the map
 * @cell: a tile ID with its VGACTL_TILE_FLIP_* flags
 *
 * Return: a new image, which the caller frees with vgactl_image_free(), or NULL on failure.
 */
struct vgactl_image *vgactl_map_tile_image(const struct vgactl_map *map, uint32_t cell);

/* A scroller shows a view of a map with a few sprites, behind and in front of the actors' slots. */
struct vgactl_scroller;

/* Zero gives the default for each member. @reserved must be all zero. */
struct vgactl_scroller_options {
	const char *front; /* the first layer in front of the actors; by default none is */
	int32_t actors; /* how many slots to reserve for them */
	int32_t first_slot; /* where to start looking for free slots */
	struct vgactl_rect view; /* on the screen; by default all of it */
	int32_t scale; /* screen pixels to one of the map's */
	uint32_t format; /* VGACTL_FORMAT_AUTO, _RGB565 or _ARGB8888 */
	uint32_t reserved[8];
};

/**
 * vgactl_scroller_new() - show a view of a map with sprites
 * @vga: the device
 * @map: the map, which the scroller goes on using
 * @options: the options, or NULL for the defaults
 *
 * Return: a new scroller, or NULL on failure. The caller frees it with vgactl_scroller_free(),
 * before its map and its device.
 */
struct vgactl_scroller *vgactl_scroller_new(struct vgactl *vga, const struct vgactl_map *map,
					    const struct vgactl_scroller_options *options);

/**
 * vgactl_scroller_free() - free a scroller
 * @scroller: the scroller, or NULL
 *
 * The next commit frees its slots, including the actors'.
 */
void vgactl_scroller_free(struct vgactl_scroller *scroller);

/**
 * vgactl_scroller_actors() - find the slots that a scroller has reserved for actors
 * @scroller: the scroller
 *
 * Return: the first of those slots.
 */
int vgactl_scroller_actors(const struct vgactl_scroller *scroller);

/**
 * vgactl_scroller_move() - scroll, and catch up with the map's time and changes
 * @scroller: the scroller
 * @x: the map's pixel column to put at the view's left edge
 * @y: the map's pixel row to put at its top edge
 *
 * All of it shows at the next vgactl_frame(), and never sooner. This allocates no memory.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_scroller_move(struct vgactl_scroller *scroller, int x, int y);

/*
 * Input
 *
 * Keys and the pointer's buttons are named by the KEY_* and BTN_* codes of
 * <linux/input-event-codes.h>, which the program includes itself. Positions are screen pixels.
 *
 * Only vgactl_input_update() reads the devices. A game then asks what is down, and an event loop
 * takes the events. The functions that return a bool cannot return -1, so for a bad argument they
 * return false, and still set errno and vgactl_error(). A NULL input is such an argument.
 */

struct vgactl_input; /* all keyboards, pointers, touch screens and gamepads together */

/* Start with the devices grabbed, as after vgactl_input_set_grab(). */
#define VGACTL_INPUT_GRAB (1U << 0)
/*
 * An update stops after each press or release of a pointer's button, and leaves the rest for the
 * next one. Widgets that look at the pointer once a frame then see every tap, each in its place.
 */
#define VGACTL_INPUT_EVERY_CLICK (1U << 1)

/**
 * vgactl_input_open() - start to read the devices in /dev/input, and those that come later
 * @vga: the device whose screen the positions are on; it must stay open as long as the input
 * @flags: VGACTL_INPUT_GRAB, VGACTL_INPUT_EVERY_CLICK, both or 0
 *
 * It is no failure if there are no devices, or none that may be read. Keys and buttons that are
 * already down are ignored until they are pressed again. The environment variable
 * VGACTL_CALIBRATION gives the first calibration, as six numbers with spaces between them.
 * EOPNOTSUPP means that @vga has no screen, or that the library was built without libevdev.
 *
 * Return: the input, which the caller frees with vgactl_input_close(), or NULL on failure.
 */
struct vgactl_input *vgactl_input_open(struct vgactl *vga, unsigned int flags);

/**
 * vgactl_input_close() - give the devices back, and free the input
 * @input: the input, or NULL
 *
 * With a grab, this first waits up to a second for the keys to be let go, so that the key which
 * ended the program does not repeat into the shell.
 */
void vgactl_input_close(struct vgactl_input *input);

/**
 * vgactl_input_set_grab() - keep keyboards and pointers from the console and all other programs
 * @input: the input
 * @on: whether they are grabbed, now and when they are plugged in
 *
 * The console then does not get Ctrl-C either, so heed vgactl_input_quit_requested(). A device that
 * another program has grabbed is taken when that lets go. Whenever a grab begins or ends, the
 * presses that no update has read yet are dropped.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_input_set_grab(struct vgactl_input *input, bool on);

/**
 * vgactl_input_fd() - get a descriptor that is readable when an update has something to do
 * @input: the input
 *
 * Return: the same descriptor every time, which belongs to the input and must not be read or
 * closed; or -1 on failure.
 */
int vgactl_input_fd(const struct vgactl_input *input);

/**
 * vgactl_input_update() - read what has happened since the last update, without blocking
 * @input: the input
 *
 * Call it once a frame, or whenever vgactl_input_fd() is readable. It forgets the last update's
 * presses, releases and motion, and those of its events that were not taken. It allocates memory
 * only when something in /dev/input has changed.
 *
 * Return: how many events wait for vgactl_input_next_event(), which may be 0; or -1 on failure.
 */
int vgactl_input_update(struct vgactl_input *input);

/* Ignore the types that you do not know. Each comment names the members that the type sets. */
enum vgactl_input_type {
	VGACTL_INPUT_ADDED = 1, /* code: the device's kinds; index: its gamepad number, or -1 */
	VGACTL_INPUT_REMOVED = 2, /* the same; all that it held has been released before this */
	VGACTL_INPUT_OVERRUN = 3, /* the kernel lost events; the next ones make up the difference */
	VGACTL_INPUT_QUIT = 4, /* see vgactl_input_quit_requested() */
	VGACTL_INPUT_KEY_DOWN = 5, /* code */
	VGACTL_INPUT_KEY_UP = 6, /* code */
	VGACTL_INPUT_MOTION = 7, /* x, y; dx, dy, which for a mouse go on at the screen's edge */
	VGACTL_INPUT_BUTTON_DOWN = 8, /* code, from BTN_LEFT to BTN_TASK; x, y */
	VGACTL_INPUT_BUTTON_UP = 9, /* the same */
	VGACTL_INPUT_WHEEL = 10, /* dx, dy: notches to the right and away from the user; x, y */
	VGACTL_INPUT_TOUCH_DOWN = 11, /* index: the contact; x, y */
	VGACTL_INPUT_TOUCH_MOTION = 12, /* index; x, y; dx, dy */
	VGACTL_INPUT_TOUCH_UP = 13, /* index; x, y */
	VGACTL_INPUT_GAMEPAD_DOWN = 14, /* index: the gamepad; code: a vgactl_gamepad_button */
	VGACTL_INPUT_GAMEPAD_UP = 15, /* the same */
	VGACTL_INPUT_GAMEPAD_AXIS = 16, /* index; code: a vgactl_gamepad_axis; value */
};

/* This VGACTL_INPUT_KEY_DOWN is the repeat of a key that is held. */
#define VGACTL_INPUT_REPEAT (1U << 0)
/* The pointer did this because it follows a finger, which has touch events too. */
#define VGACTL_INPUT_FROM_TOUCH (1U << 1)

/* The members that a type does not set are 0. */
struct vgactl_input_event {
	uint64_t time_us; /* on CLOCK_MONOTONIC */
	uint32_t type; /* an enum vgactl_input_type */
	uint32_t flags; /* VGACTL_INPUT_REPEAT, VGACTL_INPUT_FROM_TOUCH */
	int32_t device; /* the id of the device that it came from */
	int32_t index;
	int32_t code;
	int32_t x, y;
	int32_t dx, dy;
	float value;
	uint32_t reserved[8];
};

/**
 * vgactl_input_next_event() - take the oldest event that the last update found
 * @input: the input
 * @event: receives it
 *
 * Return: whether there was one.
 */
bool vgactl_input_next_event(struct vgactl_input *input, struct vgactl_input_event *event);

/* The kinds of device. One device can be of several. */
#define VGACTL_INPUT_KEYBOARD (1U << 0)
#define VGACTL_INPUT_POINTER (1U << 1) /* a mouse, a touchpad or a tablet */
#define VGACTL_INPUT_TOUCHSCREEN (1U << 2)
#define VGACTL_INPUT_GAMEPAD (1U << 3)

#define VGACTL_MAX_INPUT_DEVICES 32

struct vgactl_input_device {
	int32_t id; /* from 1 up; no other device of this input ever has it */
	uint32_t kinds;
	int32_t gamepad; /* its number, or -1 */
	uint32_t grabbed; /* 1 or 0 */
	uint16_t bus, vendor, product, version;
	char name[128]; /* valid UTF-8, without control characters */
	char path[32];
	uint32_t reserved[8];
};

/**
 * vgactl_input_list_devices() - list the devices that are being read
 * @input: the input
 * @devices: receives at most @count devices, in the order in which they came
 * @count: the room in @devices, which may be 0
 *
 * Return: how many devices there are, which may be more than @count, or -1 on failure.
 */
int vgactl_input_list_devices(const struct vgactl_input *input, struct vgactl_input_device *devices,
			      int count);

/**
 * vgactl_input_get_device() - describe one device
 * @input: the input
 * @id: the device's id, as an event gives it
 * @device: receives the description
 *
 * Return: 0, or -1 on failure. ENODEV means that the device has gone.
 */
int vgactl_input_get_device(const struct vgactl_input *input, int id,
			    struct vgactl_input_device *device);

/**
 * vgactl_input_quit_requested() - ask whether the user has tried to get back to the console
 * @input: the input
 *
 * That is Ctrl-C, or the left Alt with a function key, on a grabbed keyboard. If the grab ends
 * before another key is pressed, the console then switches to that function key's terminal.
 *
 * Return: whether the last update found such a key.
 */
bool vgactl_input_quit_requested(const struct vgactl_input *input);

/**
 * vgactl_key_down() - ask whether a key or a pointer's button is down, on any device
 * @input: the input
 * @code: such as KEY_SPACE or BTN_LEFT; the first finger on a touch screen holds BTN_LEFT
 *
 * Return: whether it is down.
 */
bool vgactl_key_down(const struct vgactl_input *input, int code);

/**
 * vgactl_key_pressed() - ask whether the last update found a key or a pointer's button go down
 * @input: the input
 * @code: as for vgactl_key_down()
 *
 * Return: whether it did, even if it is up again. A repeat does not count.
 */
bool vgactl_key_pressed(const struct vgactl_input *input, int code);

/**
 * vgactl_key_released() - ask whether the last update found a key or a pointer's button go up
 * @input: the input
 * @code: as for vgactl_key_down()
 *
 * Return: whether it did, even if it is down again.
 */
bool vgactl_key_released(const struct vgactl_input *input, int code);

/* A mouse, a touchpad or a tablet used the pointer last, and not a finger, so it needs a cursor. */
#define VGACTL_POINTER_CURSOR (1U << 0)

struct vgactl_pointer {
	int32_t x, y; /* always on the screen; it starts in the middle */
	int32_t dx, dy; /* the sum of the last update's VGACTL_INPUT_MOTION */
	int32_t wheel_x, wheel_y; /* the sum of its VGACTL_INPUT_WHEEL */
	uint32_t flags; /* VGACTL_POINTER_CURSOR */
	uint32_t reserved[9];
};

/**
 * vgactl_pointer_get() - get the one pointer that all mice, tablets and first fingers move
 * @input: the input
 * @pointer: receives its state
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_pointer_get(const struct vgactl_input *input, struct vgactl_pointer *pointer);

/**
 * vgactl_pointer_move() - put the pointer somewhere, without an event
 * @input: the input
 * @x: the column; one that is off the screen gives the nearest edge
 * @y: the row, likewise
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_pointer_move(struct vgactl_input *input, int x, int y);

#define VGACTL_MAX_TOUCHES 16

/**
 * vgactl_touch_get() - find a finger on a touch screen
 * @input: the input
 * @contact: from 0 to VGACTL_MAX_TOUCHES - 1; a finger gets the lowest that is free, and keeps it
 * @position: receives where the finger is, if it is down; or NULL
 *
 * Return: whether that contact is down.
 */
bool vgactl_touch_get(const struct vgactl_input *input, int contact, struct vgactl_point *position);

/**
 * vgactl_input_set_calibration() - say how touch screens and tablets lie on the panel
 * @input: the input
 * @id: one device's id; or 0 for all, those that come later too
 * @matrix: six numbers from a to f, as libinput takes them; or NULL for 1 0 0 0 1 0
 *
 * The device's x and y run from 0 to 1 over its range. The point on the panel, which also runs from
 * 0 to 1, is then a * x + b * y + c across and d * x + e * y + f down.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_input_set_calibration(struct vgactl_input *input, int id, const float *matrix);

/* A gamepad keeps its number while it is plugged in, and gets it back if that is still free. */
#define VGACTL_MAX_GAMEPADS 8
/* In place of a number, this asks about all gamepads together. */
#define VGACTL_ANY_GAMEPAD (-1)

/* The four buttons on the right are named by their places, since their labels differ. */
enum vgactl_gamepad_button {
	VGACTL_GAMEPAD_SOUTH = 0,
	VGACTL_GAMEPAD_EAST = 1,
	VGACTL_GAMEPAD_WEST = 2,
	VGACTL_GAMEPAD_NORTH = 3,
	VGACTL_GAMEPAD_LEFT_SHOULDER = 4,
	VGACTL_GAMEPAD_RIGHT_SHOULDER = 5,
	VGACTL_GAMEPAD_LEFT_TRIGGER = 6,
	VGACTL_GAMEPAD_RIGHT_TRIGGER = 7,
	VGACTL_GAMEPAD_SELECT = 8,
	VGACTL_GAMEPAD_START = 9,
	VGACTL_GAMEPAD_LEFT_STICK = 10,
	VGACTL_GAMEPAD_RIGHT_STICK = 11,
	VGACTL_GAMEPAD_HOME = 12,
	VGACTL_GAMEPAD_UP = 13,
	VGACTL_GAMEPAD_DOWN = 14,
	VGACTL_GAMEPAD_LEFT = 15,
	VGACTL_GAMEPAD_RIGHT = 16,
};

/* A stick runs from -1 at the left or top to 1, and a trigger from 0 at rest to 1. */
enum vgactl_gamepad_axis {
	VGACTL_AXIS_LEFT_X = 0,
	VGACTL_AXIS_LEFT_Y = 1,
	VGACTL_AXIS_RIGHT_X = 2,
	VGACTL_AXIS_RIGHT_Y = 3,
	VGACTL_AXIS_LEFT_TRIGGER = 4,
	VGACTL_AXIS_RIGHT_TRIGGER = 5,
};

/**
 * vgactl_gamepad_name() - get a gamepad's name, and so learn whether it is there
 * @input: the input
 * @gamepad: its number, or VGACTL_ANY_GAMEPAD for the lowest that is there
 *
 * Return: the name, which belongs to the input and is valid until the next update; or NULL on
 * failure. ENODEV means that no gamepad has that number.
 */
const char *vgactl_gamepad_name(const struct vgactl_input *input, int gamepad);

/**
 * vgactl_gamepad_down() - ask whether a gamepad's button is down
 * @input: the input
 * @gamepad: its number, or VGACTL_ANY_GAMEPAD; one that is not there has nothing down
 * @button: the button
 *
 * Return: whether it is down.
 */
bool vgactl_gamepad_down(const struct vgactl_input *input, int gamepad,
			 enum vgactl_gamepad_button button);

/**
 * vgactl_gamepad_pressed() - ask whether the last update found a gamepad's button go down
 * @input: the input
 * @gamepad: its number, or VGACTL_ANY_GAMEPAD
 * @button: the button
 *
 * Return: whether it did, even if it is up again.
 */
bool vgactl_gamepad_pressed(const struct vgactl_input *input, int gamepad,
			    enum vgactl_gamepad_button button);

/**
 * vgactl_gamepad_released() - ask whether the last update found a gamepad's button go up
 * @input: the input
 * @gamepad: its number, or VGACTL_ANY_GAMEPAD
 * @button: the button
 *
 * Return: whether it did, even if it is down again.
 */
bool vgactl_gamepad_released(const struct vgactl_input *input, int gamepad,
			     enum vgactl_gamepad_button button);

/**
 * vgactl_gamepad_axis() - get the position of a stick or a trigger
 * @input: the input
 * @gamepad: its number, or VGACTL_ANY_GAMEPAD for the one that is furthest from rest
 * @axis: the axis
 *
 * Return: the position. It is 0 in the dead zone, for a gamepad that is not there, and for a bad
 * argument, which also sets errno and vgactl_error().
 */
float vgactl_gamepad_axis(const struct vgactl_input *input, int gamepad,
			  enum vgactl_gamepad_axis axis);

/**
 * vgactl_gamepad_set_dead_zone() - set how far sticks and triggers move before they count
 * @input: the input
 * @share: of their travel, from 0 to less than 1; it starts as 0.15
 *
 * A stick's dead zone is round. Values rise from 0 at its edge, so they do not jump. The new size
 * applies from each gamepad's next report.
 *
 * Return: 0, or -1 on failure.
 */
int vgactl_gamepad_set_dead_zone(struct vgactl_input *input, float share);

/*
 * Easing
 */

/* IN starts slowly, OUT ends slowly, and IN_OUT does both. BACK and ELASTIC overshoot. */
enum vgactl_easing {
	VGACTL_EASE_LINEAR = 0,
	VGACTL_EASE_SMOOTHSTEP = 1,
	VGACTL_EASE_IN_SINE = 2,
	VGACTL_EASE_OUT_SINE = 3,
	VGACTL_EASE_IN_OUT_SINE = 4,
	VGACTL_EASE_IN_QUAD = 5,
	VGACTL_EASE_OUT_QUAD = 6,
	VGACTL_EASE_IN_OUT_QUAD = 7,
	VGACTL_EASE_IN_CUBIC = 8,
	VGACTL_EASE_OUT_CUBIC = 9,
	VGACTL_EASE_IN_OUT_CUBIC = 10,
	VGACTL_EASE_IN_QUART = 11,
	VGACTL_EASE_OUT_QUART = 12,
	VGACTL_EASE_IN_OUT_QUART = 13,
	VGACTL_EASE_IN_QUINT = 14,
	VGACTL_EASE_OUT_QUINT = 15,
	VGACTL_EASE_IN_OUT_QUINT = 16,
	VGACTL_EASE_IN_EXPO = 17,
	VGACTL_EASE_OUT_EXPO = 18,
	VGACTL_EASE_IN_OUT_EXPO = 19,
	VGACTL_EASE_IN_CIRC = 20,
	VGACTL_EASE_OUT_CIRC = 21,
	VGACTL_EASE_IN_OUT_CIRC = 22,
	VGACTL_EASE_IN_BACK = 23,
	VGACTL_EASE_OUT_BACK = 24,
	VGACTL_EASE_IN_OUT_BACK = 25,
	VGACTL_EASE_IN_ELASTIC = 26,
	VGACTL_EASE_OUT_ELASTIC = 27,
	VGACTL_EASE_IN_OUT_ELASTIC = 28,
	VGACTL_EASE_IN_BOUNCE = 29,
	VGACTL_EASE_OUT_BOUNCE = 30,
	VGACTL_EASE_IN_OUT_BOUNCE = 31,
};

/**
 * vgactl_ease() - find how far a movement has come at a given time
 * @easing: the curve
 * @time: from 0 at the start to 1 at the end; earlier and later times count as those
 *
 * Return: the share of the way, which is exactly 0 at the start and 1 at the end. For an unknown
 * curve or a time that is not a number it is NAN, and errno and vgactl_error() are set.
 */
float vgactl_ease(enum vgactl_easing easing, float time);

/*
 * The classic controller's line commands
 *
 * With any other controller these fail with EOPNOTSUPP.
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

/**
 * vgactl_line_status() - report what a line command proved to do
 * @vga: the device
 * @kind: the kind of line
 *
 * Return: VGACTL_LINES_* bits, or -1 on failure.
 */
int vgactl_line_status(struct vgactl *vga, enum vgactl_line_kind kind);

#define VGACTL_LINE_TEST_SIZE 16

/* A test line that the controller drew on @background, and the pixels around its end. */
struct vgactl_line_test {
	enum vgactl_line_kind kind;
	bool passed;
	int command, x1, y1, x2, y2;
	int window_x, window_y;
	uint8_t color, background;
	uint8_t expected[VGACTL_LINE_TEST_SIZE][VGACTL_LINE_TEST_SIZE];
	uint8_t actual[VGACTL_LINE_TEST_SIZE][VGACTL_LINE_TEST_SIZE];
};

/**
 * vgactl_list_line_tests() - list the tests that the driver ran on the line commands
 * @vga: the device
 * @tests: receives at most @count tests
 * @count: the room in @tests, which may be 0
 *
 * Return: how many tests there are, which may be more than @count, or -1 on failure.
 */
int vgactl_list_line_tests(struct vgactl *vga, struct vgactl_line_test *tests, int count);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
