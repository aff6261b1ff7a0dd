// SPDX-License-Identifier: MIT
/*
 * Preloaded into somebody else's SDL2 program, this counts its frames. With FRAMES="SKIP COUNT NAME"
 * it lets SKIP pass, and has the meter measure the next COUNT. It then saves the monitor's picture
 * if SHOT names a file, and ends the program.
 */
#include <dlfcn.h>
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "meter.h"

static void count_frame(void)
{
	static int frame, skip, count;
	static char name[64];

	if (!frame && sscanf(getenv("FRAMES") ?: "", "%d %d %63s", &skip, &count, name) != 3)
		errx(1, "FRAMES must be \"SKIP COUNT NAME\"");
	if (++frame == skip)
		meter_start();
	if (frame < skip + count)
		return;
	meter_stop(name, count);
	unsetenv("LD_PRELOAD");
	_exit(getenv("SHOT") && system("board-shot \"$SHOT\"") ? EXIT_FAILURE : EXIT_SUCCESS);
}

/* Python loads SDL for one module alone, where RTLD_NEXT would not look. */
static void *find(const char *name)
{
	void *function = dlsym(dlopen("libSDL2-2.0.so.0", RTLD_NOW | RTLD_NOLOAD), name);

	if (!function)
		errx(1, "%s", dlerror());
	return function;
}

void SDL_RenderPresent(void *renderer)
{
	static void (*real)(void *renderer);

	real = real ?: find(__func__);
	real(renderer);
	count_frame();
}

int SDL_UpdateWindowSurface(void *window)
{
	static int (*real)(void *window);
	int ret;

	real = real ?: find(__func__);
	ret = real(window);
	count_frame();
	return ret;
}
