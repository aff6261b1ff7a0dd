// SPDX-License-Identifier: MIT
/* What a program can ask of a sheet: its frames, its animations, and which frame shows when. */
#include <string.h>

#include "sheet.h"

void vgactl_sheet_get_info(const struct vgactl_sheet *sheet, struct vgactl_sheet_info *info)
{
	*info = (struct vgactl_sheet_info){
		.image = sheet->image,
		.kind = sheet->kind,
		.repacked = sheet->repacked,
		.frame_count = sheet_count(sheet, SHEET_FRAMES),
		.animation_count = sheet_count(sheet, SHEET_ANIMATIONS),
		.grid = sheet->grid,
	};
}

static int check_number(const struct vgactl_sheet *sheet, enum sheet_part part, int number)
{
	if (number < 0 || number >= sheet_count(sheet, part))
		return vgl_fail(EINVAL, "%s %d is not from 0 to %d",
				part == SHEET_FRAMES ? "frame" : "animation", number,
				sheet_count(sheet, part) - 1);
	return 0;
}

int vgactl_sheet_get_frame(const struct vgactl_sheet *sheet, int frame,
			   struct vgactl_sheet_frame *info)
{
	if (check_number(sheet, SHEET_FRAMES, frame))
		return -1;
	*info = (struct vgactl_sheet_frame){
		.name = sheet_text(sheet, sheet_frames(sheet)[frame].name),
		.source = sheet_frames(sheet)[frame].source,
		.duration = sheet_frames(sheet)[frame].duration,
	};
	return 0;
}

static const char *name_of(const struct vgactl_sheet *sheet, enum sheet_part part, int number)
{
	return sheet_text(sheet, part == SHEET_FRAMES ? sheet_frames(sheet)[number].name :
							sheet_animations(sheet)[number].name);
}

static int find(const struct vgactl_sheet *sheet, enum sheet_part part, const char *name)
{
	const char *what = part == SHEET_FRAMES ? "frame" : "animation", *example = "";

	for (int i = 0; i < sheet_count(sheet, part); i++) {
		if (!strcmp(name_of(sheet, part, i), name))
			return i;
		if (!*example)
			example = name_of(sheet, part, i);
	}
	if (!*example)
		return vgl_fail(ENOENT, "no %s is called '%.*s': this sheet names none", what,
				EXCERPT(name));
	return vgl_fail(ENOENT, "no %s is called '%.*s': the first is '%.*s'", what, EXCERPT(name),
			EXCERPT(example));
}

int vgactl_sheet_find_frame(const struct vgactl_sheet *sheet, const char *name)
{
	return find(sheet, SHEET_FRAMES, name);
}

int vgactl_sheet_find_animation(const struct vgactl_sheet *sheet, const char *name)
{
	return find(sheet, SHEET_ANIMATIONS, name ?: "");
}

/*
 * An animation as a cycle of steps that comes round again. A ping-pong's cycle is two passes, and
 * shows the frame at each end only once.
 */
struct cycle {
	const struct sheet_frame *frames;
	const int32_t *steps;
	uint32_t pass_steps, cycle_steps;
	uint64_t duration; /* of the cycle */
	uint64_t end; /* of the whole animation, or 0 */
	int last; /* the frame that stays after that */
};

static int frame_of_step(const struct cycle *cycle, uint32_t step)
{
	return cycle->steps[step < cycle->pass_steps ? step : cycle->cycle_steps - step];
}

static struct cycle cycle_of(const struct vgactl_sheet *sheet,
			     const struct sheet_animation *animation)
{
	bool turns = animation->ping_pong && animation->count > 1;
	uint32_t count = animation->count, repeat = animation->repeat;
	struct cycle cycle = { sheet_frames(sheet),
			       sheet_steps(sheet) + animation->first,
			       count,
			       turns ? 2 * count - 2 : count,
			       0,
			       0,
			       0 };
	/* Each pass of a ping-pong after the first starts from a frame that has been shown. */
	uint64_t total = turns ? (uint64_t)repeat * (count - 1) + 1 : (uint64_t)repeat * count;
	uint64_t rest = 0;

	for (uint32_t step = 0; step < cycle.cycle_steps; step++) {
		if (step == total % cycle.cycle_steps)
			rest = cycle.duration;
		cycle.duration += cycle.frames[frame_of_step(&cycle, step)].duration;
	}
	if (repeat && count) {
		cycle.end = total / cycle.cycle_steps * cycle.duration + rest;
		cycle.last = frame_of_step(&cycle, (total - 1) % cycle.cycle_steps);
	}
	return cycle;
}

int vgactl_sheet_get_animation(const struct vgactl_sheet *sheet, int animation,
			       struct vgactl_sheet_animation *info)
{
	const struct sheet_animation *own;

	if (check_number(sheet, SHEET_ANIMATIONS, animation))
		return -1;
	own = &sheet_animations(sheet)[animation];
	*info = (struct vgactl_sheet_animation){
		.name = sheet_text(sheet, own->name),
		.frames = sheet_steps(sheet) + own->first,
		.frame_count = own->count,
		.ping_pong = !!own->ping_pong,
		.repeat = own->repeat,
		.duration = cycle_of(sheet, own).end,
	};
	return 0;
}

int vgactl_sheet_frame_at(const struct vgactl_sheet *sheet, int animation, uint64_t milliseconds)
{
	struct cycle cycle;

	if (check_number(sheet, SHEET_ANIMATIONS, animation))
		return -1;
	cycle = cycle_of(sheet, &sheet_animations(sheet)[animation]);
	if (!cycle.duration)
		return vgl_fail(
			ENODATA,
			"animation '%.*s' cannot play, since the sheet was exported without some frames",
			EXCERPT(name_of(sheet, SHEET_ANIMATIONS, animation)));
	if (cycle.end && milliseconds >= cycle.end)
		return cycle.last;

	milliseconds %= cycle.duration;
	for (uint32_t step = 0;; step++) {
		int frame = frame_of_step(&cycle, step);

		if (milliseconds < cycle.frames[frame].duration)
			return frame;
		milliseconds -= cycle.frames[frame].duration;
	}
}
