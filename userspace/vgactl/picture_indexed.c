// SPDX-License-Identifier: MIT
/*
 * Painting works on colours, and so loses an indexed image's indexes. Where each pixel of the
 * screen shows just one pixel of the image, the CPU picks those out instead, indexes and all.
 */
#include <math.h>

#include "picture.h"

static int quarter_turns(const struct picture *picture)
{
	return ((int)fmod(picture->degrees, 360) / 90 + 4) % 4;
}

bool picture_is_on_grid(const struct picture *picture)
{
	return !fmod(picture->degrees, 90) &&
	       !(quarter_turns(picture) % 2 && (picture->place.width - picture->place.height) % 2);
}

/* The pixel of the image that shows at @x, @y from the top left of the turned picture. */
static int source_of(const struct picture *picture, int turns, int x, int y)
{
	int width = picture->place.width, height = picture->place.height;
	int u = turns % 2 ? y : x, v = turns % 2 ? x : y;

	if (turns >= 2)
		u = width - 1 - u;
	if (turns == 1 || turns == 2)
		v = height - 1 - v;
	return picture_nearest(v, height, picture->height) * picture->pitch +
	       picture_nearest(u, width, picture->width);
}

int picture_draw_indexed(struct cli *cli, const struct picture *picture, struct vgactl_image *image)
{
	struct vgactl_rect whole = picture->place, area;
	int turns = quarter_turns(picture), shift = (whole.width - whole.height) / 2, ret;
	const uint8_t *indexes = vgactl_image_indexes(image);
	uint32_t colors[VGACTL_PALETTE_SIZE], *pixel;
	struct vgactl_image *shown;
	uint8_t *index;

	if (turns % 2)
		whole = (struct vgactl_rect){ whole.x + shift, whole.y - shift, whole.height,
					      whole.width };
	area = whole;
	if (!rect_intersect(&area, screen_bounds(cli)))
		return 0;
	shown = vgactl_image_new_indexed(area.width, area.height, colors,
					 vgactl_image_get_palette(image, colors));
	if (!shown)
		return -1;

	pixel = vgactl_image_pixels(shown);
	index = vgactl_image_indexes(shown);
	for (int y = area.y; y < area.y + area.height; y++) {
		for (int x = area.x; x < area.x + area.width; x++) {
			int from = source_of(picture, turns, x - whole.x, y - whole.y);

			*pixel++ = picture->pixels[from];
			*index++ = indexes[from];
		}
	}
	ret = vgactl_draw_image(cli->screen, area.x, area.y, shown);
	vgactl_image_free(shown);
	return ret;
}
