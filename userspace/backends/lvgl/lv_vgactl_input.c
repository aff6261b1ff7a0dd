// SPDX-License-Identifier: MIT
/* A pointer and a keypad for LVGL, both fed by libvgactl's input. */
#include <signal.h>
#include <stdlib.h>

#include <linux/input-event-codes.h>

#include "lv_vgactl_private.h"

#define QUEUE_SIZE 64

struct input {
	struct vgactl_input *devices;
	lv_indev_t *pointer, *keypad;
	lv_timer_t *timer;
	uint32_t keys[QUEUE_SIZE]; /* typed, and not yet read by LVGL */
	unsigned int first, count;
	bool pressed; /* LVGL has seen the first of them go down */
	bool shift[2], control[2];
};

/* The keys from KEY_1 to KEY_SPACE on a US keyboard, without and with Shift. */
static const char characters[2][KEY_SPACE - KEY_1 + 2] = {
	"1234567890-=\0\0qwertyuiop[]\0\0asdfghjkl;'`\0\\zxcvbnm,./\0*\0 ",
	"!@#$%^&*()_+\0\0QWERTYUIOP{}\0\0ASDFGHJKL:\"~\0|ZXCVBNM<>?\0*\0 ",
};

static const struct {
	int code;
	uint32_t key;
} commands[] = {
	{ KEY_UP, LV_KEY_UP },
	{ KEY_DOWN, LV_KEY_DOWN },
	{ KEY_LEFT, LV_KEY_LEFT },
	{ KEY_RIGHT, LV_KEY_RIGHT },
	{ KEY_ESC, LV_KEY_ESC },
	{ KEY_DELETE, LV_KEY_DEL },
	{ KEY_BACKSPACE, LV_KEY_BACKSPACE },
	{ KEY_ENTER, LV_KEY_ENTER },
	{ KEY_KPENTER, LV_KEY_ENTER },
	{ KEY_HOME, LV_KEY_HOME },
	{ KEY_END, LV_KEY_END },
};

/* Returns 0 for a key that means nothing to LVGL. */
static uint32_t translate(int code, bool shift)
{
	if (code == KEY_TAB)
		return shift ? LV_KEY_PREV : LV_KEY_NEXT;
	for (size_t i = 0; i < sizeof(commands) / sizeof(*commands); i++)
		if (commands[i].code == code)
			return commands[i].key;
	return code >= KEY_1 && code <= KEY_SPACE ? characters[shift][code - KEY_1] : 0;
}

/* The program may disable or delete either input device. */
static bool is_in_use(const lv_indev_t *indev)
{
	return indev && indev->enabled;
}

static void take_key(struct input *input, const struct vgactl_input_event *event)
{
	bool down = event->type == VGACTL_INPUT_KEY_DOWN;
	uint32_t key = translate(event->code, input->shift[0] || input->shift[1]);

	if (event->code == KEY_LEFTSHIFT || event->code == KEY_RIGHTSHIFT)
		input->shift[event->code == KEY_RIGHTSHIFT] = down;
	if (event->code == KEY_LEFTCTRL || event->code == KEY_RIGHTCTRL)
		input->control[event->code == KEY_RIGHTCTRL] = down;
	/* Ctrl-C and the like are not text. */
	if (key >= ' ' && key <= '~' && (input->control[0] || input->control[1]))
		return;
	/* A held Enter would click a button again and again. */
	if (key == LV_KEY_ENTER && event->flags & VGACTL_INPUT_REPEAT)
		return;
	if (down && key && is_in_use(input->keypad) && input->count < QUEUE_SIZE)
		input->keys[(input->first + input->count++) % QUEUE_SIZE] = key;
}

/* An update ends at each click, so that LVGL sees them all. Returns whether this one did. */
static bool update(struct input *input)
{
	struct vgactl_input_event event;
	bool clicked = false;

	vgactl_input_update(input->devices);
	while (vgactl_input_next_event(input->devices, &event)) {
		if (event.type == VGACTL_INPUT_KEY_DOWN || event.type == VGACTL_INPUT_KEY_UP)
			take_key(input, &event);
		else if (event.type == VGACTL_INPUT_BUTTON_DOWN ||
			 event.type == VGACTL_INPUT_BUTTON_UP)
			clicked = true;
		else if (event.type == VGACTL_INPUT_QUIT)
			raise(SIGINT);
	}
	return clicked;
}

