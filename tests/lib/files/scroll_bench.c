// SPDX-License-Identifier: MIT
/*
 * Scrolls a world of three layers of 16-pixel tiles, each at its own speed, with 100 actors, and
 * prints what that cost as JSON. The counts of instructions mean something only under --icount.
 *
 *   scroll-bench FRAMES rgb565|argb8888
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../cost/allocations.h"
#include "bench.h"

#define TILE 16
#define SHEET_TILES 16 /* each way */
#define COLUMNS 512
#define ROWS 128
#define ACTORS 100
#define ACTOR_SIZE 32

/* No two tiles are alike. The first half are squares, and the second half discs. */
static struct vgactl_image *make_sheet(void)
{
	const int size = SHEET_TILES * TILE;
	struct vgactl_image *sheet = vgactl_image_new(size, size);

	need(sheet);
	for (int y = 0; y < size; y++) {
		for (int x = 0; x < size; x++) {
			int u = 2 * (x % TILE) + 1 - TILE, v = 2 * (y % TILE) + 1 - TILE;

			if (y < size / 2 || u * u + v * v < TILE * TILE)
				vgactl_image_pixels(sheet)[y * size + x] =
					0xff000000 | VGACTL_RGB(x, y, abs(u * v));
		}
	}
	return sheet;
}

/* One cell in @sparseness has a tile, chosen at random from half of the sheet. */
static void print_layer(FILE *out, const char *name, double parallax, int first, int sparseness)
{
	fprintf(out, "<layer name='%s' width='%d' height='%d' parallaxx='%g' parallaxy='%g'>", name,
		COLUMNS, ROWS, parallax, parallax);
	fputs("<data encoding='csv'>", out);
	for (int i = 0; i < COLUMNS * ROWS; i++)
		fprintf(out, "%d,",
			rand() % sparseness ? 0 : first + rand() % (SHEET_TILES * SHEET_TILES / 2));
	fputs("</data></layer>", out);
}

static struct vgactl_map *make_world(const struct vgactl_image *sheet)
{
	const int discs = SHEET_TILES * SHEET_TILES / 2;
	struct vgactl_file files[] = { { .name = "world" }, { .name = "sheet", .image = sheet } };
	struct vgactl_map *map;
	char *text;
	FILE *out = open_memstream(&text, &files[0].size);

	fprintf(out, "<map width='%d' height='%d' tilewidth='%d' tileheight='%d'>", COLUMNS, ROWS,
		TILE, TILE);
	fprintf(out, "<tileset firstgid='1' tilewidth='%d' tileheight='%d'><image source='sheet'/>",
		TILE, TILE);
	for (int id = discs; id < discs + 8; id++)
		fprintf(out,
			"<tile id='%d'><animation><frame tileid='%d' duration='100'/>"
			"<frame tileid='%d' duration='100'/></animation></tile>",
			id, id, id + 8);
	fputs("</tileset>", out);
	print_layer(out, "far", 0.5, 1, 1);
	print_layer(out, "ground", 1, 1 + discs, 2);
	print_layer(out, "near", 1.5, 1 + discs, 4);
	fputs("</map>", out);
	fclose(out);

	files[0].data = text;
	map = vgactl_map_decode(files, 2);
	need(map);
	free(text);
	return map;
}

static void make_actors(struct vgactl *vga, int first, const struct vgactl_image *sheet,
			enum vgactl_format format)
{
	struct vgactl_surface *surface = vgactl_surface_from_image(vga, sheet, format, VGACTL_NONE);

	need(surface);
	for (int slot = first; slot < first + ACTORS; slot++)
		need(!vgactl_sprite_set_surface(vga, slot, surface) &&
		     !vgactl_sprite_set_grid(vga, slot, ACTOR_SIZE, ACTOR_SIZE) &&
		     !vgactl_sprite_show(vga, slot, true));
}

/* Goes from 0 to @most and back. */
static int bounce(int distance, int most)
{
	return most - abs(distance % (2 * most) - most);
}

static void move_actors(struct vgactl *vga, int first, int frame)
{
	for (int i = 0; i < ACTORS; i++)
		need(!vgactl_sprite_move(vga, first + i, bounce(i * 97 + frame * (1 + i % 4), 768),
					 bounce(i * 53 + frame * 2, 448)) &&
		     !vgactl_sprite_set_frame(vga, first + i, 32 + (i + frame / 8) % 32));
}

static void play(struct vgactl *vga, struct vgactl_map *map, struct vgactl_scroller *scroller,
		 int frame)
{
	vgactl_map_set_time(map, frame * 1000 / 60);
	need(!vgactl_scroller_move(scroller, 400 + bounce(frame * 7, 4000),
				   300 + bounce(frame * 5, 700)));
	move_actors(vga, vgactl_scroller_actors(scroller), frame);
	need(!vgactl_frame(vga));
}

static void measure(struct vgactl *vga, struct vgactl_map *map, struct vgactl_scroller *scroller,
		    int frames)
{
	long long underflows = vgactl_get(vga, VGACTL_UNDERFLOWS), total = 0, most = 0;
	unsigned long before;
	uint32_t start;

	/* The count starts from the blanking that shows the first picture. */
	play(vga, map, scroller, 0);
	start = vgactl_frame_count(vga);
	before = allocations;
	for (int frame = 1; frame <= frames; frame++) {
		long long spent = -instructions();

		play(vga, map, scroller, frame);
		spent += instructions();
		total += spent;
		most = spent > most ? spent : most;
	}
	printf("{\"allocations_before\": %lu, \"allocations\": %lu, \"dropped\": %u, "
	       "\"underflows\": %lld, \"mean_instructions\": %lld, \"most_instructions\": %lld}\n",
	       before, allocations - before, vgactl_frame_count(vga) - start - frames,
	       vgactl_get(vga, VGACTL_UNDERFLOWS) - underflows, total / frames, most);
}

int main(int argc, char **argv)
{
	struct vgactl_scroller_options options = { .front = "near", .actors = ACTORS };
	struct vgactl_scroller *scroller;
	struct vgactl_image *sheet;
	struct vgactl_map *map;
	struct vgactl *vga;

	if (argc != 3 || atoi(argv[1]) < 1) {
		fputs("usage: scroll-bench FRAMES rgb565|argb8888\n", stderr);
		return 2;
	}
	options.format = strcmp(argv[2], "rgb565") ? VGACTL_FORMAT_ARGB8888 : VGACTL_FORMAT_RGB565;
	sheet = make_sheet();
	map = make_world(sheet);
	vga = vgactl_open(NULL, 0);
	need(vga);
	scroller = vgactl_scroller_new(vga, map, &options);
	need(scroller);
	make_actors(vga, vgactl_scroller_actors(scroller), sheet, options.format);
	measure(vga, map, scroller, atoi(argv[1]));

	vgactl_scroller_free(scroller);
	vgactl_close(vga);
	vgactl_map_free(map);
	vgactl_image_free(sheet);
	return 0;
}
