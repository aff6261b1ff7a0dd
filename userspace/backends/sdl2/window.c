// SPDX-License-Identifier: MIT
/* Windows, and which of them is in front. */
#include "display.h"

#include "events/SDL_events_c.h"

static void bring_to_front(SDL_Window *window)
{
	struct display *display = &vgactl_display;

	if (window == display->front)
		return;
	if (display->front && !display->front->is_destroying)
		render_leave_screen(display->front);
	display->front = window;
	display->width = 0;
	display->generation++;
	if (window)
		events_open();
	SDL_SetKeyboardFocus(window);
	if (window)
		SDL_SendWindowEvent(window, SDL_WINDOWEVENT_EXPOSED, 0, 0);
}

static int create_window(SDL_VideoDevice *device, SDL_Window *window)
{
	if (screen_open())
		return -1;
	window->driverdata = SDL_calloc(1, sizeof(struct window));
	return window->driverdata ? 0 : SDL_OutOfMemory();
}

static void show_window(SDL_VideoDevice *device, SDL_Window *window)
{
	bring_to_front(window);
	SDL_SetMouseFocus(window);
}

/* The newest of the other windows that are shown takes its place, and the pointer at its next move. */
static void hide_window(SDL_VideoDevice *device, SDL_Window *window)
{
	SDL_Window *other = device->windows;

	if (window != vgactl_display.front)
		return;
	while (other && (other == window || !(other->flags & SDL_WINDOW_SHOWN)))
		other = other->next;
	SDL_SetMouseFocus(NULL);
	bring_to_front(other);
}

static void destroy_window(SDL_VideoDevice *device, SDL_Window *window)
{
	struct window *data = window->driverdata;

	hide_window(device, window);
	render_forget(window);
	if (data)
		vgactl_surface_free(data->canvas);
	SDL_free(data);
	window->driverdata = NULL;
}

static void set_fullscreen(SDL_VideoDevice *device, SDL_Window *window, SDL_VideoDisplay *on,
			   SDL_bool fullscreen)
{
	struct display *display = &vgactl_display;

	/* Even at the same size, the best mode may be another one now. */
	if (window == display->front &&
	    (window->w != (int)display->desktop.width || window->h != (int)display->desktop.height))
		display->width = 0;
	if (window->is_destroying)
		return;
	/* A window keeps the position that it was given, though that has no effect. */
	SDL_SendWindowEvent(window, SDL_WINDOWEVENT_MOVED, fullscreen ? 0 : window->windowed.x,
			    fullscreen ? 0 : window->windowed.y);
	if (!fullscreen)
		SDL_SendWindowEvent(window, SDL_WINDOWEVENT_RESIZED, window->windowed.w,
				    window->windowed.h);
}

struct vgactl_surface *window_canvas(SDL_Window *window)
{
	struct window *data = window->driverdata;

	if (data->canvas && vgactl_surface_width(data->canvas) == window->w &&
	    vgactl_surface_height(data->canvas) == window->h)
		return data->canvas;
	vgactl_surface_free(data->canvas);
	vgactl_display.generation++;
	data->canvas = checked_pointer(vgactl_surface_new(vgactl_display.vga, window->w, window->h,
							  VGACTL_FORMAT_XRGB8888));
	return data->canvas;
}

void window_set_functions(SDL_VideoDevice *device)
{
	device->CreateSDLWindow = create_window;
	device->ShowWindow = show_window;
	device->RaiseWindow = show_window;
	device->HideWindow = hide_window;
	device->DestroyWindow = destroy_window;
	device->SetWindowFullscreen = set_fullscreen;
}
