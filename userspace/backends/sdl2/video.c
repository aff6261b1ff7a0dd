// SPDX-License-Identifier: MIT
/* The video driver's entry, and its one display with that display's modes. */
#include "display.h"

#define FIT_HINT "SDL_VGACTL_FIT"
#define MOST_MODES 64

struct display vgactl_display;

/* The sizes that games ask for. Any other works too, in a window that is not fullscreen. */
static const SDL_Point scaled_sizes[] = {
	{ 256, 224 },  { 256, 240 },  { 320, 180 },  { 320, 200 },  { 320, 240 },  { 400, 240 },
	{ 400, 300 },  { 480, 270 },  { 480, 320 },  { 512, 384 },  { 640, 360 },  { 640, 400 },
	{ 640, 480 },  { 720, 480 },  { 800, 480 },  { 800, 600 },  { 960, 540 },  { 1024, 576 },
	{ 1024, 600 }, { 1024, 768 }, { 1280, 720 }, { 1280, 800 }, { 1280, 960 }, { 1600, 900 },
};

static SDL_DisplayMode sdl_mode(int width, int height, const struct vgactl_mode *timing)
{
	return (SDL_DisplayMode){ SDL_PIXELFORMAT_RGB888, width, height,
				  SDL_lround(vgactl_mode_rate(timing)), NULL };
}

static void add_mode(SDL_VideoDisplay *to, int width, int height, const struct vgactl_mode *timing)
{
	SDL_DisplayMode mode = sdl_mode(width, height, timing);

	SDL_AddDisplayMode(to, &mode);
}

static bool is_scaled(const struct display *display, uint32_t width, uint32_t height)
{
	return display->has_scaler && width <= display->output.width &&
	       height <= display->output.height;
}

/* Each size has one rate, which is that of the mode that screen_arrange() will choose for it. */
static void add_modes(const struct display *display, struct vgactl *vga, SDL_VideoDisplay *to)
{
	struct vgactl_mode modes[MOST_MODES], found;
	int count = vgactl_list_modes(vga, modes, MOST_MODES);

	add_mode(to, display->desktop.width, display->desktop.height, &display->output);
	for (int i = 0; i < SDL_min(count, MOST_MODES); i++) {
		uint32_t width = modes[i].width, height = modes[i].height;

		if (is_scaled(display, width, height))
			add_mode(to, width, height, &display->output);
		else if (!vgactl_find_mode(vga, width, height, 0, &found))
			add_mode(to, width, height, &found);
	}
	for (size_t i = 0; i < SDL_arraysize(scaled_sizes); i++)
		if (is_scaled(display, scaled_sizes[i].x, scaled_sizes[i].y))
			add_mode(to, scaled_sizes[i].x, scaled_sizes[i].y, &display->output);
}

static int read_fit(struct display *display)
{
	const char *name = SDL_GetHint(FIT_HINT);

	if (!name || !*name)
		return 0;
	for (int fit = VGACTL_FIT_STRETCH; fit <= VGACTL_FIT_ASPECT; fit++) {
		if (!SDL_strcmp(name, vgactl_fit_name(fit))) {
			display->fit = fit;
			return 0;
		}
	}
	return SDL_SetError(FIT_HINT " is '%s': it must be whole, aspect or stretch", name);
}

/* A driver without fbdev has no mode until a master sets one, which will be the first listed. */
static int read_desktop(struct display *display, struct vgactl *vga, int64_t features)
{
	struct vgactl_output output;

	display->fit = VGACTL_FIT_WHOLE;
	if (!(features & VGACTL_FEATURE_FBDEV)) {
		if (vgactl_list_modes(vga, &display->desktop, 1) < 1)
			return SDL_SetError("%s: the display has no modes", vgactl_path(vga));
		display->output = display->desktop;
		return 0;
	}
	if (vgactl_get_mode(vga, &display->desktop) || vgactl_get_output(vga, &output))
		return checked(-1);
	display->output = output.mode;
	display->fit = output.fit ?: display->fit;
	return 0;
}

static int add_display(struct display *display, struct vgactl *vga, SDL_VideoDevice *device)
{
	int64_t features = vgactl_get(vga, VGACTL_FEATURES);
	SDL_VideoDisplay found = { .name = "fpga-vga" };

	if (checked(features) || read_desktop(display, vga, features) || read_fit(display))
		return -1;
	display->has_scaler = features & VGACTL_FEATURE_SCALER;
	display->can_paint = vgactl_get(vga, VGACTL_CAN_PAINT) == 1;

	found.desktop_mode =
		sdl_mode(display->desktop.width, display->desktop.height, &display->output);
	found.current_mode = found.desktop_mode;
	if (SDL_AddVideoDisplay(&found, SDL_FALSE) < 0)
		return -1;
	add_modes(display, vga, &device->displays[0]);
	return 0;
}

/* The console keeps the screen and the keyboard until the program has made a window. */
static int video_init(SDL_VideoDevice *device)
{
	struct vgactl *vga = checked_pointer(vgactl_open(NULL, 0));
	int ret = vga ? add_display(&vgactl_display, vga, device) : -1;

	vgactl_close(vga);
	if (!ret)
		cursor_init();
	return ret;
}

static void video_quit(SDL_VideoDevice *device)
{
	events_close();
	screen_close();
}

/* SDL gives a fullscreen window the mode's size, and the screen follows the window. */
static int set_display_mode(SDL_VideoDevice *device, SDL_VideoDisplay *of, SDL_DisplayMode *mode)
{
	return 0;
}

static void free_device(SDL_VideoDevice *device)
{
	if (device->wakeup_lock)
		SDL_DestroyMutex(device->wakeup_lock);
	SDL_DestroyMutex(vgactl_display.lock);
	SDL_free(device);
}

static SDL_VideoDevice *create_device(void)
{
	SDL_VideoDevice *device = SDL_calloc(1, sizeof(*device));

	if (!device) {
		SDL_OutOfMemory();
		return NULL;
	}
	vgactl_display = (struct display){ .lock = SDL_CreateMutex(), .wakeup = -1 };
	device->VideoInit = video_init;
	device->VideoQuit = video_quit;
	device->SetDisplayMode = set_display_mode;
	device->free = free_device;
	window_set_functions(device);
	framebuffer_set_functions(device);
	events_set_functions(device);
	return device;
}

VideoBootStrap VGACTL_bootstrap = { "vgactl", "fpga-vga, through libvgactl", create_device };
