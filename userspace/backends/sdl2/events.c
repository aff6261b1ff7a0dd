// SPDX-License-Identifier: MIT
/*
 * Keyboards, pointers and touch screens, from libvgactl's input. Gamepads are left to SDL's own
 * joystick driver, which needs no udev and has the database of controllers.
 */
#include "display.h"

#include <errno.h>
#include <linux/input-event-codes.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "core/linux/SDL_evdev_kbd.h"
#include "events/SDL_events_c.h"
#include "events/SDL_scancode_tables_c.h"

/* SDL's word for a key's repeat, beside 0 for a release and 1 for a press */
#define KEY_REPEATS 2

/* A program can do without input, so a failure is only logged. */
void events_open(void)
{
	struct display *display = &vgactl_display;

	if (display->input)
		return;
	display->input = vgactl_input_open(display->vga, VGACTL_INPUT_GRAB);
	if (!display->input) {
		SDL_Log("no keyboard or pointer: %s", vgactl_error());
		return;
	}
	display->wakeup = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);

	/*
	 * SDL makes text of keys with the console's keymap. It would also turn the console's keyboard
	 * off, which outlasts a program that is killed. The grab does that job, and does not.
	 */
	SDL_setenv("SDL_INPUT_LINUX_KEEP_KBD", "1", 0);
	display->keymap = SDL_EVDEV_kbd_init();
}

void events_close(void)
{
	struct display *display = &vgactl_display;

	SDL_EVDEV_kbd_quit(display->keymap);
	vgactl_input_close(display->input);
	if (display->wakeup >= 0)
		close(display->wakeup);
	display->keymap = NULL;
	display->input = NULL;
	display->wakeup = -1;
}

static void send_key(const struct display *display, const struct vgactl_input_event *event)
{
	SDL_Scancode scancode = SDL_GetScancodeFromTable(SDL_SCANCODE_TABLE_LINUX, event->code);
	bool down = event->type == VGACTL_INPUT_KEY_DOWN;

	if (scancode != SDL_SCANCODE_UNKNOWN)
		SDL_SendKeyboardKey(down ? SDL_PRESSED : SDL_RELEASED, scancode);
	SDL_EVDEV_kbd_keycode(display->keymap, event->code,
			      event->flags & VGACTL_INPUT_REPEAT ? KEY_REPEATS : down);
}

/* Where an event happened, as shares of the front window's width and height. */
static SDL_FPoint position_of(const struct display *display, const struct vgactl_input_event *event)
{
	const SDL_Rect *place = &display->place;

	return (SDL_FPoint){ (SDL_clamp(event->x - place->x, 0, place->w - 1) + 0.5f) / place->w,
			     (SDL_clamp(event->y - place->y, 0, place->h - 1) + 0.5f) / place->h };
}

static void send_motion(const struct display *display, const struct vgactl_input_event *event)
{
	SDL_FPoint at = position_of(display, event);
	SDL_Window *window = display->front;

	if (SDL_GetMouse()->relative_mode)
		SDL_SendMouseMotion(window, 0, 1, event->dx, event->dy);
	else
		SDL_SendMouseMotion(window, 0, 0, at.x * window->w, at.y * window->h);
}

static void send_button(const struct display *display, const struct vgactl_input_event *event)
{
	int button = event->code == BTN_RIGHT  ? SDL_BUTTON_RIGHT :
		     event->code == BTN_MIDDLE ? SDL_BUTTON_MIDDLE :
						 event->code - BTN_LEFT + SDL_BUTTON_LEFT;

	/* The pointer may not have moved since the window came. */
	send_motion(display, event);
	SDL_SendMouseButton(display->front, 0,
			    event->type == VGACTL_INPUT_BUTTON_DOWN ? SDL_PRESSED : SDL_RELEASED,
			    button);
}

static void send_touch(const struct display *display, const struct vgactl_input_event *event)
{
	SDL_FPoint at = position_of(display, event);

	if (event->type == VGACTL_INPUT_TOUCH_MOTION)
		SDL_SendTouchMotion(event->device, event->index, display->front, at.x, at.y, 1);
	else
		SDL_SendTouch(event->device, event->index, display->front,
			      event->type == VGACTL_INPUT_TOUCH_DOWN, at.x, at.y, 1);
}

