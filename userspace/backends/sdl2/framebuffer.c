// SPDX-License-Identifier: MIT
/* The window's own surface. Programs read it and blend on it, so it is in ordinary memory. */
#include "display.h"

#define FORMAT SDL_PIXELFORMAT_RGB888

static void destroy_framebuffer(SDL_VideoDevice *device, SDL_Window *window)
{
	struct window *data = window->driverdata;

	if (!data)
		return;
	SDL_SIMDFree(data->pixels);
	data->pixels = NULL;
}

static int create_framebuffer(SDL_VideoDevice *device, SDL_Window *window, Uint32 *format,
			      void **pixels, int *pitch)
{
	struct window *data = window->driverdata;

	destroy_framebuffer(device, window);
	*format = FORMAT;
	*pitch = window->w * SDL_BYTESPERPIXEL(FORMAT);
	data->pixels = SDL_SIMDAlloc((size_t)*pitch * window->h);
	if (!data->pixels)
		return SDL_OutOfMemory();
	*pixels = SDL_memset(data->pixels, 0, (size_t)*pitch * window->h);
	return 0;
}

/* The window's pixel 0,0 goes to @x, @y on the surface. */
static int copy_rects(const SDL_Surface *from, const SDL_Rect *rects, int count,
		      struct vgactl_surface *to, int x, int y)
{
	const SDL_Rect all = { 0, 0, from->w, from->h };

	for (int i = 0; i < count; i++) {
		const Uint8 *pixels = from->pixels;
		SDL_Rect rect;

		if (!SDL_IntersectRect(&rects[i], &all, &rect))
			continue;
		pixels += rect.y * from->pitch + rect.x * SDL_BYTESPERPIXEL(FORMAT);
		rect.x += x;
		rect.y += y;
		if (surface_write(to, &rect, FORMAT, pixels, from->pitch))
			return -1;
	}
	return 0;
}

/*
 * An update of the whole window is a flip, and does not tear. Parts go straight to the page that
 * shows, since programs send many of those for one frame and must not wait for blanking each time.
 */
static int update_framebuffer(SDL_VideoDevice *device, SDL_Window *window, const SDL_Rect *rects,
			      int count)
{
	const struct display *display = &vgactl_display;
	const SDL_Rect all = { 0, 0, window->w, window->h }, *place = &display->place;
	struct vgactl_surface *canvas;
	SDL_Rect first;

	if (window != display->front || count < 1)
		return 0;
	screen_claim();
	if (screen_begin(SDL_IntersectRect(rects, &all, &first) && SDL_RectEquals(&first, &all)))
		return -1;

	if (place->w != all.w || place->h != all.h) {
		canvas = window_canvas(window);
		if (!canvas || copy_rects(window->surface, &all, 1, canvas, 0, 0) ||
		    screen_paint(canvas))
			return -1;
	} else if (copy_rects(window->surface, display->blank ? &all : rects,
			      display->blank ? 1 : count, display->screen, place->x, place->y)) {
		return -1;
	}
	return screen_show(false);
}

void framebuffer_set_functions(SDL_VideoDevice *device)
{
	/* Otherwise SDL would put the surface on the screen through a renderer and a texture. */
	device->checked_texture_framebuffer = SDL_TRUE;
	device->CreateWindowFramebuffer = create_framebuffer;
	device->UpdateWindowFramebuffer = update_framebuffer;
	device->DestroyWindowFramebuffer = destroy_framebuffer;
}
