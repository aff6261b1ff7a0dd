// SPDX-License-Identifier: MIT
/* Fits the screen to the front window, and flips its pages. */
#include "display.h"

#include <poll.h>

int screen_open(void)
{
	struct display *display = &vgactl_display;

	if (display->vga)
		return 0;
	display->vga = checked_pointer(vgactl_open(NULL, VGACTL_OPEN_MASTER));
	if (!display->vga)
		return -1;
	screen_claim();
	/* A cursor that does not fit the budget is left out, and does not fail the frame. */
	vgactl_set_dropping(display->vga, true);
	return 0;
}

void screen_close(void)
{
	vgactl_close(vgactl_display.vga);
	vgactl_display.vga = NULL;
}

void screen_claim(void)
{
	SDL_LockMutex(vgactl_display.lock);
	vgactl_display.drawer = SDL_ThreadID();
	SDL_UnlockMutex(vgactl_display.lock);
}

bool screen_hold(void)
{
	SDL_LockMutex(vgactl_display.lock);
	if (vgactl_display.drawer == SDL_ThreadID())
		return true;
	screen_let_go();
	return false;
}

void screen_let_go(void)
{
	SDL_UnlockMutex(vgactl_display.lock);
}

static int set_rgb332_palette(struct vgactl *vga)
{
	vgactl_color colors[VGACTL_PALETTE_SIZE];

	for (int i = 0; i < VGACTL_PALETTE_SIZE; i++)
		colors[i] = VGACTL_RGB((i >> 5) * 255 / 7, (i >> 2 & 7) * 255 / 7, (i & 3) * 85);
	return vgactl_set_palette(vga, 0, VGACTL_PALETTE_SIZE, colors);
}

/* Takes the best depth that the controller and its memory can show. The new pages are black. */
static int set_mode(struct vgactl *vga, const struct vgactl_mode *mode)
{
	if (!vgactl_set_mode(vga, mode, 32) || !vgactl_set_mode(vga, mode, 16))
		return 0;
	return vgactl_set_mode(vga, mode, 8) ?: set_rgb332_palette(vga);
}

/* Only a fullscreen window may change the monitor's timing. */
static int set_mode_for(const struct display *display, const SDL_Window *window)
{
	struct vgactl *vga = display->vga;
	struct vgactl_mode mode;

	if (window->w == (int)display->desktop.width && window->h == (int)display->desktop.height)
		return set_mode(vga, &display->desktop);
	if (display->has_scaler &&
	    !vgactl_mode_scale(&display->output, window->w, window->h, display->fit, &mode) &&
	    !set_mode(vga, &mode))
		return 0;
	if (window->flags & SDL_WINDOW_FULLSCREEN &&
	    !vgactl_find_mode(vga, window->w, window->h, 0, &mode) && !set_mode(vga, &mode))
		return 0;
	return set_mode(vga, &display->desktop);
}

/* A window lies in the middle of the screen, and is shrunk if it is too large. */
static SDL_Rect place_of(const SDL_Window *window, int width, int height)
{
	double scale = SDL_min(SDL_min((double)width / window->w, (double)height / window->h), 1);
	SDL_Rect place = { .w = SDL_max(SDL_lround(window->w * scale), 1),
			   .h = SDL_max(SDL_lround(window->h * scale), 1) };

	place.x = (width - place.w) / 2;
	place.y = (height - place.h) / 2;
	return place;
}

static int screen_arrange(void)
{
	struct display *display = &vgactl_display;
	const SDL_Window *window = display->front;

	if (!window || (window->w == display->width && window->h == display->height))
		return 0;
	display->generation++;
	display->width = 0;
	if (set_mode_for(display, window) || !(display->screen = vgactl_screen(display->vga)))
		return checked(-1);
	display->width = window->w;
	display->height = window->h;
	display->place = place_of(window, vgactl_surface_width(display->screen),
				  vgactl_surface_height(display->screen));
	display->blank = true;
	display->cursor_changed = true;
	/* The last mode may have had room for only one page. */
	if (display->flipping)
		vgactl_set_buffering(display->vga, VGACTL_DOUBLE);
	return 0;
}

/* A failure is met again, and reported, by the next drawing. */
void screen_follow_front(void)
{
	if (!screen_hold())
		return;
	screen_arrange();
	screen_let_go();
}

int screen_begin(bool flipping)
{
	struct display *display = &vgactl_display;

	if (screen_arrange())
		return -1;
	/* Until it has read that the flip is over, the library would wait for another blanking. */
	if (display->flip_queued) {
		display->flip_queued = false;
		vgactl_read_events(display->vga);
	}
	/* If memory is too short for two pages, the one is drawn on as it shows. */
	if (flipping != display->flipping) {
		display->flipping = flipping;
		vgactl_set_buffering(display->vga, flipping ? VGACTL_DOUBLE : VGACTL_SINGLE);
	}
	return 0;
}

int screen_paint(struct vgactl_surface *canvas)
{
	const struct display *display = &vgactl_display;
	const SDL_Rect *place = &display->place;
	struct vgactl_paint paint = VGACTL_PAINT(0xffffffff);

	paint.image = canvas;
	paint.place = (struct vgactl_place){ place->x, place->y, place->w, place->h, 0 };
	vgactl_reset_clip(display->screen);
	return checked(vgactl_paint_image(display->screen, &paint));
}

int screen_show(bool wait_for_blanking)
{
	struct display *display = &vgactl_display;

	display->blank = false;
	cursor_update();
	if (!display->flipping)
		return checked(vgactl_commit(display->vga));
	if (wait_for_blanking)
		return checked(vgactl_frame(display->vga));
	display->flip_queued = true;
	return checked(vgactl_queue_frame(display->vga));
}

int screen_show_again(void)
{
	struct vgactl *vga = vgactl_display.vga;
	struct pollfd events = { vgactl_event_fd(vga), POLLIN, 0 };
	int happened;

	cursor_update();
	if (screen_arrange() || checked(vgactl_commit(vga)))
		return -1;
	happened = vgactl_request_events(vga, VGACTL_EVENT_FRAME);
	while (happened >= 0 && !(happened & VGACTL_EVENT_FRAME)) {
		poll(&events, 1, -1);
		happened = vgactl_read_events(vga);
	}
	return checked(happened);
}
