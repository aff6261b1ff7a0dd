// SPDX-License-Identifier: MIT
/* The mouse cursor, which is a sprite. */
#include "display.h"

#include "events/SDL_mouse_c.h"
#include "events/default_cursor.h"

#define SLOT 0

struct cursor {
	SDL_Cursor base;
	struct vgactl_image *image;
	SDL_Point hot;
};

/* SDL has converted the surface to ARGB8888. */
static SDL_Cursor *create_cursor(SDL_Surface *surface, int hot_x, int hot_y)
{
	struct vgactl_image *image = checked_pointer(vgactl_image_new(surface->w, surface->h));
	struct cursor *cursor = image ? SDL_calloc(1, sizeof(*cursor)) : NULL;

	if (!cursor) {
		if (image)
			SDL_OutOfMemory();
		vgactl_image_free(image);
		return NULL;
	}
	for (int y = 0; y < surface->h; y++)
		SDL_memcpy(vgactl_image_pixels(image) + y * surface->w,
			   (Uint8 *)surface->pixels + y * surface->pitch,
			   surface->w * sizeof(Uint32));
	*cursor = (struct cursor){ .image = image, .hot = { hot_x, hot_y } };
	return &cursor->base;
}

/* SDL has a picture of only the arrow, so every system cursor is that. */
static SDL_Cursor *create_system_cursor(SDL_SystemCursor id)
{
	Uint32 pixels[DEFAULT_CHEIGHT * DEFAULT_CWIDTH];
	SDL_Surface surface = { .w = DEFAULT_CWIDTH,
				.h = DEFAULT_CHEIGHT,
				.pitch = DEFAULT_CWIDTH * sizeof(*pixels),
				.pixels = pixels };

	for (size_t i = 0; i < SDL_arraysize(pixels); i++) {
		bool black = default_cdata[i / 8] << i % 8 & 0x80;
		bool opaque = default_cmask[i / 8] << i % 8 & 0x80;

		pixels[i] = black ? 0xff000000 : opaque ? 0xffffffff : 0;
	}
	return create_cursor(&surface, DEFAULT_CHOTX, DEFAULT_CHOTY);
}

static void free_cursor(SDL_Cursor *cursor)
{
	SDL_LockMutex(vgactl_display.lock);
	if (cursor == vgactl_display.cursor)
		vgactl_display.cursor = NULL;
	SDL_UnlockMutex(vgactl_display.lock);
	vgactl_image_free(((struct cursor *)cursor)->image);
	SDL_free(cursor);
}

/* Toolkits call this in every frame. */
static int show_cursor(SDL_Cursor *cursor)
{
	struct display *display = &vgactl_display;

	if (cursor == display->cursor)
		return 0;
	SDL_LockMutex(display->lock);
	display->cursor = cursor;
	display->cursor_loaded = false;
	display->cursor_changed = true;
	SDL_UnlockMutex(display->lock);
	return 0;
}

static void update_sprite(struct display *display)
{
	const struct cursor *cursor = (const struct cursor *)display->cursor;
	struct vgactl_pointer pointer;

	if (!cursor || vgactl_pointer_get(display->input, &pointer) ||
	    !(pointer.flags & VGACTL_POINTER_CURSOR)) {
		vgactl_sprite_show(display->vga, SLOT, false);
		return;
	}

	/* A controller without sprites refuses all of these, and has no cursor. */
	if (!display->cursor_loaded)
		display->cursor_loaded = !vgactl_sprite_set_image(
			display->vga, SLOT, cursor->image, VGACTL_FORMAT_ARGB8888, VGACTL_NONE);
	vgactl_sprite_move(display->vga, SLOT, pointer.x - cursor->hot.x,
			   pointer.y - cursor->hot.y);
	vgactl_sprite_show(display->vga, SLOT, display->cursor_loaded);
}

void cursor_update(void)
{
	struct display *display = &vgactl_display;

	if (!display->cursor_changed || !display->input)
		return;
	SDL_LockMutex(display->lock);
	display->cursor_changed = false;
	update_sprite(display);
	SDL_UnlockMutex(display->lock);
}

static void warp_mouse(SDL_Window *window, int x, int y)
{
	struct display *display = &vgactl_display;
	const SDL_Rect *place = &display->place;

	if (window != display->front)
		return;
	screen_follow_front();
	if (display->input)
		vgactl_pointer_move(display->input, place->x + (Sint64)x * place->w / window->w,
				    place->y + (Sint64)y * place->h / window->h);
	display->cursor_changed = true;
	SDL_SendMouseMotion(window, 0, 0, x, y);
}

static int warp_mouse_global(int x, int y)
{
	SDL_Window *window = vgactl_display.front;

	if (window)
		warp_mouse(window, x - window->x, y - window->y);
	return 0;
}

static Uint32 global_mouse_state(int *x, int *y)
{
	const SDL_Window *window = vgactl_display.front;
	Uint32 buttons = SDL_GetMouseState(x, y);

	*x += window ? window->x : 0;
	*y += window ? window->y : 0;
	return buttons;
}

/* Every motion comes with its distance, and all go to the front window, so these need no work. */
static int set_relative_mode(SDL_bool enabled)
{
	return 0;
}

static int capture_mouse(SDL_Window *window)
{
	return 0;
}

void cursor_init(void)
{
	SDL_Mouse *mouse = SDL_GetMouse();

	mouse->CreateCursor = create_cursor;
	mouse->CreateSystemCursor = create_system_cursor;
	mouse->ShowCursor = show_cursor;
	mouse->FreeCursor = free_cursor;
	mouse->WarpMouse = warp_mouse;
	mouse->WarpMouseGlobal = warp_mouse_global;
	mouse->GetGlobalMouseState = global_mouse_state;
	mouse->SetRelativeMouseMode = set_relative_mode;
	mouse->CaptureMouse = capture_mouse;
	SDL_SetDefaultCursor(create_system_cursor(SDL_SYSTEM_CURSOR_ARROW));
}
