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

#define UAPI_ARRAY(first, count) \
	((struct drm_fpga_vga_array){ (uintptr_t)(first), count, sizeof(*(first)) })

struct batch;
struct body;
struct events;
struct pages;
struct workshop;

/* A copy of the alpha of a picture in a buffer, for collisions. */
struct alpha_map {
	struct alpha_map *next;
	struct drm_fpga_vga_surface layout;
	vgactl_color key;
	uint32_t version; /* of the buffer, when it was read */
	uint8_t alpha[];
};

/* A GEM handle, and its mapping once one is needed. */
struct buffer {
	struct vgactl *vga;
	struct buffer *next; /* in the device's list */
	unsigned int references;
	uint32_t handle;
	size_t size; /* the bytes that its user needs; the GEM object may be larger */
	uint8_t *map;
	size_t map_size;
	struct window *window; /* where to map it, while it is the fbdev's; or NULL */
	int dma_buf; /* through which another driver's buffer is mapped, or -1 */
	bool shared; /* other programs or devices may draw on it */
	bool needs_sync; /* it is mapped, and the CPU's caches must be maintained */
	bool in_access; /* it needs that, and the CPU's cache may hold newer pixels than memory */
	uint32_t version; /* changes whenever this program may have changed the pixels */
	uint64_t identity; /* what sprites' tags know it by, or 0 */
	struct alpha_map *alpha_maps; /* freed with it */
};

struct vgactl_surface {
	struct vgactl *vga;
	struct batch *batch; /* the device's, repeated here to save a load in each drawing call */
	struct vgactl_surface *next; /* in the device's list */
	struct buffer *buffer;
	struct drm_fpga_vga_surface layout;
	vgactl_color direct_end; /* colours below this are their own pixel values */
	struct box clip;
	vgactl_color key; /* a VGACTL_PIXEL(), or VGACTL_NONE */
	unsigned int entry; /* its index in the batch's table, if batch_has_entry() */
	uint8_t *memory; /* in place of a buffer, for one of the library's that only the CPU uses */
};

#define NEAREST_CACHE_BITS 12

struct palette {
	uint32_t colors[FPGA_VGA_PALETTE_SIZE];
	unsigned int size; /* entries that the hardware has */
	bool known; /* @colors has been read since the last commit */
	unsigned int changed_first, changed_end; /* the pending entries; both 0 if there are none */
	bool cached; /* @nearest matches @colors */
	uint32_t nearest[1 << NEAREST_CACHE_BITS]; /* a hash table of index << 24 | 0xrrggbb */
};

/* The pages, which are one above the other in one buffer: the fbdev's, or the master's own. */
struct screen {
	struct vgactl_surface surface; /* the page that is drawn on */
	struct drm_fpga_vga_surface whole; /* all the pages together */
	uint32_t visible_x, visible_y;
	uint32_t generation; /* of the fbdev's buffer, as GET_FBDEV gives it */
	struct window window;
	enum vgactl_buffering buffering;
	bool needs_copy; /* the hidden page has yet to get its copy of the visible one */
	uint64_t flip; /* vgactl.commits after the last flip */
	bool drawn; /* since the last flip, drawing has been sent or a pointer given out */
};

struct master {
	uint32_t framebuffer;
	struct vgactl_mode mode;
	struct vgactl_output output;
};

/*
 * A sprite slot. @state is always current for a private slot, which nobody else can change. Any
 * other slot is read from the driver before its first change in each commit. The bits in
 * state.change say which attributes are pending. The attributes are the program's own, which for a
 * sprite with an origin or an angle differ from the driver's.
 */
struct slot {
	struct drm_fpga_vga_sprite state;
	struct drm_fpga_vga_effects effects;
	struct buffer *buffer; /* the image's, or NULL until it is needed */
	struct pages *pages; /* NULL until the sprite is first turned or buffered */
	int32_t priority;
	bool dropped; /* by the last commit that succeeded */
};

/* The table that was read from the buffer with this identity. */
struct known_sheet {
	struct known_sheet *next;
	uint64_t identity;
	struct vgactl_sheet *sheet;
};

