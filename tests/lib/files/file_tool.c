// SPDX-License-Identifier: MIT
/*
 * Lets the Python tests call the library. Each argument is a step: a name from the table at the
 * end, and its values, parted by bars. Results are lines of JSON, and pictures are files. A step
 * that fails prints its errno and message, and the next one follows.
 */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "describe.h"

#define MAX_VALUES 12

static struct vgactl *vga;
static struct vgactl_map *map;
static struct vgactl_font *font;
static struct vgactl_scroller *scroller;
static char *values[MAX_VALUES];

static long long number(int index)
{
	return values[index] ? strtoll(values[index], NULL, 0) : 0;
}

/* Writes width, height and pixels as 32-bit words, and frees the image. */
static int save(struct vgactl_image *image, const char *path)
{
	FILE *file = image ? fopen(path, "wb") : NULL;

	if (file) {
		const int size[] = { vgactl_image_width(image), vgactl_image_height(image) };

		fwrite(size, sizeof(size), 1, file);
		fwrite(vgactl_image_pixels(image), sizeof(uint32_t), size[0] * size[1], file);
		fclose(file);
	}
	vgactl_image_free(image);
	return file ? 0 : -1;
}

static int image(void)
{
	return save(vgactl_image_load_sized(values[0], number(2), number(3), number(4)), values[1]);
}

static int sheet(void)
{
	struct vgactl_sheet *loaded = vgactl_sheet_load(values[0]);

	vgactl_sheet_free(loaded);
	return loaded ? 0 : -1;
}

/* Prints what an image has beside its pixels. */
static int image_parts(void)
{
	struct vgactl_image *loaded = vgactl_image_load_sized(values[0], 0, 0, VGACTL_IMAGE_FRAMES);
	uint32_t colors[VGACTL_PALETTE_SIZE];
	struct vgactl_rect rect;
	int count, pixels;

	if (!loaded)
		return -1;
	count = vgactl_image_get_palette(loaded, colors);
	pixels = count ? vgactl_image_width(loaded) * vgactl_image_height(loaded) : 0;
	printf("{\"palette\": [");
	for (int i = 0; i < count; i++)
		printf("%s%u", i ? ", " : "", colors[i]);
	printf("], \"indexes\": [");
	for (int i = 0; i < pixels; i++)
		printf("%s%u", i ? ", " : "", vgactl_image_indexes(loaded)[i]);
	printf("], \"frames\": [");
	for (int i = 0; i < vgactl_image_frame_count(loaded); i++) {
		int ms = vgactl_image_get_frame(loaded, i, &rect);

		printf("%s[%d, %d, %d, %d, %d]", i ? ", " : "", rect.x, rect.y, rect.width,
		       rect.height, ms);
	}
	vgactl_image_free(loaded);
	return puts("]}");
}

static int palette(void)
{
	uint32_t colors[VGACTL_PALETTE_SIZE];
	int count = vgactl_palette_load(values[0], colors);

	for (int i = 0; i < count; i++)
		printf("%s%u%s", i ? "" : "[", colors[i], i + 1 < count ? ", " : "]\n");
	return count;
}

static int load_font(void)
{
	vgactl_font_free(font);
	font = vgactl_font_load(values[0]);
	return font ? printf("[%d, %d]\n", vgactl_font_width(font), vgactl_font_height(font)) : -1;
}

static int has(void)
{
	return puts(vgactl_font_has(font, number(0)) ? "true" : "false");
}

static int measure(void)
{
	int width, height;

	if (vgactl_measure_text(values[0], font, number(1), &width, &height))
		return -1;
	return printf("[%d, %d]\n", width, height);
}

static int load_map(void)
{
	vgactl_map_free(map);
	map = vgactl_map_load(values[0]);
	return map ? 0 : -1;
}

static int describe(void)
{
	if (map)
		describe_map(map);
	return 0;
}

static int tile(void)
{
	describe_tile(vgactl_map_get_tile(map, number(0)));
	return 0;
}

static int tile_image(void)
{
	return save(vgactl_map_tile_image(map, number(0)), values[1]);
}

static int cell_at(void)
{
	int layer = vgactl_map_find_layer(map, values[0]);

	return layer < 0 ? -1 :
			   printf("%u\n", vgactl_map_cell_at(map, layer, number(1), number(2)));
}

static int property(void)
{
	const struct vgactl_map_object *object = vgactl_map_find_object(map, values[0]);

	if (!object)
		return -1;
	return printf("[\"%s\", %g]\n", vgactl_map_text(object->properties, values[1], "none"),
		      vgactl_map_number(object->properties, values[1], -1));
}

