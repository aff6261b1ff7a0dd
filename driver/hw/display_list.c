// SPDX-License-Identifier: GPL-2.0
/* Turns a set of sprites into records for one mode, and into a cost for each line. */

#include <linux/slab.h>

#include <drm/drm_modes.h>

#include "hw/bandwidth.h"
#include "hw/display_list.h"

static void fpga_vga_table_fill(struct fpga_vga_table *table, u32 latency)
{
	const struct fpga_vga_slot *slot = table->sprites->slots;
	const struct fpga_vga_slot *end = slot + table->sprites->count;
	struct fpga_vga_record *record = table->records;
	u32 *clocks = table->clocks, sum = 0, y;

	/* Note only where each cost starts and ends, so that a sprite's height does not matter. */
	memset(clocks, 0, (table->height + 1) * sizeof(*clocks));
	for (; slot < end; slot++) {
		u32 cost;

		if (!fpga_vga_table_record(record, slot, table->width, table->height))
			continue;

		cost = fpga_vga_budget_record(record, latency);
		y = fpga_vga_record_get(record, Y);
		clocks[y] += cost;
		clocks[y + fpga_vga_record_get(record, HEIGHT)] -= cost;
		record++;
	}
	table->count = record - table->records;

	for (y = table->height; y; y--, clocks++) {
		sum += *clocks;
		*clocks = sum;
	}
}

/**
 * fpga_vga_table_update - make a table pointer match a set of sprites and a mode
 * @table: holds a reference, or NULL; left alone if it matches already, or on failure
 * @sprites: the set, or NULL for none, which makes *@table NULL
 * @mode: the mode
 * @latency: of memory, in bus clocks
 *
 * Return: 0 or -ENOMEM.
 */
int fpga_vga_table_update(struct fpga_vga_table **table, struct fpga_vga_sprites *sprites,
			  const struct drm_display_mode *mode, u32 latency)
{
	struct fpga_vga_table *old = *table, *new = NULL;

	if (old && old->sprites == sprites && old->width == mode->hdisplay &&
	    old->height == mode->vdisplay)
		return 0;

	if (sprites) {
		new = kvmalloc(struct_size(new, records, sprites->count) +
			       (mode->vdisplay + 1) * sizeof(*new->clocks), GFP_KERNEL);
		if (!new)
			return -ENOMEM;

		kref_init(&new->ref);
		new->sprites = fpga_vga_sprites_get(sprites);
		new->width = mode->hdisplay;
		new->height = mode->vdisplay;
		new->clocks = (u32 *)&new->records[sprites->count];
		fpga_vga_table_fill(new, latency);
	}

	fpga_vga_table_put(old);
	*table = new;
	return 0;
}

static void fpga_vga_table_release(struct kref *ref)
{
	struct fpga_vga_table *table = container_of(ref, struct fpga_vga_table, ref);

	fpga_vga_sprites_put(table->sprites);
	kvfree(table);
}

struct fpga_vga_table *fpga_vga_table_get(struct fpga_vga_table *table)
{
	if (table)
		kref_get(&table->ref);
	return table;
}

void fpga_vga_table_put(struct fpga_vga_table *table)
{
	if (table)
		kref_put(&table->ref, fpga_vga_table_release);
}
