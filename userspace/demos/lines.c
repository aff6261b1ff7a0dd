// SPDX-License-Identifier: MIT
/* Random lines on the left and random shapes on the right, each kept in by a clip rectangle. */
#include <stdlib.h>

#include "demo.h"

#define MARGIN 12
#define TITLE_HEIGHT 28
#define LINES_A_FRAME 6
#define FRAMES_A_PICTURE 600
#define PAPER 0x0b0e1a

static int below(int limit)
{
	return rand() % limit;
}

/* The colours drift round the rainbow, so that new shapes stand out from old ones. */
static vgactl_color random_color(const struct demo *demo)
{
	float hue = demo->frame / 300.0f + below(100) / 400.0f;

	return rainbow(hue + 0.4f, 0.45f + below(56) / 100.0f);
}

static struct vgactl_point random_point(const struct vgactl_rect *pane)
{
	int x = pane->x + below(pane->width);

	return (struct vgactl_point){ x, pane->y + below(pane->height) };
}

static void draw_line(struct demo *demo, const struct vgactl_rect *pane)
{
	struct vgactl_point from = random_point(pane), to = random_point(pane);

	vgactl_draw_line(demo->screen, from.x, from.y, to.x, to.y, random_color(demo), 0);
}

static void draw_shape(struct demo *demo, const struct vgactl_rect *pane)
{
	struct vgactl_surface *screen = demo->screen;
	struct vgactl_point at = random_point(pane);
	int x = at.x, y = at.y, size = 8 + below(pane->height / 10), slant = below(size);
	vgactl_color color = random_color(demo);

	switch (below(5)) {
	case 0:
		vgactl_draw_box(screen, x - size, y - slant, 2 * size, size + slant, color,
				0xffffff);
		break;
	case 1:
		vgactl_fill_circle(screen, x, y, size, color);
		vgactl_draw_circle(screen, x, y, size, 0xffffff);
		break;
	case 2:
		vgactl_fill_triangle(screen, x - slant, y - size, x + size, y + slant, x - size,
				     y + size, color);
		break;
	case 3:
		for (int radius = size; radius > 0; radius -= 4)
			vgactl_draw_arc(screen, x, y, radius, slant * 20, slant * 20 + 240, color);
		break;
	default:
		for (int half = size; half > 0; half -= 4)
			vgactl_draw_rect(screen, x - half, y - half, 2 * half, 2 * half, color);
	}
}

static void draw_pane(struct demo *demo, const struct vgactl_rect *pane, const char *title)
{
	vgactl_draw_text(demo->screen, pane->x, pane->y - 22, title, 0xffffff, VGACTL_NONE, NULL,
			 1);
	vgactl_draw_box(demo->screen, pane->x - 1, pane->y - 1, pane->width + 2, pane->height + 2,
			PAPER, 0x8090b0);
}

static void clip_to(struct demo *demo, const struct vgactl_rect *pane)
{
	vgactl_set_clip(demo->screen, pane->x, pane->y, pane->width, pane->height);
}

static void run(struct demo *demo)
{
	struct vgactl_rect left = { MARGIN, TITLE_HEIGHT, (demo->width - 3 * MARGIN) / 2,
				    demo->height - TITLE_HEIGHT - MARGIN };
	struct vgactl_rect right = left;

	right.x += left.width + MARGIN;
	do {
		if (demo->frame % FRAMES_A_PICTURE == 0) {
			vgactl_reset_clip(demo->screen);
			vgactl_clear(demo->screen, 0x1c2338);
			draw_pane(demo, &left, "Lines");
			draw_pane(demo, &right, "Shapes");
		}
		clip_to(demo, &left);
		for (int i = 0; i < LINES_A_FRAME; i++)
			draw_line(demo, &left);
		clip_to(demo, &right);
		draw_shape(demo, &right);
	} while (demo_frame(demo));
}

const struct demo_program demo_lines = {
	.name = "lines",
	.summary = "Random lines and shapes",
	.run = run,
};
