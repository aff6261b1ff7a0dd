/* SPDX-License-Identifier: MIT */
/* The state behind an open device. Names that start with vgl_ are private to the library. */
#ifndef VGL_DEVICE_H
#define VGL_DEVICE_H

#include <drm/fpga_vga_drm.h>
#include <xf86drmMode.h>

#include "util/fail.h"
#include "util/pixel.h"
#include "util/util.h"
#include "vgactl.h"
#include "window.h"

/* A GEM handle, and its mapping once one is needed. */
struct buffer {
	struct vgactl *vga;
	unsigned int references;
	uint32_t handle;
	size_t size;
	uint8_t *map;
	struct window *window; /* where to map it, while it is the fbdev's; or NULL */
};

struct vgactl_surface {
	struct vgactl *vga;
	struct vgactl_surface *next; /* in the device's list */
	struct buffer *buffer;
	struct drm_fpga_vga_surface layout;
	struct box clip;
	vgactl_color key; /* a VGACTL_PIXEL(), or VGACTL_NONE */
};

/* Operations not yet sent. They have one target, one clip rectangle and at most one source. */
struct batch {
	struct vgactl_surface *target; /* or NULL */
	struct drm_fpga_vga_op *next;
	struct drm_fpga_vga_op *end;
	struct drm_fpga_vga_draw request;
	const struct vgactl_surface *source;
	uint64_t unfinished; /* the last batch sent, or 0 once it has been waited for */
	struct drm_fpga_vga_op ops[FPGA_VGA_MAX_OPS];
	uint8_t bits[FPGA_VGA_MAX_BITS];
};

#define NEAREST_CACHE_BITS 12

struct palette {
	uint32_t colors[FPGA_VGA_PALETTE_SIZE];
	unsigned int size; /* entries that the hardware has */
	bool known; /* @colors has been read since the last commit */
	unsigned int changed_first, changed_end;
	bool cached; /* @nearest is for these colours */
	uint32_t nearest[1 << NEAREST_CACHE_BITS]; /* index << 24 | 0xrrggbb */
};

/* The pages, which are one above the other in one buffer: the fbdev's, or the master's own. */
struct screen {
	struct vgactl_surface surface; /* the page that is drawn on */
	struct drm_fpga_vga_surface whole;
	uint32_t visible_x, visible_y;
	uint32_t generation;
	struct window window;
	enum vgactl_buffering buffering;
	bool behind; /* the hidden page has yet to get its copy of the visible one */
	bool drawn; /* since the last flip, drawing has been sent or a pointer given out */
};

struct master {
	uint32_t framebuffer;
	struct vgactl_mode mode;
};

/*
 * @state is exact for a private slot, which nobody else can change. Any other is read from the
 * driver before its first change in a commit. state.change says what is pending.
 */
struct slot {
	struct drm_fpga_vga_sprite state;
	struct buffer *buffer; /* keeps the handle of a pending image open */
	int32_t priority;
	bool dropped; /* by the last commit that succeeded */
	bool left_out; /* of the commit that is being made */
};

struct sprites {
	unsigned int count;
	struct slot *slots;
	uint16_t *changed; /* the slots with pending changes */
	unsigned int changed_count;
	struct drm_fpga_vga_sprite *records; /* room for one ioctl's array */
	struct drm_fpga_vga_optional *optional; /* room for the list of those that may be dropped */
	bool dropping;
};

struct vgactl {
	int fd;
	char *path;
	uint32_t scene; /* FPGA_VGA_SCENE_MASTER or 0 */
	uint32_t frame;
	bool unshown; /* the last commit did not wait for blanking */
	struct vgactl_surface *surfaces;
	struct screen screen;
	struct master master;
	struct sprites sprites;
	struct batch *batch;
	struct palette palette;
};

static inline struct box surface_bounds(const struct vgactl_surface *surface)
{
	return (struct box){ 0, 0, surface->layout.width, surface->layout.height };
}

static inline bool color_is_kind(vgactl_color color, vgactl_color kind)
{
	return (color & ~RGB_MASK) == kind;
}

/* node.c */
int vgl_open_node(struct vgactl *vga, const char *path, unsigned int flags);

/* commit.c */
int vgl_wait_shown(struct vgactl *vga);

/* property.c */
int vgl_get_fbdev(struct vgactl *vga, uint32_t flags, struct drm_fpga_vga_get_fbdev *fbdev);
int vgl_get_scene(struct vgactl *vga, struct drm_fpga_vga_get_scene *request);

/* buffer.c: vgl_buffer_adopt() takes over the handle, and closes it if it fails. */
struct buffer *vgl_buffer_new(struct vgactl *vga, size_t size);
struct buffer *vgl_buffer_adopt(struct vgactl *vga, uint32_t handle, size_t size);
struct buffer *vgl_buffer_get(struct buffer *buffer);
void vgl_buffer_put(struct buffer *buffer);
/* Waits for everybody's drawing on the buffer. */
uint8_t *vgl_buffer_map(struct buffer *buffer);