static void send_device(const struct display *display, const struct vgactl_input_event *event)
{
	struct vgactl_input_device device = { 0 };

	if (!(event->code & VGACTL_INPUT_TOUCHSCREEN))
		return;
	if (event->type == VGACTL_INPUT_REMOVED) {
		SDL_DelTouch(event->device);
		return;
	}
	vgactl_input_get_device(display->input, event->device, &device);
	SDL_AddTouch(event->device, SDL_TOUCH_DEVICE_DIRECT, device.name);
}

static void send_to_window(struct display *display, const struct vgactl_input_event *event)
{
	switch (event->type) {
	case VGACTL_INPUT_MOTION:
		display->cursor_changed = true;
		send_motion(display, event);
		break;
	case VGACTL_INPUT_BUTTON_DOWN:
	case VGACTL_INPUT_BUTTON_UP:
		send_button(display, event);
		break;
	case VGACTL_INPUT_WHEEL:
		SDL_SendMouseWheel(display->front, 0, event->dx, event->dy, SDL_MOUSEWHEEL_NORMAL);
		break;
	case VGACTL_INPUT_TOUCH_DOWN:
	case VGACTL_INPUT_TOUCH_MOTION:
	case VGACTL_INPUT_TOUCH_UP:
		display->cursor_changed = true;
		send_touch(display, event);
		break;
	}
}

static void send(struct display *display, const struct vgactl_input_event *event)
{
	switch (event->type) {
	case VGACTL_INPUT_ADDED:
	case VGACTL_INPUT_REMOVED:
		send_device(display, event);
		break;
	case VGACTL_INPUT_KEY_DOWN:
	case VGACTL_INPUT_KEY_UP:
		send_key(display, event);
		break;
	case VGACTL_INPUT_QUIT:
		/* Ctrl-C is "copy" to SDL's programs, so only Alt with a function key counts. */
		if (vgactl_key_down(display->input, KEY_LEFTALT) ||
		    vgactl_key_released(display->input, KEY_LEFTALT))
			SDL_SendQuit();
		break;
	default:
		/* SDL itself makes a mouse of the first finger. */
		if (display->front && display->place.w && !(event->flags & VGACTL_INPUT_FROM_TOUCH))
			send_to_window(display, event);
	}
}

static void pump_events(SDL_VideoDevice *device)
{
	struct display *display = &vgactl_display;
	struct vgactl_input_event event;

	if (!display->input)
		return;
	/* The screen is set up first, since positions are in its pixels. */
	screen_follow_front();
	if (vgactl_input_update(display->input) < 0)
		return;
	while (vgactl_input_next_event(display->input, &event))
		send(display, &event);

	/* The cursor moves even if the program draws nothing. */
	if (display->cursor_changed && screen_hold()) {
		cursor_update();
		vgactl_commit(display->vga);
		screen_let_go();
	}
}

/* Returns 1 if there may be events, 0 after the time, or -1 if SDL must poll instead. */
static int wait_for_events(SDL_VideoDevice *device, int milliseconds)
{
	const struct display *display = &vgactl_display;
	struct pollfd sources[] = { { display->wakeup, POLLIN, 0 }, { -1, POLLIN, 0 } };
	eventfd_t count;
	int ready;

	if (display->wakeup < 0)
		return -1;
	sources[1].fd = vgactl_input_fd(display->input);
	ready = poll(sources, SDL_arraysize(sources), milliseconds);
	if (sources[0].revents)
		eventfd_read(display->wakeup, &count);
	/* A signal may have asked the program to quit. */
	return ready < 0 && errno != EINTR ? -1 : ready != 0;
}

static void send_wakeup(SDL_VideoDevice *device, SDL_Window *window)
{
	eventfd_write(vgactl_display.wakeup, 1);
}

void events_set_functions(SDL_VideoDevice *device)
{
	device->PumpEvents = pump_events;
	device->WaitEventTimeout = wait_for_events;
	device->SendWakeupEvent = send_wakeup;
	device->wakeup_lock = SDL_CreateMutex();
}
