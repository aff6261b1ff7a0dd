/* SPDX-License-Identifier: MIT */
/*
 * SDL's video driver "vgactl". There is no compositor: one window, the front one, has the whole
 * screen. The screen takes that window's size, and the output scaler enlarges it for the monitor.
 */
#ifndef SDL2_DISPLAY_H
#define SDL2_DISPLAY_H

#include "SDL_internal.h"

#include "SDL.h"
#include "video/SDL_sysvideo.h"

#include <vgactl.h>

/* The driver's data. SDL has one video device at a time, and so there is one of these. */
struct display {
	struct vgactl_mode desktop; /* the screen's mode before the program started */
	struct vgactl_mode output; /* the timing that was sent for it */
	enum vgactl_fit fit;
	bool has_scaler, can_paint;

	struct vgactl *vga; /* the DRM master, from the first window on */
	SDL_threadID drawer; /* the thread that drew last, which alone may use @vga */
	SDL_mutex *lock; /* over a change of @drawer, and over @cursor */
	struct vgactl_surface *screen;
	SDL_Window *front; /* or NULL */
	int width, height; /* the window size that the screen is set up for, or 0 */
	SDL_Rect place; /* where that window lies on the screen */
	unsigned int generation; /* counts the changes of the screen and of canvases */
	bool blank; /* the screen has been set up, and nothing has been shown on it yet */
	bool flipping; /* the screen is double buffered */
	bool flip_queued; /* its event has not been read */

	struct vgactl_input *input;
	struct SDL_EVDEV_keyboard_state *keymap;
	int wakeup; /* an eventfd that ends a wait for events */

	SDL_Cursor *cursor; /* the one that the program wants to be seen, or NULL */
	bool cursor_loaded; /* the sprite has its image */
	bool cursor_changed;
};

extern struct display vgactl_display;

/* A window's data. */
struct window {
	/* What is drawn on when the screen cannot be: the window is behind, or does not fill it. */
	struct vgactl_surface *canvas;
	void *pixels; /* of the window's surface, in ordinary memory */
};

/* Passes on a result of libvgactl, and makes a failure SDL's error. */
static inline int checked(int result)
{
	return result < 0 ? SDL_SetError("%s", vgactl_error()) : 0;
}

static inline void *checked_pointer(void *result)
{
	checked(result ? 0 : -1);
	return result;
}

/* SDL's name for a surface's format. The palette of an 8-bit screen is set to match. */
static inline Uint32 sdl_format(const struct vgactl_surface *surface)
{
	switch (vgactl_surface_format(surface)) {
	case VGACTL_FORMAT_C8:
		return SDL_PIXELFORMAT_RGB332;
	case VGACTL_FORMAT_RGB565:
		return SDL_PIXELFORMAT_RGB565;
	case VGACTL_FORMAT_ARGB8888:
		return SDL_PIXELFORMAT_ARGB8888;
	default:
		return SDL_PIXELFORMAT_RGB888;
	}
}

/* transfer.c: these wait for the core, and touch video memory only in whole rows of @rect. */
int surface_write(struct vgactl_surface *surface, const SDL_Rect *rect, Uint32 format,
		  const void *pixels, int pitch);
int surface_read(struct vgactl_surface *surface, const SDL_Rect *rect, Uint32 format, void *pixels,
		 int pitch);

/* screen.c */
int screen_open(void);
void screen_close(void);
/* Makes this thread the drawer. */
void screen_claim(void);
/*
 * For work that can be left to the drawer's next frame. If this thread is the drawer, it returns
 * true, and the thread stays so until screen_let_go().
 */
bool screen_hold(void);
void screen_let_go(void);
/* Sets the screen up for the front window, if that or its size has changed and this thread may. */
void screen_follow_front(void);
/* Readies the screen for a frame: on its hidden page, or else on the one that shows. */
int screen_begin(bool flipping);
/* Puts a canvas in the front window's place. */
int screen_paint(struct vgactl_surface *canvas);
int screen_show(bool wait_for_blanking);
/* Shows the same page for one more frame. */
int screen_show_again(void);

/* window.c */
void window_set_functions(SDL_VideoDevice *device);
struct vgactl_surface *window_canvas(SDL_Window *window);

/* framebuffer.c */
void framebuffer_set_functions(SDL_VideoDevice *device);

/* render.c: these tell the window's renderer, if it has one, that it loses the screen or is going. */
void render_leave_screen(SDL_Window *window);
void render_forget(SDL_Window *window);

/* events.c */
void events_set_functions(SDL_VideoDevice *device);
void events_open(void);
void events_close(void);

/* cursor.c */
void cursor_init(void);
/* Brings the cursor's sprite up to date, if anything about it has changed. */
void cursor_update(void);

#endif
