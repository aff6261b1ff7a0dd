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
	bool hidden = vgl_screen_is_double(screen);
	uint32_t x = hidden ? 0 : screen->visible_x,
		 y = hidden ? hidden_y(screen) : screen->visible_y;

	surface_set_layout(&screen->surface, vgl_screen_page(screen, x, y));
}

void vgl_screen_panned(struct screen *screen, uint32_t x, uint32_t y)
{
	uint32_t hidden = hidden_y(screen);

	screen->visible_x = x;
	screen->visible_y = y;
	/* If the pages have swapped, the hidden one now has what the visible one had. */
	if (vgl_screen_is_double(screen) && hidden_y(screen) != hidden)
		screen->needs_copy = !screen->needs_copy;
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
		screen->needs_copy = vgl_screen_is_double(screen);
}

void vgl_screen_release(struct vgactl *vga)
{
	struct buffer *buffer = vga->screen.surface.buffer;

	/* A sprite may keep this buffer, but the next one needs the reserved addresses. */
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
	struct drm_fpga_vga_surface to = vgl_screen_page(screen, 0, to_y);
	struct drm_fpga_vga_surface from =
		vgl_screen_page(screen, screen->visible_x, screen->visible_y);
	struct box page = surface_bounds(&screen->surface);
	struct buffer *buffer = screen->surface.buffer;
	struct batch *batch = vga->batch;
	unsigned int target;

	if (vgl_batch_make_room(vga))
		return -1;
	target = vgl_batch_add_entry(batch, NULL, buffer, &to);
	batch->entries[target].written = true;
	batch_add_target(batch, target, page);
	batch_add_source(batch, vgl_batch_add_entry(batch, NULL, buffer, &from));
	op_set_box(batch->next++, FPGA_VGA_OP_COPY, page, 0);
	batch->target = NULL;
	batch->source = NULL;
	return 0;
}

bool vgl_screen_flip_is_pending(const struct vgactl *vga)
{
	return vga->screen.flip > vga->commits_shown;
}

int vgl_screen_prepare(struct vgactl_surface *surface)
{
	struct vgactl *vga = surface->vga;
	struct screen *screen = &vga->screen;

	if (surface != &screen->surface)
		return 0;
	if (!surface->buffer)
		return vgl_fail(ENODEV, "the screen was lost in a change of mode");
	if (vgl_screen_flip_is_pending(vga) && vgl_wait_shown(vga))
		return -1;
	if (!screen->needs_copy)
		return 0;
	screen->needs_copy = false;
	return vgl_screen_copy_visible(vga, hidden_y(screen));
}

void vgl_screen_request_flip(const struct vgactl *vga, struct drm_fpga_vga_commit *request)
{
	/* A page that still needs its copy has not been drawn on, so there is nothing to show. */
	if (!vgl_screen_is_double(&vga->screen) || vga->screen.needs_copy)
		return;
	request->flags |= FPGA_VGA_COMMIT_FLIP;
	request->flip_fb = vga->master.framebuffer;
	request->flip_y = hidden_y(&vga->screen);
}

void vgl_screen_flipped(struct vgactl *vga)
{
	struct screen *screen = &vga->screen;

	screen->flip = vga->commits;
	screen->visible_x = 0;
	screen->visible_y = hidden_y(screen);
	screen->needs_copy = screen->buffering == VGACTL_DOUBLE_KEEP;
	screen->drawn = false;
	vgl_screen_choose_page(screen);
}
