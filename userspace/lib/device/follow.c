// SPDX-License-Identifier: MIT
/* Keeps the screen surface on the fbdev's pages, whose mode and pan other programs can change. */
#include <string.h>

#include "batch.h"

/* Whether the buffer that is open still holds the fbdev's pixels, laid out as before. */
static bool same_pages(const struct screen *screen, const struct drm_fpga_vga_get_fbdev *fbdev)
{
	return screen->surface.buffer && vgl_screen_has_layout(screen, fbdev);
}

/* Whether the hidden page may hold a frame that has not been shown. */
static bool frame_is_begun(const struct screen *screen)
{
	return screen->surface.buffer && vgl_screen_is_double(screen) && !screen->needs_copy;
}

/*
 * The driver has cleared the buffer and laid it out anew. Drawing for the old layout would be
 * scrambled, so what is queued is dropped, and a page that has been drawn on is wiped. The rest is
 * left alone, since others may have drawn there already.
 */
static int attach_reused(struct vgactl *vga, struct buffer *buffer,
			 const struct drm_fpga_vga_get_fbdev *fbdev)
{
	struct screen *screen = &vga->screen;
	const struct drm_fpga_vga_surface *page = &screen->surface.layout;
	bool begun = frame_is_begun(screen);
	int ret = vgl_batch_flush_except(vga, screen->surface.buffer);

	if (!ret && begun && screen->drawn) {
		uint8_t *map = vgl_buffer_map(screen->surface.buffer);

		if (map)
			memset(map + page->offset, 0, layout_size(page) - page->offset);
		ret = map ? 0 : -1;
	}
	screen->drawn = false;
	vgl_screen_attach(vga, buffer, fbdev);
	/* A flip in the old layout may have left the pan between two pages, so flip again. */
	if (begun && fbdev->y % fbdev->height)
		screen->needs_copy = false;
	return ret;
}

/* The old pixels are still there, so a frame that has not been shown moves to the new page. */
static int attach_keeping_frame(struct vgactl *vga, struct buffer *buffer,
				const struct drm_fpga_vga_get_fbdev *fbdev)
{
	struct vgactl_surface *surface = &vga->screen.surface;
	struct vgactl_image *frame = NULL;
	int ret = vgactl_flush(vga);

	if (!ret && frame_is_begun(&vga->screen)) {
		const uint8_t *map = vgl_buffer_map(surface->buffer);

		frame = map ? vgl_read_pixels(vga, map, &surface->layout, VGACTL_NONE) : NULL;
		ret = frame ? 0 : -1;
	}
	vgl_screen_attach(vga, buffer, fbdev);
	if (frame)
		ret = vgl_blend_image(surface, surface_bounds(surface), 0, 0, frame);
	vgactl_image_free(frame);
	return ret;
}

/* Returns a reference to the fbdev's buffer. If that takes a new handle, it updates @fbdev. */
static struct buffer *open_pages(struct vgactl *vga, struct drm_fpga_vga_get_fbdev *fbdev)
{
	struct buffer *buffer = vga->screen.surface.buffer;

	if (buffer && fbdev->generation == vga->screen.generation &&
	    layout_size(&fbdev->surface) <= buffer->size)
		return vgl_buffer_get(buffer);
	if (vgl_get_fbdev(vga, FPGA_VGA_FBDEV_HANDLE, fbdev))
		return NULL;
	buffer = vgl_buffer_adopt(vga, fbdev->surface.handle, layout_size(&fbdev->surface));
	if (buffer)
		buffer->window = &vga->screen.window;
	return buffer;
}

static int follow_mode(struct vgactl *vga, struct drm_fpga_vga_get_fbdev fbdev)
{
	const struct screen *screen = &vga->screen;
	struct buffer *buffer = open_pages(vga, &fbdev);
	int ret;

	if (!buffer)
		return -1;
	if (screen->surface.buffer && fbdev.generation == screen->generation &&
	    (fbdev.surface.format != screen->whole.format ||
	     fbdev.surface.pitch != screen->whole.pitch))
		ret = attach_reused(vga, buffer, &fbdev);
	else
		ret = attach_keeping_frame(vga, buffer, &fbdev);

	/* The program may keep using an old pointer, so the new buffer is mapped at once. */
	if (screen->window.base && !buffer->map && !vgl_buffer_map(buffer))
		return -1;
	return ret;
}

static int follow(struct vgactl *vga, const struct drm_fpga_vga_get_fbdev *fbdev)
{
	struct screen *screen = &vga->screen;

	if (!same_pages(screen, fbdev))
		return follow_mode(vga, *fbdev);
	if (fbdev->x == screen->visible_x && fbdev->y == screen->visible_y)
		return 0;
	if (vgactl_flush(vga))
		return -1;
	vgl_screen_panned(screen, fbdev->x, fbdev->y);
	return 0;
}

static int follow_fbdev(struct vgactl *vga)
{
	struct drm_fpga_vga_get_fbdev fbdev;

	return vgl_get_fbdev(vga, 0, &fbdev) ?: follow(vga, &fbdev);
}

struct vgactl_surface *vgactl_screen(struct vgactl *vga)
{
	vga->palette.known = false;
	if (!vga->scene && follow_fbdev(vga))
		return NULL;
	return &vga->screen.surface;
}

static bool uses_fbdev(const struct vgactl *vga)
{
	return !vga->scene && vga->screen.surface.buffer;
}

int vgl_screen_format(struct vgactl *vga, uint32_t *format)
{
	struct drm_fpga_vga_get_fbdev fbdev;

	if (!device_has_scene(vga)) {
		*format = DRM_FORMAT_XRGB8888;
		return 0;
	}
	if (vga->screen.surface.buffer) {
		if (!vgactl_screen(vga))
			return -1;
		*format = vga->screen.whole.format;
		return 0;
	}
	vga->palette.known = false;
	if (vgl_get_fbdev(vga, 0, &fbdev))
		return -1;
	*format = fbdev.surface.format;
	return 0;
}

int vgl_screen_before_commit(struct vgactl *vga)
{
	if (uses_fbdev(vga) && follow_fbdev(vga))
		return -1;
	return vgactl_flush(vga) ?: vgl_end_all_access(vga);
}

/* Errors are ignored so as not to hide the commit's result. The next call meets them again. */
bool vgl_screen_after_frame(struct vgactl *vga, bool flipping, bool committed)
{
	struct drm_fpga_vga_get_fbdev fbdev;
	bool known = uses_fbdev(vga) && !vgl_get_fbdev(vga, 0, &fbdev);

	if (known && !same_pages(&vga->screen, &fbdev))
		return !follow_mode(vga, fbdev) && flipping;
	if (flipping && committed)
		vgl_screen_flipped(vga);
	if (known)
		follow(vga, &fbdev);
	return false;
}
