// SPDX-License-Identifier: MIT
/*
 * Finds the tile objects that touch an area, without looking at those that are far from it.
 *
 * The index is a k-d tree in an array. The middle element of any range is the root of that range,
 * and holds the box round all of its stamps. The two halves beside it are its subtrees.
 */
#include <stdlib.h>

#include "map.h"

static int compare_x(const void *left, const void *right)
{
	const struct stamp_node *a = left, *b = right;

	return a->stamp->piece.x - b->stamp->piece.x;
}

static int compare_y(const void *left, const void *right)
{
	const struct stamp_node *a = left, *b = right;

	return a->stamp->piece.y - b->stamp->piece.y;
}

/* @order is what the nodes are sorted by already, or NULL. */
static void build(struct stamp_node *nodes, int count, __typeof__(compare_x) *order)
{
	struct box bounds = { 0 }, corners = { 0 };
	__typeof__(compare_x) *wanted;
	int middle = count / 2;

	if (!count)
		return;
	for (int i = 0; i < count; i++) {
		const struct piece *piece = &nodes[i].stamp->piece;

		box_include(&bounds, piece_box(piece));
		box_include(&corners, box_moved((struct box){ 0, 0, 1, 1 }, piece->x, piece->y));
	}
	wanted = corners.right - corners.left > corners.bottom - corners.top ? compare_x :
									       compare_y;
	if (wanted != order)
		qsort(nodes, count, sizeof(*nodes), wanted);
	nodes[middle].bounds = bounds;
	build(nodes, middle, wanted);
	build(nodes + middle + 1, count - middle - 1, wanted);
}

void vgl_index_stamps(struct layer *layer)
{
	for (int i = 0; i < layer->stamp_count; i++)
		layer->tree[i].stamp = &layer->stamps[i];
	build(layer->tree, layer->stamp_count, NULL);
}

static bool add(struct found_stamps *found, const struct stamp *stamp)
{
	int at = found->count;

	if (at == (int)ARRAY_SIZE(found->stamps))
		return false;
	for (; at && found->stamps[at - 1] > stamp; at--)
		found->stamps[at] = found->stamps[at - 1];
	found->stamps[at] = stamp;
	found->count++;
	return true;
}

static bool search(const struct stamp_node *nodes, int count, const struct box *area,
		   struct found_stamps *found)
{
	while (count && boxes_overlap(&nodes[count / 2].bounds, area)) {
		const struct stamp_node *root = &nodes[count / 2];

		if (!search(nodes, count / 2, area, found) ||
		    (piece_touches(&root->stamp->piece, area) && !add(found, root->stamp)))
			return false;
		nodes = root + 1;
		count -= count / 2 + 1;
	}
	return true;
}

bool vgl_find_stamps(const struct layer *layer, const struct box *area, struct found_stamps *found)
{
	found->count = 0;
	return search(layer->tree, layer->stamp_count, area, found);
}
