// SPDX-License-Identifier: GPL-2.0
/**
 * DOC: Dropping sprites
 *
 * A commit may list optional sprites, in order of importance. If its scene is over the
 * budget, the driver hides some of them, since it alone knows what each costs.
 *
 * Going up from the least important, it drops each sprite that covers a line that is
 * still over the budget. That takes too many, because dropping a wide sprite may make
 * room for narrow ones that went before it. So it then goes down from the most
 * important, and brings back each that fits. Bringing one back lowers no cost, so what
 * did not fit in its turn does not fit at the end either.
 *
 * Admitting sprites to an empty scene would be simpler. But every sprite on the screen
 * adds a little to the cost of all lines, so the first line to fill up would shut out
 * all later sprites, wherever they were.
 */

#include <linux/bitmap.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "base/device.h"
#include "base/scene.h"
#include "hw/bandwidth.h"
#include "hw/display_list.h"
#include "hw/drop.h"
#include "kms/sprites.h"

/*
 * A scene can be refused more than once: fbdev's must fit both fbdev's mode and one that a
 * master shows it in, and a master's cursor can move between two tries.
 */
#define MAX_REFUSALS	4
#define MAX_STRIDE	256

/**
 * struct fpga_vga_tally - the running cost of the scene in a picture that refused it
 * @load: that picture's mode and planes
 * @sprites: what each optional sprite costs there; nothing if it is not on the screen
 * @clocks: the cost of each line, with its overlays and without the dropped sprites
 * @worst: no line costs more than this
 * @records: the sprites that are on the screen and not dropped
 */
struct fpga_vga_tally {
	struct fpga_vga_load load;
	struct fpga_vga_demand *sprites;
	u32 *clocks;
	u32 worst;
	u32 records;
};

/* The search for the part of @wanted that fits every picture that has refused it. */
struct fpga_vga_choice {
	struct fpga_vga_device *fvga;
	const struct fpga_vga_drop_list *list;
	struct fpga_vga_sprites *wanted;
	unsigned int count;
	struct fpga_vga_tally tallies[MAX_REFUSALS];
};

/* Fills in @list->sprites, which the caller frees even after a failure. */
int fpga_vga_drop_list_read(struct fpga_vga_drop_list *list, u32 slots)
{
	unsigned long *listed;
	unsigned int i;
	int ret = 0;

	if (!list->count)
		return 0;
	if (list->count > slots || list->stride < sizeof(*list->sprites) ||
	    list->stride > MAX_STRIDE)
		return -EINVAL;

	list->sprites = kmalloc_array(list->count, sizeof(*list->sprites), GFP_KERNEL);
	listed = list->sprites ? bitmap_zalloc(slots, GFP_KERNEL) : NULL;
	if (!listed)
		return -ENOMEM;

	for (i = 0; !ret && i < list->count; i++) {
		struct drm_fpga_vga_optional *sprite = &list->sprites[i];

		ret = copy_struct_from_user(sprite, sizeof(*sprite), list->user + i * list->stride,
					    list->stride);
		if (!ret && (sprite->slot >= slots || __test_and_set_bit(sprite->slot, listed)))
			ret = -EINVAL;
		sprite->status = 0;
	}
	bitmap_free(listed);

	/* An array that cannot take the answer is refused before anything changes. */
	return ret == -E2BIG ? -EINVAL : ret ?: fpga_vga_drop_list_write(list);
}

int fpga_vga_drop_list_write(const struct fpga_vga_drop_list *list)
{
	unsigned int i;

	for (i = 0; i < list->count; i++) {
		struct drm_fpga_vga_optional __user *to = list->user + i * list->stride;

		if (put_user(list->sprites[i].status, &to->status))
			return -EFAULT;
	}
	return 0;
}

/* Returns NULL for a slot beyond the end of the set, which is free. */
static const struct fpga_vga_slot *fpga_vga_drop_slot(const struct fpga_vga_sprites *sprites,
						      const struct drm_fpga_vga_optional *sprite)
{
	return sprites && sprite->slot < sprites->count ? &sprites->slots[sprite->slot] : NULL;
}

static void fpga_vga_tally_add(struct fpga_vga_tally *tally, const struct fpga_vga_demand *demand)
{
	u32 y;

	for (y = demand->top; y < demand->bottom; y++)
		tally->clocks[y] += demand->clocks;
}

static u32 fpga_vga_tally_worst(const struct fpga_vga_tally *tally, u32 top, u32 bottom)
{
	u32 worst = 0;

	for (; top < bottom; top++)
		worst = max(worst, tally->clocks[top]);
	return worst;
}