static int set_cell(void)
{
	return vgactl_map_set_cell(map, number(0), number(1), number(2), number(3));
}

static int show_layer(void)
{
	return vgactl_map_show_layer(map, number(0), number(1));
}

static int set_time(void)
{
	vgactl_map_set_time(map, number(0));
	return 0;
}

static int render(void)
{
	if (!map)
		return 0;
	return save(vgactl_map_render(map, number(0), number(1), number(2), number(3)), values[4]);
}

static int new_scroller(void)
{
	const struct vgactl_scroller_options options = {
		.front = *values[0] ? values[0] : NULL,
		.actors = number(1),
		.view = { number(2), number(3), number(4), number(5) },
		.scale = number(6),
		.format = number(7),
	};

	vga = vga ?: vgactl_open(getenv("CARD"), number(8));
	vgactl_scroller_free(scroller);
	scroller = vga ? vgactl_scroller_new(vga, map, &options) : NULL;
	return scroller ? 0 : -1;
}

static int slots(void)
{
	struct vgactl_sprite_info info;

	putchar('[');
	for (int slot = 0; slot < number(0); slot++) {
		if (vgactl_sprite_get(vga, slot, &info))
			return -1;
		printf("%s\"%s\"", slot ? ", " : "",
		       !info.owner ? "free" :
		       info.format ? vgactl_format_name(info.format) :
				     "held");
	}
	return puts("]");
}

/* A white square of 24 pixels. */
static int actor(void)
{
	struct vgactl_surface *square = vgactl_surface_new(vga, 24, 24, VGACTL_FORMAT_RGB565);
	int slot = vgactl_scroller_actors(scroller);

	if (!square || vgactl_clear(square, 0xffffff) ||
	    vgactl_sprite_set_surface(vga, slot, square) || vgactl_sprite_show(vga, slot, true))
		return -1;
	return vgactl_sprite_move(vga, slot, number(0), number(1));
}

static int move(void)
{
	return vgactl_scroller_move(scroller, number(0), number(1));
}

static int frame(void)
{
	return vgactl_frame(vga);
}

static int commit(void)
{
	return vgactl_commit(vga);
}

static int frame_count(void)
{
	return printf("%u\n", vgactl_frame_count(vga));
}

static int discard(void)
{
	vgactl_discard(vga);
	return 0;
}

/* The monitor's picture once all drawing is done. A fake card has no monitor. */
static int shot(void)
{
	struct vgactl_image *picture;
	char command[256];
	int ret;

	if (vgactl_finish(vga))
		return -1;
	snprintf(command, sizeof(command), "exec board-ctl shot %s", values[0]);
	if (!getenv("CARD"))
		return system(command) ? -1 : 0;
	picture = vgactl_capture(vga);
	ret = picture ? vgactl_image_save_png(picture, values[0]) : -1;
	vgactl_image_free(picture);
	return ret;
}

static const struct {
	const char *name;
	int (*run)(void);
} steps[] = {
	{ "image", image },
	{ "image-parts", image_parts },
	{ "sheet", sheet },
	{ "palette", palette },
	{ "font", load_font },
	{ "has", has },
	{ "measure", measure },
	{ "map", load_map },
	{ "describe", describe },
	{ "tile", tile },
	{ "tile-image", tile_image },
	{ "cell-at", cell_at },
	{ "property", property },
	{ "set-cell", set_cell },
	{ "show", show_layer },
	{ "time", set_time },
	{ "render", render },
	{ "scroller", new_scroller },
	{ "slots", slots },
	{ "actor", actor },
	{ "move", move },
	{ "frame", frame },
	{ "commit", commit },
	{ "frame-count", frame_count },
	{ "discard", discard },
	{ "shot", shot },
};

static void run_step(char *text)
{
	const char *name = strsep(&text, "|");
	size_t index = 0;

	for (int i = 0; i < MAX_VALUES; i++)
		values[i] = strsep(&text, "|");
	while (strcmp(steps[index].name, name))
		if (++index == sizeof(steps) / sizeof(*steps))
			abort();
	if (steps[index].run() >= 0)
		return;
	printf("{\"errno\": %d, \"error\": ", errno);
	describe_text(vgactl_error());
	puts("}");
}

int main(int argc, char **argv)
{
	for (int i = 1; i < argc; i++)
		run_step(argv[i]);
	vgactl_scroller_free(scroller);
	vgactl_close(vga);
	vgactl_map_free(map);
	vgactl_font_free(font);
	return 0;
}
