// SPDX-License-Identifier: MIT
/* Keeps the screen surface on the fbdev's pages, whose mode and pan other programs can change. */
#include <string.h>

#include "batch.h"

/* Whether the buffer that is open still holds the fbdev's pixels, laid out as before. */
static bool same_pages(const struct screen *screen, const struct drm_fpga_vga_get_fbdev *fbdev)
{
	return screen->surface.buffer && vgl_screen_has_layout(screen, fbdev);
}

static bool frame_is_begun(const struct screen *screen)
{
	return screen->surface.buffer && vgl_screen_is_double(screen) && !screen->behind;
}

/*
 * The driver has cleared the buffer and laid it out anew. Drawing for the old layout would be
 * scrambled, so what is queued is dropped, and a frame that may have been sent is wiped off.
 */
static int attach_reused(struct vgactl *vga, struct buffer *buffer,
			 const struct drm_fpga_vga_get_fbdev *fbdev)
{
	struct screen *screen = &vga->screen;
	bool begun = frame_is_begun(screen);
	int ret = vgl_batch_flush_unless_on(vga, screen->whole.handle);

	vgl_screen_attach(vga, buffer, fbdev);
	if (ret || !begun)
		return ret;
	if (!vgl_buffer_map(buffer))
		return -1;
	memset(buffer->map, 0, buffer->size);
	screen->behind = false;
	return 0;
}

static int draw_unclipped(struct vgactl_surface *surface, const struct vgactl_image *image)
{
	struct box clip = surface->clip;
	int ret;

	vgactl_reset_clip(surface);
	ret = vgactl_draw_image(surface, 0, 0, image);
	surface->clip = clip;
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
		ret = draw_unclipped(surface, frame);
	vgactl_image_free(frame);
	return ret;
}

static int follow_mode(struct vgactl *vga)
{
	struct screen *screen = &vga->screen;
	struct drm_fpga_vga_get_fbdev fbdev;
	struct buffer *buffer;

	if (vgl_get_fbdev(vga, FPGA_VGA_FBDEV_HANDLE, &fbdev))
		return -1;
	buffer = vgl_buffer_adopt(vga, fbdev.surface.handle, layout_size(&fbdev.surface));
	if (!buffer)
		return -1;
	buffer->window = &screen->window;
	screen->window.margin = MAX(screen->window.margin, fbdev.surface.pitch * fbdev.height);

	if (screen->surface.buffer && fbdev.generation == screen->generation &&
	    (fbdev.surface.format != screen->whole.format ||
	     fbdev.surface.pitch != screen->whole.pitch))
		return attach_reused(vga, buffer, &fbdev);
	return attach_keeping_frame(vga, buffer, &fbdev);
}

static int follow(struct vgactl *vga, const struct drm_fpga_vga_get_fbdev *fbdev)
{
	struct screen *screen = &vga->screen;

	if (!same_pages(screen, fbdev))
		return follow_mode(vga);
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

int vgl_screen_before_commit(struct vgactl *vga)
{
	if (uses_fbdev(vga) && follow_fbdev(vga))
		return -1;
	return vgactl_flush(vga);
}

/* A failure here is left for the next call to meet, since the commit's result must stand. */
bool vgl_screen_after_frame(struct vgactl *vga, bool flipping, bool committed)
{
	struct drm_fpga_vga_get_fbdev fbdev;
	bool known = uses_fbdev(vga) && !vgl_get_fbdev(vga, 0, &fbdev);

	if (known && !same_pages(&vga->screen, &fbdev))
		return !follow_mode(vga) && flipping;
	if (flipping && committed)
		vgl_screen_flipped(&vga->screen);
	if (known)
		follow(vga, &fbdev);
	return false;
}
