// SPDX-License-Identifier: MIT
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "work.h"

#define LEAST_US 100000

static const uint8_t glyph[GLYPH_HEIGHT] = { 0x00, 0x00, 0xfc, 0xc6, 0xc6, 0xc6, 0xfc, 0xd8,
					     0xcc, 0xcc, 0xc6, 0xc6, 0x00, 0x00, 0x00, 0x00 };

/* Cuts a value down to a pixel's bits. */
static uint32_t pixel_value(const struct bench *bench, uint32_t value)
{
	int bytes = bench->cpu_screen.bytes;

	return value & (bytes == 4 ? 0xffffff : bytes == 2 ? 0xffff : 0xff);
}

/* The source is a chequerboard, whose empty squares are the key. */
static int prepare_source(struct bench *bench)
{
	const struct canvas *canvas = &bench->cpu_source;
	uint8_t *pixels;

	for (int y = 0; y < canvas->height; y++)
		for (int x = 0; x < canvas->width; x++)
			cpu_pixel(canvas, x, y, (x ^ y) & 8 ? pixel_value(bench, y << 8 | x) : 0);

	bench->source = vgactl_surface_new(bench->vga, canvas->width, canvas->height, 0);
	pixels = bench->source ? vgactl_surface_map(bench->source) : NULL;
	if (!pixels)
		return -1;
	for (int y = 0; y < canvas->height; y++)
		memcpy(pixels + y * vgactl_surface_pitch(bench->source),
		       canvas->pixels + y * canvas->pitch, canvas->width * canvas->bytes);
	return vgactl_surface_set_key(bench->source, VGACTL_PIXEL(0));
}

int bench_prepare(struct bench *bench, struct vgactl *vga, void *pixels)
{
	struct vgactl_surface *screen = vgactl_screen(vga);

	if (!screen)
		return -1;
	bench->vga = vga;
	bench->screen = screen;
	bench->cpu_screen = (struct canvas){
		.pixels = vgactl_surface_map(screen),
		.width = vgactl_surface_width(screen),
		.height = vgactl_surface_height(screen),
		.pitch = vgactl_surface_pitch(screen),
		.bytes = vgactl_format_depth(vgactl_surface_format(screen)) / 8,
	};
	bench->cpu_source = bench->cpu_screen;
	bench->cpu_source.pixels = pixels;
	return bench->cpu_screen.pixels ? prepare_source(bench) : -1;
}

static int draw_by_core(struct bench *bench, const struct work *work, int x, int y, uint32_t value)
{
	struct vgactl_surface *screen = bench->screen;
	int width = work->width, height = work->height;

	switch (work->operation) {
	case PIXEL:
		return vgactl_draw_pixel(screen, x, y, VGACTL_PIXEL(value));
	case LINE:
		return vgactl_draw_line(screen, x, y, x + width - 1, y + height - 1,
					VGACTL_PIXEL(value), 0);
	case FILL:
		return vgactl_fill_rect(screen, x, y, width, height, VGACTL_PIXEL(value));
	case GLYPH:
		return vgactl_draw_bits(screen, x, y, width, height, glyph, 1,
					VGACTL_PIXEL(pixel_value(bench, ~0U)), VGACTL_NONE);
	default:
		return vgactl_copy(screen, x, y, bench->source, 0, 0, width, height,
				   work->operation == KEYED_COPY ? VGACTL_COPY_KEYED : 0);
	}
}

static bool draw_by_cpu(struct bench *bench, const struct work *work, int x, int y, uint32_t value)
{
	const struct canvas *screen = &bench->cpu_screen;
	int width = work->width, height = work->height;

	switch (work->operation) {
	case PIXEL:
		return cpu_pixel(screen, x, y, value);
	case LINE:
		/* A horizontal line is a fill, to anyone who wants it quick. */
		if (height > 1)
			return cpu_line(screen, x, y, x + width - 1, y + height - 1, value);
		/* fall through */
	case FILL:
		return cpu_fill(screen, x, y, width, height, value);
	case GLYPH:
		return cpu_glyph(screen, x, y, glyph);
	case COPY:
		return cpu_copy(screen, x, y, &bench->cpu_source, width, height);
	default:
		return cpu_copy_keyed(screen, x, y, &bench->cpu_source, width, height);
	}
}

static int run_batch(struct bench *bench, const struct work *work, bool core, struct result *result)
{
	for (int i = 0; i < work->count; i++) {
		const struct vgactl_point *at = &bench->places[i];
		uint32_t value = pixel_value(bench, (i + 1) * 0x030507);

		if (!core)
			result->pixman = draw_by_cpu(bench, work, at->x, at->y, value);
		else if (draw_by_core(bench, work, at->x, at->y, value))
			return -1;
	}
	return core ? vgactl_finish(bench->vga) : 0;
}

static double microseconds(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return now.tv_sec * 1e6 + now.tv_nsec / 1e3;
}

static uint32_t checksum(const struct canvas *canvas)
{
	uint32_t sum = 0;

	for (int y = 0; y < canvas->height; y++)
		for (int x = 0; x < canvas->width; x++)
			sum = sum * 1000003 + cpu_get(canvas, x, y);
	return sum;
}

/* The first batch is not timed, since it takes the page faults. Its picture gives @sum. */
static int time_batches(struct bench *bench, const struct work *work, bool core,
			struct result *result, uint32_t *sum)
{
	double start, start_cpu, elapsed;
	int done = 0;

	if (vgactl_clear(bench->screen, VGACTL_PIXEL(1)) || vgactl_finish(bench->vga) ||
	    run_batch(bench, work, core, result))
		return -1;
	*sum = checksum(&bench->cpu_screen);

	start = microseconds(CLOCK_MONOTONIC);
	start_cpu = microseconds(CLOCK_PROCESS_CPUTIME_ID);
	do {
		if (run_batch(bench, work, core, result))
			return -1;
		done += work->count;
		elapsed = microseconds(CLOCK_MONOTONIC) - start;
	} while (elapsed < LEAST_US);

	if (core)
		result->core_cpu = (microseconds(CLOCK_PROCESS_CPUTIME_ID) - start_cpu) / done;
	*(core ? &result->core : &result->cpu) = elapsed / done;
	return 0;
}

static int fit(int size, int most)
{
	return size && size < most ? size : most;
}

int bench_measure(struct bench *bench, const struct work *work, struct result *result)
{
	const struct canvas *screen = &bench->cpu_screen;
	struct work fitted = *work;
	uint32_t by_core, by_cpu;
	unsigned int seed = 1;

	fitted.width = fit(work->width, screen->width);
	fitted.height = fit(work->height, screen->height);
	for (int i = 0; i < work->count; i++) {
		bench->places[i].x = rand_r(&seed) % (screen->width - fitted.width + 1);
		bench->places[i].y = rand_r(&seed) % (screen->height - fitted.height + 1);
	}
	if (time_batches(bench, &fitted, true, result, &by_core) ||
	    time_batches(bench, &fitted, false, result, &by_cpu))
		return -1;
	result->same = by_core == by_cpu;
	return 0;
}