/* The devices stay grabbed without the pointer, so keys and Ctrl-C must still be read. */
static void update_without_pointer(lv_timer_t *timer)
{
	struct input *input = lv_timer_get_user_data(timer);

	while (!is_in_use(input->pointer) && update(input))
		;
}

/* This reads the devices for the keypad too. */
static void read_pointer(lv_indev_t *indev, lv_indev_data_t *data)
{
	struct input *input = lv_indev_get_driver_data(indev);
	struct vgactl_pointer pointer;

	data->continue_reading = update(input);
	if (vgactl_pointer_get(input->devices, &pointer))
		return;
	data->point = (lv_point_t){ pointer.x, pointer.y };
	data->enc_diff = pointer.wheel_y;
	data->state = vgactl_key_down(input->devices, BTN_LEFT) ? LV_INDEV_STATE_PRESSED :
								  LV_INDEV_STATE_RELEASED;
}

/* LVGL's keypad has one key down at a time, so each typed key is a press and then a release. */
static void read_keypad(lv_indev_t *indev, lv_indev_data_t *data)
{
	struct input *input = lv_indev_get_driver_data(indev);

	data->state = LV_INDEV_STATE_RELEASED;
	if (!input->count)
		return;
	data->key = input->keys[input->first];
	input->pressed = !input->pressed;
	if (input->pressed) {
		data->state = LV_INDEV_STATE_PRESSED;
	} else {
		input->first = (input->first + 1) % QUEUE_SIZE;
		input->count--;
	}
	data->continue_reading = input->count;
}

static void on_indev_delete(lv_event_t *event)
{
	*(lv_indev_t **)lv_event_get_user_data(event) = NULL;
}

static void on_display_delete(lv_event_t *event)
{
	struct input *input = lv_event_get_user_data(event);

	if (input->pointer)
		lv_indev_delete(input->pointer);
	if (input->keypad)
		lv_indev_delete(input->keypad);
	lv_timer_delete(input->timer);
	vgactl_input_close(input->devices);
	free(input);
}

static void add_indev(lv_indev_t **indev, lv_display_t *display, struct input *input,
		      lv_indev_type_t type, lv_indev_read_cb_t read)
{
	*indev = lv_indev_create();
	lv_indev_set_type(*indev, type);
	lv_indev_set_display(*indev, display);
	lv_indev_set_driver_data(*indev, input);
	lv_indev_set_read_cb(*indev, read);
	lv_indev_add_event_cb(*indev, on_indev_delete, LV_EVENT_DELETE, indev);
}

int lv_vgactl_add_input(lv_display_t *display, lv_indev_t **pointer, lv_indev_t **keypad)
{
	const struct lvv_display *owner = lv_display_get_driver_data(display);
	struct vgactl_input *devices =
		vgactl_input_open(owner->vga, VGACTL_INPUT_GRAB | VGACTL_INPUT_EVERY_CLICK);
	struct input *input;

	if (!devices)
		return -1;
	input = calloc(1, sizeof(*input));
	LV_ASSERT_MALLOC(input);
	input->devices = devices;
	add_indev(&input->pointer, display, input, LV_INDEV_TYPE_POINTER, read_pointer);
	add_indev(&input->keypad, display, input, LV_INDEV_TYPE_KEYPAD, read_keypad);
	input->timer = lv_timer_create(update_without_pointer, LV_DEF_REFR_PERIOD, input);
	if (!lv_group_get_default())
		lv_group_set_default(lv_group_create());
	lv_indev_set_group(input->keypad, lv_group_get_default());
	lv_display_add_event_cb(display, on_display_delete, LV_EVENT_DELETE, input);

	if (pointer)
		*pointer = input->pointer;
	if (keypad)
		*keypad = input->keypad;
	return 0;
}
