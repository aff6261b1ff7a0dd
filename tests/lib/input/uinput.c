// SPDX-License-Identifier: MIT
/* Makes input devices, and works them. */
#include <fcntl.h>
#include <stdio.h>

#include "desk.h"

#define TOUCH_FIRST 100

static void enable(int fd, const struct ability *ability)
{
	const struct uinput_abs_setup axis = {
		.code = ability->code,
		.absinfo = { .minimum = ability->minimum, .maximum = ability->maximum },
	};

	if (ability->type == PROPERTY) {
		CHECK_EQ(ioctl(fd, UI_SET_PROPBIT, ability->code), 0);
		return;
	}
	CHECK_EQ(ioctl(fd, UI_SET_EVBIT, ability->type), 0);
	if (ability->type == EV_ABS)
		CHECK_EQ(ioctl(fd, UI_ABS_SETUP, &axis), 0);
	else if (ability->type == EV_KEY)
		CHECK_EQ(ioctl(fd, UI_SET_KEYBIT, ability->code), 0);
	else if (ability->type == EV_REL)
		CHECK_EQ(ioctl(fd, UI_SET_RELBIT, ability->code), 0);
}

int plug_in(const char *name, const struct ability *abilities, size_t count)
{
	struct uinput_setup setup = { .id = { BUS_USB, 0x1234, 0x5678, 9 } };
	int fd = open("/dev/uinput", O_WRONLY | O_CLOEXEC);

	CHECK(fd >= 0);
	for (size_t i = 0; i < count; i++)
		enable(fd, &abilities[i]);
	snprintf(setup.name, sizeof(setup.name), "%s", name);
	CHECK_EQ(ioctl(fd, UI_DEV_SETUP, &setup), 0);
	CHECK_EQ(ioctl(fd, UI_DEV_CREATE), 0);
	return fd;
}

int plug_in_keyboard(void)
{
	struct ability keys[KEY_DELETE];

	for (int i = 0; i < KEY_DELETE; i++)
		keys[i] = (struct ability){ EV_KEY, KEY_ESC + i };
	return plug_in("keyboard", keys, ARRAY_SIZE(keys));
}

int plug_in_mouse(void)
{
	return PLUG_IN("mouse", { EV_KEY, BTN_LEFT }, { EV_KEY, BTN_RIGHT }, { EV_REL, REL_X },
		       { EV_REL, REL_Y }, { EV_REL, REL_WHEEL }, { EV_REL, REL_HWHEEL });
}

int plug_in_touchscreen(void)
{
	return PLUG_IN("touch screen", { PROPERTY, INPUT_PROP_DIRECT }, { EV_KEY, BTN_TOUCH },
		       { EV_ABS, ABS_MT_SLOT, 0, 3 }, { EV_ABS, ABS_MT_TRACKING_ID, 0, 65535 },
		       { EV_ABS, ABS_MT_POSITION_X, TOUCH_FIRST, TOUCH_FIRST + 1599 },
		       { EV_ABS, ABS_MT_POSITION_Y, TOUCH_FIRST, TOUCH_FIRST + 959 });
}

int plug_in_gamepad(const char *name)
{
	return PLUG_IN(name, { EV_KEY, BTN_SOUTH }, { EV_KEY, BTN_NORTH }, { EV_KEY, BTN_START },
		       { EV_KEY, BTN_TL2 }, { EV_ABS, ABS_X, -1000, 1000 },
		       { EV_ABS, ABS_Y, -1000, 1000 }, { EV_ABS, ABS_RX, -1000, 1000 },
		       { EV_ABS, ABS_RY, -1000, 1000 }, { EV_ABS, ABS_Z, 0, 100 },
		       { EV_ABS, ABS_RZ, 0, 100 }, { EV_ABS, ABS_HAT0X, -1, 1 },
		       { EV_ABS, ABS_HAT0Y, -1, 1 });
}

void put(int device, int type, int code, int value)
{
	const struct input_event event = { .type = type, .code = code, .value = value };

	CHECK_EQ(write(device, &event, sizeof(event)), sizeof(event));
}

void report(int device, int type, int code, int value)
{
	put(device, type, code, value);
	put(device, EV_SYN, SYN_REPORT, 0);
}

void tap(int device, int code)
{
	report(device, EV_KEY, code, 1);
	report(device, EV_KEY, code, 0);
}

/* A slot's tracking id counts its lifts, and the kernel drops one that has not changed. */
static int lifts[4];

void touch(int device, int slot, int x, int y)
{
	put(device, EV_ABS, ABS_MT_SLOT, slot);
	put(device, EV_ABS, ABS_MT_TRACKING_ID, 4 * lifts[slot] + slot);
	put(device, EV_ABS, ABS_MT_POSITION_X, TOUCH_FIRST + 2 * x);
	report(device, EV_ABS, ABS_MT_POSITION_Y, TOUCH_FIRST + 2 * y);
}

void lift(int device, int slot)
{
	lifts[slot]++;
	put(device, EV_ABS, ABS_MT_SLOT, slot);
	report(device, EV_ABS, ABS_MT_TRACKING_ID, -1);
}