static int fpga_vga_choice_add_refusal(struct fpga_vga_choice *choice,
				       const struct fpga_vga_load *load)
{
	struct fpga_vga_tally *tally = &choice->tallies[choice->count++];
	u32 width = load->mode.hdisplay, height = load->mode.vdisplay, i;
	const struct fpga_vga_drop_list *list = choice->list;
	u32 latency = choice->fvga->caps.latency;
	struct fpga_vga_table *table = NULL;

	tally->load = *load;
	tally->sprites = kcalloc(list->count, sizeof(*tally->sprites), GFP_KERNEL);
	if (!tally->sprites || fpga_vga_table_update(&table, choice->wanted, &load->mode, latency))
		return -ENOMEM;

	tally->records = table->count;
	tally->clocks = kmemdup(table->clocks, height * sizeof(*tally->clocks), GFP_KERNEL);
	fpga_vga_table_put(table);
	if (!tally->clocks)
		return -ENOMEM;

	for (i = FPGA_VGA_OVERLAY; i < FPGA_VGA_PLANES; i++) {
		struct fpga_vga_demand plane = load->planes[i];

		plane.bottom = min_t(u32, plane.bottom, height);
		fpga_vga_tally_add(tally, &plane);
	}

	for (i = 0; i < list->count; i++) {
		const struct fpga_vga_slot *slot = fpga_vga_drop_slot(choice->wanted,
								      &list->sprites[i]);
		struct fpga_vga_demand *demand = &tally->sprites[i];
		struct fpga_vga_record record;

		if (!slot || !fpga_vga_table_record(&record, slot, width, height))
			continue;
		demand->top = fpga_vga_record_get(&record, Y);
		demand->bottom = demand->top + fpga_vga_record_get(&record, HEIGHT);
		demand->clocks = fpga_vga_budget_record(&record, latency);
	}
	return 0;
}

/* Drops optional sprite @index, or brings it back. */
static void fpga_vga_choice_set(struct fpga_vga_choice *choice, u32 index, bool dropped)
{
	struct fpga_vga_tally *tally;

	choice->list->sprites[index].status = dropped ? FPGA_VGA_OPTIONAL_DROPPED : 0;
	for (tally = choice->tallies; tally < choice->tallies + choice->count; tally++) {
		struct fpga_vga_demand demand = tally->sprites[index];

		if (!demand.clocks)
			continue;
		if (dropped)
			demand.clocks = -demand.clocks;
		fpga_vga_tally_add(tally, &demand);
		tally->records += dropped ? -1 : 1;
		if (!dropped)
			tally->worst = max(tally->worst,
					   fpga_vga_tally_worst(tally, demand.top, demand.bottom));
	}
}

/* Whether a sprite that is shown covers a line that is over the budget. */
static bool fpga_vga_choice_crowds(const struct fpga_vga_choice *choice, u32 index)
{
	const struct fpga_vga_tally *tally;

	for (tally = choice->tallies; tally < choice->tallies + choice->count; tally++) {
		const struct fpga_vga_demand *demand = &tally->sprites[index];

		if (demand->clocks &&
		    fpga_vga_tally_worst(tally, demand->top, demand->bottom) >
		    fpga_vga_load_room(choice->fvga, &tally->load, tally->records))
			return true;
	}
	return false;
}

/* Whether a sprite that has been dropped would fit again. */
static bool fpga_vga_choice_has_room(const struct fpga_vga_choice *choice, u32 index)
{
	const struct fpga_vga_tally *tally;

	for (tally = choice->tallies; tally < choice->tallies + choice->count; tally++) {
		const struct fpga_vga_demand *demand = &tally->sprites[index];
		u32 own = fpga_vga_tally_worst(tally, demand->top, demand->bottom) + demand->clocks;

		if (demand->clocks &&
		    max(own, tally->worst) >
		    fpga_vga_load_room(choice->fvga, &tally->load, tally->records + 1))
			return false;
	}
	return true;
}

/* A line with no optional sprite left may still be over, because of the number of records. */
static void fpga_vga_choice_thin_out(struct fpga_vga_choice *choice, struct fpga_vga_tally *tally)
{
	u32 i = choice->list->count;

	for (;;) {
		tally->worst = fpga_vga_tally_worst(tally, 0, tally->load.mode.vdisplay);
		if (tally->worst <= fpga_vga_load_room(choice->fvga, &tally->load, tally->records))
			return;
		do {
			if (!i--)
				return;
		} while (choice->list->sprites[i].status || !tally->sprites[i].clocks);
		fpga_vga_choice_set(choice, i, true);
	}
}

