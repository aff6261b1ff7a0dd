// SPDX-License-Identifier: MIT
/*
 * far-bench MAP [TILE]: prints as JSON what loading the map, changing one cell and scrolling cost.
 * Its first layer has 300x300 cells of 16 pixels, and tiles 1 and 2 in alternate columns. TILE is
 * first moved through the view and taken away. Run it under --icount.
 */
#include <stdio.h>
#include <stdlib.h>

#include "../cost/allocations.h"
#include "bench.h"

#define ROUNDS 8
#define TILE 16

static struct vgactl *vga;
static struct vgactl_map *map;
static struct vgactl_scroller *scroller;

/* In each round, the cell at @column,@row changes, and the view moves by @step both ways. */
static long long mean_cost(int column, int row, int step)
{
	long long total = 0;

	/* The first two rounds fill the second ring and the atlas. */
	for (int round = -2; round < ROUNDS; round++) {
		long long start;

		need(!vgactl_frame(vga));
		start = instructions();
		if (!step)
			need(!vgactl_map_set_cell(map, 0, column, row, round % 2 ? 1 : 2));
		need(!vgactl_scroller_move(scroller, (round + 2) * step, (round + 2) * step));
		total += round < 0 ? 0 : instructions() - start;
	}
	return total / ROUNDS;
}

static void pass_through(uint32_t tile)
{
	for (int at = 0; at < 64; at++) {
		need(!vgactl_map_set_cell(map, 0, at, at, tile));
		need(!vgactl_map_set_cell(map, 0, at, at, 1 + at % 2));
	}
}

int main(int argc, char **argv)
{
	long long load = -instructions(), on, off, scroll;

	map = vgactl_map_load(argc >= 2 ? argv[1] : "");
	load += instructions();
	need(map && (vga = vgactl_open(NULL, 0)) &&
	     (scroller = vgactl_scroller_new(vga, map, NULL)));

	allocations = 0;
	if (argc > 2)
		pass_through(atoi(argv[2]));
	on = mean_cost(20, 12, 0);
	off = mean_cost(200, 200, 0);
	scroll = mean_cost(0, 0, TILE);
	printf("{\"allocations\": %lu, ", allocations);
	printf("\"load\": %lld, \"on\": %lld, \"off\": %lld, \"scroll\": %lld}\n", load, on, off,
	       scroll);
	return 0;
}