struct sprites {
	unsigned int count;
	struct slot *slots;
	uint16_t *changed; /* the slots with pending changes */
	unsigned int changed_count;
	struct drm_fpga_vga_sprite2 *array; /* scratch space to commit or read all slots */
	struct drm_fpga_vga_sprite *moves; /* the same, for a commit that needs no effects */
	struct drm_fpga_vga_optional *optional; /* room for the list of those that may be dropped */
	bool dropping;
	uint32_t tag_number; /* the last that was given out */
	unsigned int paged_count; /* the slots that have pages */
	void (*free_pages)(struct vgactl *vga, struct slot *slot);
	struct body *bodies; /* NULL until the program first asks for pairs that collide */
	struct known_sheet *sheets;
};

struct vgactl {
	int fd;
	char *path;
	uint32_t scene; /* FPGA_VGA_SCENE_MASTER or 0 */
	uint32_t features; /* FPGA_VGA_FEATURE_* */
	bool has_shapes; /* the controller draws FPGA_VGA_OP_SHAPE */
	bool render_only; /* it was opened with VGACTL_OPEN_RENDER */
	uint32_t frame; /* what vgactl_frame_count() returns */
	uint64_t commits; /* counts the commits that did not wait for blanking */
	uint64_t commits_shown; /* how many of those are known to be on the screen */
	struct buffer *buffers;
	unsigned int buffers_in_access;
	struct events *events; /* NULL until the program first uses events */
	struct workshop *workshop; /* NULL until the program first paints */
	void (*free_workshop)(struct workshop *workshop);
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

static inline void surface_set_layout(struct vgactl_surface *surface,
				      struct drm_fpga_vga_surface layout)
{
	surface->layout = layout;
	surface->direct_end = layout.format == DRM_FORMAT_XRGB8888 ? RGB_MASK + 1 : 0;
}

/* Points a surface at part of a buffer, with no key or clip. It takes no reference. */
static inline void surface_view(struct vgactl_surface *surface, struct buffer *buffer,
				struct drm_fpga_vga_surface layout)
{
	layout.handle = buffer->handle;
	surface->vga = buffer->vga;
	surface->batch = buffer->vga->batch;
	surface->buffer = buffer;
	surface_set_layout(surface, layout);
	surface->key = VGACTL_NONE;
	surface->clip = surface_bounds(surface);
}

static inline bool color_is_kind(vgactl_color color, vgactl_color kind)
{
	return (color & ~RGB_MASK) == kind;
}

/* The bytes from the start of the buffer to the end of the last pixel. */
static inline size_t layout_size(const struct drm_fpga_vga_surface *layout)
{
	return layout->offset + (size_t)layout->pitch * (layout->height - 1) +
	       layout->width * format_bytes(layout->format);
}

/* Whether the device has a screen, palette and sprites: its own as master, or the fbdev's. */
static inline bool device_has_scene(const struct vgactl *vga)
{
	return vga->scene || (!vga->render_only && (vga->features & FPGA_VGA_FEATURE_FBDEV));
}

/* The files of this folder follow, each after all those that it calls. */

/* node.c: sets vga->fd and vga->path. The arguments are those of vgactl_open(). */
int vgl_open_node(struct vgactl *vga, const char *path, unsigned int flags);

/* format.c: a fourcc of 0 stands for VGACTL_FORMAT_AUTO. */
int vgl_format_to_fourcc(enum vgactl_format format, uint32_t *fourcc);
enum vgactl_format vgl_format_from_fourcc(uint32_t fourcc);

/* scaling.c: gives zeros for a mode that is not scaled. */
struct drm_fpga_vga_scaling vgl_mode_scaling(const struct vgactl_mode *mode);
uint32_t vgl_mode_unknown_flags(const struct vgactl_mode *mode);
int vgl_fit_check(enum vgactl_fit fit);
/* @modeinfo is the kernel's struct drm_mode_modeinfo, or libdrm's copy of it. */
struct vgactl_mode vgl_mode_from_drm(const void *modeinfo, struct drm_fpga_vga_scaling scaling);
struct drm_mode_modeinfo vgl_mode_to_drm(const struct vgactl_mode *mode);
/* Reads the fbdev's mode, or with FPGA_VGA_SCENE_MASTER as @scene, the one that is being sent. */
int vgl_read_mode(struct vgactl *vga, uint32_t scene, struct vgactl_mode *mode,
		  struct vgactl_output *output);

/* modeline.c */
int vgl_mode_check(const struct vgactl_mode *mode);
/* Sets the error message for a mode that the driver has refused with errno, and returns -1. */
int vgl_mode_refused(const struct vgactl_mode *mode, uint32_t format);

/* property.c: each of these three fails, with the cause, if the device lacks what it names. */
int vgl_need_card(const struct vgactl *vga);
int vgl_need_fbdev(const struct vgactl *vga);
int vgl_need_scene(const struct vgactl *vga);
int vgl_get_fbdev(struct vgactl *vga, uint32_t flags, struct drm_fpga_vga_get_fbdev *fbdev);
int vgl_get_scene(struct vgactl *vga, struct drm_fpga_vga_get_scene *request);

/* commit.c: sends a commit for the device's scene. It only sets errno if it fails. */
int vgl_commit_ioctl(struct vgactl *vga, struct drm_fpga_vga_commit2 *request);
/* Returns once all commits so far are on the screen. Pending changes stay pending. */
int vgl_wait_shown(struct vgactl *vga);

/* palette.c: reads the driver's palette, unless the library's copy is current. */
int vgl_palette_load(struct vgactl *vga);
/* The palette must have been loaded. */
uint8_t vgl_palette_nearest(struct palette *palette, uint32_t rgb);
int vgl_palette_check_index(const struct vgactl *vga, uint32_t index);
/* Drops the pending changes, and makes the next vgl_palette_load() ask the driver. */
void vgl_palette_forget(struct palette *palette);
int vgl_color_to_rgb(struct vgactl *vga, vgactl_color color, uint32_t *rgb);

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
	case FORMAT_A8:
		return argb >> 24;
	default:
		return argb;
	}
}