static inline size_t layout_size(const struct drm_fpga_vga_surface *layout)
{
	return layout->offset + (size_t)layout->pitch * (layout->height - 1) +
	       layout->width * format_bytes(layout->format);
}

/* format.c: 0 stands for VGACTL_FORMAT_AUTO. */
int vgl_format_to_fourcc(enum vgactl_format format, uint32_t *fourcc);
enum vgactl_format vgl_format_from_fourcc(uint32_t fourcc);

/* color.c */
int vgl_color_to_rgb(struct vgactl *vga, vgactl_color color, uint32_t *rgb);
int vgl_color_to_pixel(struct vgactl *vga, uint32_t format, vgactl_color color, uint32_t *pixel);

int vgl_surface_pixel_slow(struct vgactl_surface *surface, vgactl_color color, uint32_t *pixel);

static inline int surface_pixel(struct vgactl_surface *surface, vgactl_color color, uint32_t *pixel)
{
	uint32_t format = surface->layout.format;

	if (color <= RGB_MASK && format == DRM_FORMAT_XRGB8888) {
		*pixel = color;
	} else if (color <= RGB_MASK && format == DRM_FORMAT_RGB565) {
		*pixel = rgb565_narrow(color);
	} else {
		/* A variable of its own lets the caller's stay in a register. */
		uint32_t value;

		if (vgl_surface_pixel_slow(surface, color, &value))
			return -1;
		*pixel = value;
	}
	return 0;
}

/* palette.c: the other calls need vgl_palette_load() first. */
int vgl_palette_load(struct vgactl *vga);
uint8_t vgl_palette_nearest(struct palette *palette, uint32_t rgb);
int vgl_palette_check_index(const struct vgactl *vga, uint32_t index);
void vgl_palette_forget(struct palette *palette);

/* The pixel value for a premultiplied colour. C8 needs the palette loaded. */
static inline uint32_t argb_to_pixel(struct vgactl *vga, uint32_t format, uint32_t argb)
{
	switch (format) {
	case DRM_FORMAT_C8:
		return vgl_palette_nearest(&vga->palette, argb & RGB_MASK);
	case DRM_FORMAT_RGB565:
		return rgb565_narrow(argb);
	case DRM_FORMAT_XRGB8888:
		return argb & RGB_MASK;
	default:
		return argb;
	}
}

/* pixels.c */
int vgl_blend_image(struct vgactl_surface *surface, struct box box, int x, int y,
		    const struct vgactl_image *image);
struct vgactl_image *vgl_read_pixels(struct vgactl *vga, const uint8_t *buffer,
				     const struct drm_fpga_vga_surface *layout, vgactl_color key);

/* screen.c */
void vgl_screen_attach(struct vgactl *vga, struct buffer *buffer,
		       const struct drm_fpga_vga_get_fbdev *pages);
void vgl_screen_release(struct vgactl *vga);
struct drm_fpga_vga_surface vgl_screen_page(const struct screen *screen, uint32_t x, uint32_t y);
int vgl_screen_catch_up(struct vgactl_surface *surface);
void vgl_screen_request_flip(const struct vgactl *vga, struct drm_fpga_vga_commit *request);
void vgl_screen_flipped(struct screen *screen);
void vgl_screen_panned(struct screen *screen, uint32_t x, uint32_t y);
bool vgl_screen_has_layout(const struct screen *screen, const struct drm_fpga_vga_get_fbdev *pages);
int vgl_screen_copy_visible(struct vgactl *vga, uint32_t to_y);
void vgl_screen_choose_page(struct screen *screen);
bool vgl_screen_has_two_pages(const struct screen *screen);
bool vgl_screen_is_double(const struct screen *screen);

/* follow.c: catches up with other programs' changes to the fbdev, and sends the queued drawing. */
int vgl_screen_before_commit(struct vgactl *vga);
/* Returns whether a change of mode overtook the flip, so that the frame must be committed again. */
bool vgl_screen_after_frame(struct vgactl *vga, bool flipping, bool committed);
/* As vgactl_screen(), for the format alone. It opens no buffer, so the driver can still shrink it. */
int vgl_screen_format(struct vgactl *vga, uint32_t *format);

/* kms.c */
struct vgactl_mode vgl_mode_from_drm(const drmModeModeInfo *drm);
int vgl_find_output(struct vgactl *vga, uint32_t *crtc, uint32_t *connector);
int vgl_master_start(struct vgactl *vga);
int vgl_master_set_mode(struct vgactl *vga, const struct vgactl_mode *mode, uint32_t format);

/* fbdev_mode.c */
int vgl_fbdev_get_mode(struct vgactl *vga, struct vgactl_mode *mode);
int vgl_fbdev_set_mode(struct vgactl *vga, const struct vgactl_mode *mode, uint32_t format);

/* modeline.c */
int vgl_mode_refused(const struct vgactl_mode *mode, uint32_t format);
int vgl_mode_check(const struct vgactl_mode *mode);

#endif