/* Sets each optional sprite's status. If no choice fits, all on the screen are dropped. */
static void fpga_vga_choice_make(struct fpga_vga_choice *choice)
{
	const struct fpga_vga_drop_list *list = choice->list;
	struct fpga_vga_tally *tally;
	u32 i;

	for (i = list->count; i--;)
		if (fpga_vga_choice_crowds(choice, i))
			fpga_vga_choice_set(choice, i, true);
	for (tally = choice->tallies; tally < choice->tallies + choice->count; tally++)
		fpga_vga_choice_thin_out(choice, tally);
	for (tally = choice->tallies; tally < choice->tallies + choice->count; tally++)
		tally->worst = fpga_vga_tally_worst(tally, 0, tally->load.mode.vdisplay);

	for (i = 0; i < list->count; i++)
		if (list->sprites[i].status && fpga_vga_choice_has_room(choice, i))
			fpga_vga_choice_set(choice, i, false);
}

/* Gives @change a new scene, in which the dropped sprites are hidden. */
static int fpga_vga_choice_apply(const struct fpga_vga_choice *choice, struct drm_file *file,
				 struct fpga_vga_change *change)
{
	const struct fpga_vga_drop_list *list = choice->list;
	struct fpga_vga_scene *scene = fpga_vga_scene_copy(change->scene);
	struct drm_fpga_vga_sprite *hide;
	u32 count = 0, bad_index, i;
	int ret;

	if (!scene)
		return -ENOMEM;
	fpga_vga_scene_put(change->scene);
	change->scene = scene;
	fpga_vga_sprites_put(scene->sprites);
	scene->sprites = fpga_vga_sprites_get(choice->wanted);

	hide = kvmalloc_array(list->count, sizeof(*hide), GFP_KERNEL);
	if (!hide)
		return -ENOMEM;
	for (i = 0; i < list->count; i++)
		if (list->sprites[i].status)
			hide[count++] = (struct drm_fpga_vga_sprite) {
				.slot = list->sprites[i].slot,
				.change = FPGA_VGA_CHANGE_VISIBLE,
			};
	ret = fpga_vga_sprites_change(&scene->sprites, file, hide, count, &bad_index);
	kvfree(hide);
	return ret;
}

/* Takes over from a first try that was refused, and returns the result of the last. */
static int fpga_vga_choice_try(struct fpga_vga_choice *choice, struct drm_file *file,
			       struct fpga_vga_change *change)
{
	const struct fpga_vga_drop_list *list = choice->list;
	const struct fpga_vga_load *load;
	int ret = -ENOSPC;
	u32 i;

	while (ret == -ENOSPC && choice->count < MAX_REFUSALS) {
		for (i = 0; i < list->count; i++)
			if (list->sprites[i].status)
				fpga_vga_choice_set(choice, i, false);

		ret = fpga_vga_choice_add_refusal(choice, &change->load);
		if (ret)
			break;
		fpga_vga_choice_make(choice);
		ret = fpga_vga_choice_apply(choice, file, change) ?:
		      fpga_vga_screen_change(choice->fvga, change);

		/* The same picture has refused it again, so no choice fits. */
		load = &choice->tallies[choice->count - 1].load;
		if (drm_mode_equal(&load->mode, &change->load.mode) &&
		    !memcmp(load->planes, change->load.planes, sizeof(load->planes)))
			break;
	}
	return ret;
}

/**
 * fpga_vga_drop_and_change - fpga_vga_screen_change(), less the sprites that do not fit
 * @file: whose rights apply
 * @change: with a scene, whose reference may be exchanged for one on another scene
 * @list: the sprites that may be hidden; on success, each one's status says whether it is
 *
 * Return: as fpga_vga_screen_change(), or -EBUSY if a listed sprite is another file's.
 */
int fpga_vga_drop_and_change(struct drm_file *file, struct fpga_vga_change *change,
			     const struct fpga_vga_drop_list *list)
{
	struct fpga_vga_device *fvga = to_fpga_vga(file->minor->dev);
	struct fpga_vga_sprites *wanted = change->scene->sprites;
	const struct fpga_vga_file *priv = file->driver_priv;
	struct fpga_vga_choice *choice;
	struct fpga_vga_tally *tally;
	int ret;
	u32 i;

	for (i = 0; i < list->count; i++) {
		const struct fpga_vga_slot *slot = fpga_vga_drop_slot(wanted, &list->sprites[i]);

		if (slot && slot->holder && slot->holder != priv->id)
			return -EBUSY;
	}

	ret = fpga_vga_screen_change(fvga, change);
	if (ret != -ENOSPC || !list->count || !wanted)
		return ret;

	choice = kzalloc(sizeof(*choice), GFP_KERNEL);
	if (!choice)
		return -ENOMEM;
	choice->fvga = fvga;
	choice->list = list;
	choice->wanted = fpga_vga_sprites_get(wanted);

	ret = fpga_vga_choice_try(choice, file, change);

	for (tally = choice->tallies; tally < choice->tallies + choice->count; tally++) {
		kfree(tally->clocks);
		kfree(tally->sprites);
	}
	fpga_vga_sprites_put(choice->wanted);
	kfree(choice);
	return ret;
}