/* color.c */
int vgl_color_to_pixel(struct vgactl *vga, uint32_t format, vgactl_color color, uint32_t *pixel);
int vgl_surface_pixel_slow(struct vgactl_surface *surface, vgactl_color color, uint32_t *pixel);

/* Converts the usual colours to a pixel value without a call, and returns false for the others. */
static inline bool surface_pixel_fast(const struct vgactl_surface *surface, vgactl_color color,
				      uint32_t *pixel)
{
	if (color < surface->direct_end)
		*pixel = color;
	else if (color <= RGB_MASK && surface->layout.format == DRM_FORMAT_RGB565)
		*pixel = rgb565_narrow(color);
	else
		return false;
	return true;
}

/* Converts any colour to a pixel value for this surface. */
static inline int surface_pixel(struct vgactl_surface *surface, vgactl_color color, uint32_t *pixel)
{
	/* Passing the address of a local lets the caller's variable stay in a register. */
	uint32_t value;

	if (surface_pixel_fast(surface, color, pixel))
		return 0;
	if (vgl_surface_pixel_slow(surface, color, &value))
		return -1;
	*pixel = value;
	return 0;
}

/* buffer.c: @flags are FPGA_VGA_BUFFER_*. */
struct buffer *vgl_buffer_new(struct vgactl *vga, size_t size, uint32_t flags);
/* Takes over an open handle, and closes it on failure. */
struct buffer *vgl_buffer_adopt(struct vgactl *vga, uint32_t handle, size_t size);
struct buffer *vgl_buffer_get(struct buffer *buffer);
void vgl_buffer_put(struct buffer *buffer);
int vgl_buffer_describe(const struct buffer *buffer, struct drm_fpga_vga_buffer *info);
/* Returns a new descriptor for the buffer's dma-buf. */
int vgl_buffer_export(struct buffer *buffer);
/* Sets buffer->map, if it is not yet set. It waits for nothing. */
int vgl_buffer_mmap(struct buffer *buffer);
/* These pass a mapped buffer between the CPU and the controller, if its caches need that. */
int vgl_buffer_begin_access(struct buffer *buffer);
int vgl_buffer_end_access(struct buffer *buffer);
int vgl_end_all_access(struct vgactl *vga);

