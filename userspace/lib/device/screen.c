// SPDX-License-Identifier: MIT
/* The screen surface and its pages. */
#include <string.h>

#include "batch.h"

struct drm_fpga_vga_surface vgl_screen_page(const struct screen *screen, uint32_t x, uint32_t y)
{
	struct drm_fpga_vga_surface page = screen->whole;

	page.offset += y * page.pitch + x * format_bytes(page.format);
	page.width = screen->surface.layout.width;
	page.height = screen->surface.layout.height;
	return page;
}

bool vgl_screen_has_two_pages(const struct screen *screen)
{
	return screen->whole.height >= 2 * screen->surface.layout.height;
}

/* A mode change can take the second page away from a program that is double buffering. */
bool vgl_screen_is_double(const struct screen *screen)
{
	return screen->buffering && vgl_screen_has_two_pages(screen);
}

static uint32_t hidden_y(const struct screen *screen)
{
	uint32_t height = screen->surface.layout.height;

	return screen->visible_y < height ? height : 0;
}

void vgl_screen_choose_page(struct screen *screen)
{
	if (vgl_screen_is_double(screen))
		screen->surface.layout = vgl_screen_page(screen, 0, hidden_y(screen));
	else
		screen->surface.layout =
			vgl_screen_page(screen, screen->visible_x, screen->visible_y);
}

void vgl_screen_panned(struct screen *screen, uint32_t x, uint32_t y)
{
	uint32_t hidden = hidden_y(screen);

	screen->visible_x = x;
	screen->visible_y = y;
	/* If the pages have changed places, so has the newer picture. */
	if (vgl_screen_is_double(screen) && hidden_y(screen) != hidden)
		screen->behind = !screen->behind;
	vgl_screen_choose_page(screen);
}

bool vgl_screen_has_layout(const struct screen *screen, const struct drm_fpga_vga_get_fbdev *pages)
{
	struct drm_fpga_vga_surface whole = screen->whole;

	whole.handle = pages->surface.handle;
	return pages->generation == screen->generation &&
	       !memcmp(&pages->surface, &whole, sizeof(whole)) &&
	       pages->width == screen->surface.layout.width &&
	       pages->height == screen->surface.layout.height;
}

/* Takes over a reference to the buffer. Nothing may be queued. */
void vgl_screen_attach(struct vgactl *vga, struct buffer *buffer,
		       const struct drm_fpga_vga_get_fbdev *pages)
{
	struct screen *screen = &vga->screen;
	struct vgactl_surface *surface = &screen->surface;
	bool same_layout = vgl_screen_has_layout(screen, pages);

	if (surface->buffer == buffer)
		vgl_buffer_put(buffer);
	else
		vgl_screen_release(vga);
	surface->buffer = buffer;
	screen->whole = pages->surface;
	screen->whole.handle = buffer->handle;
	screen->generation = pages->generation;
	if (surface->layout.format != pages->surface.format)
		surface->key = VGACTL_NONE;
	if (surface->layout.width != pages->width || surface->layout.height != pages->height) {
		surface->layout.width = pages->width;
		surface->layout.height = pages->height;
		surface->clip = surface_bounds(surface);
	}
	vgl_screen_panned(screen, pages->x, pages->y);
	if (!same_layout)
		screen->behind = vgl_screen_is_double(screen);
}

void vgl_screen_release(struct vgactl *vga)
{
	struct buffer *buffer = vga->screen.surface.buffer;

	/* A pending sprite may keep the buffer, but the window is needed for the next one. */
	if (buffer && buffer->window) {
		if (buffer->map)
			vgl_window_unmap(buffer->window);
		buffer->map = NULL;
		buffer->window = NULL;
	}
	vgl_buffer_put(buffer);
	vga->screen.surface.buffer = NULL;
}

int vgl_screen_copy_visible(struct vgactl *vga, uint32_t to_y)
{
	const struct screen *screen = &vga->screen;
	const struct drm_fpga_vga_op op = {
		.type = FPGA_VGA_OP_COPY,
		.width = screen->surface.layout.width,
		.height = screen->surface.layout.height,
	};
	struct drm_fpga_vga_draw request = {
		.target = vgl_screen_page(screen, 0, to_y),
		.source = vgl_screen_page(screen, screen->visible_x, screen->visible_y),
		.clip_width = op.width,
		.clip_height = op.height,
		.ops = (uintptr_t)&op,
		.op_count = 1,
	};

	return vgactl_flush(vga) ?: vgl_batch_submit(vga, &request);
}

/* Comes before each use of a surface's pixels, so that a page which is cleared is not copied. */
int vgl_screen_catch_up(struct vgactl_surface *surface)
{
	struct screen *screen = &surface->vga->screen;

	if (!surface->buffer)
		return vgl_fail(ENODEV, "the screen was lost in a change of mode");
	if (surface != &screen->surface || !screen->behind)
		return 0;
	screen->behind = false;
	return vgl_screen_copy_visible(surface->vga, hidden_y(screen));
}

void vgl_screen_request_flip(const struct vgactl *vga, struct drm_fpga_vga_commit *request)
{
	/* A page that is still behind was not drawn on, so the visible one is the newer. */
	if (!vgl_screen_is_double(&vga->screen) || vga->screen.behind)
		return;
	request->flags |= FPGA_VGA_COMMIT_FLIP;
	request->flip_fb = vga->master.framebuffer;
	request->flip_y = hidden_y(&vga->screen);
}

void vgl_screen_flipped(struct screen *screen)
{
	screen->visible_x = 0;
	screen->visible_y = hidden_y(screen);
	screen->behind = screen->buffering == VGACTL_DOUBLE_KEEP;
	screen->drawn = false;
	vgl_screen_choose_page(screen);
}