/* access.c: waits for the device's drawing and everybody's on the buffer, and maps it. */
uint8_t *vgl_buffer_map(struct buffer *buffer);
/* Waits only for the drawing on the buffer. Unless @block is set, it fails with EBUSY instead. */
uint8_t *vgl_buffer_access(struct buffer *buffer, bool block);

/* screen.c: moves the screen to @buffer, and takes over a reference. Nothing may be queued. */
void vgl_screen_attach(struct vgactl *vga, struct buffer *buffer,
		       const struct drm_fpga_vga_get_fbdev *pages);
void vgl_screen_release(struct vgactl *vga);
/* The layout of the page whose top left is at @x,@y in the buffer. */
struct drm_fpga_vga_surface vgl_screen_page(const struct screen *screen, uint32_t x, uint32_t y);
/* Points the screen surface at the hidden page, or with single buffering at the visible one. */
void vgl_screen_choose_page(struct screen *screen);
/* Queues a copy of the visible page to the page that starts at row @to_y. */
int vgl_screen_copy_visible(struct vgactl *vga, uint32_t to_y);
/*
 * Call this before using any surface's pixels. For the screen it waits for a pending flip, and
 * queues the copy of the last frame. The copy is done this late because a clear makes it needless.
 */
int vgl_screen_prepare(struct vgactl_surface *surface);
void vgl_screen_request_flip(const struct vgactl *vga, struct drm_fpga_vga_commit *request);
void vgl_screen_flipped(struct vgactl *vga);
void vgl_screen_panned(struct screen *screen, uint32_t x, uint32_t y);
/* Whether the page that has just become the hidden one may still be on the monitor. */
bool vgl_screen_flip_is_pending(const struct vgactl *vga);
bool vgl_screen_has_layout(const struct screen *screen, const struct drm_fpga_vga_get_fbdev *pages);
bool vgl_screen_has_two_pages(const struct screen *screen);
bool vgl_screen_is_double(const struct screen *screen);

/* pixels.c: returns a new image of the pixels in the mapping @buffer. */
struct vgactl_image *vgl_read_pixels(struct vgactl *vga, const uint8_t *buffer,
				     const struct drm_fpga_vga_surface *layout, vgactl_color key);
/* Blends an image at @x,@y over the part of a surface that is inside @box. */
int vgl_blend_image(struct vgactl_surface *surface, struct box box, int x, int y,
		    const struct vgactl_image *image);

/* follow.c: follows other programs' changes to the fbdev, flushes, and ends all CPU access. */
int vgl_screen_before_commit(struct vgactl *vga);
/* Returns true if the mode changed during the flip, so that the frame must be committed again. */
bool vgl_screen_after_frame(struct vgactl *vga, bool flipping, bool committed);
/* Gives the screen's format without opening its buffer, so the driver can still shrink that. */
int vgl_screen_format(struct vgactl *vga, uint32_t *format);

/* surface.c */
int vgl_surface_check_size(int width, int height);
/* Makes a surface, and takes over a reference to @buffer. If @buffer is NULL, so is the result. */
struct vgactl_surface *vgl_surface_wrap(struct buffer *buffer,
					const struct drm_fpga_vga_surface *layout);

/* fbdev_mode.c */
int vgl_fbdev_set_mode(struct vgactl *vga, const struct vgactl_mode *mode, uint32_t format);

/* The IDs of the KMS objects that show a master's screen. */
struct vgl_pipe {
	uint32_t framebuffer, crtc, connector;
};

/* atomic.c: it only sets errno if it fails. */
int vgl_atomic_set_mode(struct vgactl *vga, const struct vgl_pipe *pipe,
			const struct vgactl_mode *mode);

/* kms.c: gives the IDs of the device's one CRTC and one connector. */
int vgl_find_output(struct vgactl *vga, uint32_t *crtc, uint32_t *connector);
int vgl_master_start(struct vgactl *vga);
int vgl_master_set_mode(struct vgactl *vga, const struct vgactl_mode *mode, uint32_t format);

/* open.c: frees an element of sprites.sheets, and puts the next in its place. */
void vgl_forget_sheet(struct known_sheet **link);

/* events.c */
void vgl_events_release(struct vgactl *vga);

#endif
