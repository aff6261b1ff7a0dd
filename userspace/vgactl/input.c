// SPDX-License-Identifier: MIT
/*
 * The files of sprite and palette commands. A script may run such a line again, when its file has
 * changed or its pipe is empty, so what was decoded is kept until the line is committed.
 */
#include <stdlib.h>
#include <string.h>

#include "cli.h"

static size_t image_bytes(const struct vgactl_image *image)
{
	return sizeof(uint32_t) * vgactl_image_width(image) * vgactl_image_height(image);
}

static bool same_indexes(struct vgactl_image *a, struct vgactl_image *b)
{
	const uint8_t *x = vgactl_image_indexes(a), *y = vgactl_image_indexes(b);
	size_t count = (size_t)vgactl_image_width(a) * vgactl_image_height(a);

	return x && y ? !memcmp(x, y, count) : x == y;
}

static bool same_palette(const struct vgactl_image *a, const struct vgactl_image *b)
{
	uint32_t x[VGACTL_PALETTE_SIZE], y[VGACTL_PALETTE_SIZE];
	int count = vgactl_image_get_palette(a, x);

	return count == vgactl_image_get_palette(b, y) && !memcmp(x, y, count * sizeof(*x));
}

static bool same_image(struct vgactl_image *a, struct vgactl_image *b)
{
	return vgactl_image_width(a) == vgactl_image_width(b) && image_bytes(a) == image_bytes(b) &&
	       !memcmp(vgactl_image_pixels(a), vgactl_image_pixels(b), image_bytes(a)) &&
	       same_indexes(a, b) && same_palette(a, b);
}

static bool same_frame(const struct vgactl_sheet *a, const struct vgactl_sheet *b, int number)
{
	struct vgactl_sheet_frame x, y;

	return !vgactl_sheet_get_frame(a, number, &x) && !vgactl_sheet_get_frame(b, number, &y) &&
	       !strcmp(x.name, y.name) && x.duration == y.duration &&
	       !memcmp(&x.source, &y.source, sizeof(x.source));
}

static bool same_animation(const struct vgactl_sheet *a, const struct vgactl_sheet *b, int number)
{
	struct vgactl_sheet_animation x, y;

	return !vgactl_sheet_get_animation(a, number, &x) &&
	       !vgactl_sheet_get_animation(b, number, &y) && !strcmp(x.name, y.name) &&
	       x.ping_pong == y.ping_pong && x.repeat == y.repeat &&
	       x.frame_count == y.frame_count &&
	       !memcmp(x.frames, y.frames, x.frame_count * sizeof(*x.frames));
}

static bool same_sheet(const struct vgactl_sheet *a, const struct vgactl_sheet *b)
{
	struct vgactl_sheet_info x, y;
	bool same;

	vgactl_sheet_get_info(a, &x);
	vgactl_sheet_get_info(b, &y);
	same = x.kind == y.kind && x.frame_count == y.frame_count &&
	       x.animation_count == y.animation_count && same_image(x.image, y.image);
	for (int i = 0; same && i < x.frame_count; i++)
		same = same_frame(a, b, i);
	for (int i = 0; same && i < x.animation_count; i++)
		same = same_animation(a, b, i);
	return same;
}

static size_t sheet_bytes(const struct vgactl_sheet *sheet)
{
	struct vgactl_sheet_info info;

	vgactl_sheet_get_info(sheet, &info);
	return image_bytes(info.image);
}

/* Takes over the sheet, if there is one. */
static const struct cli_input *keep(struct cli *cli, struct vgactl_sheet *sheet,
				    const uint32_t *colors, int count)
{
	size_t size = sizeof(struct cli_input) + count * sizeof(*colors);
	struct cli_input *input = malloc(size);

	if (!input) {
		vgactl_sheet_free(sheet);
		cli_error(cli, "out of memory");
		return NULL;
	}
	*input = (struct cli_input){ .next = cli->inputs, .sheet = sheet, .count = count };
	for (int i = 0; i < count; i++)
		input->colors[i] = colors[i];
	cli->inputs = input;
	cli->input_bytes += size + (sheet ? sheet_bytes(sheet) : 0);
	return input;
}

static const struct cli_input *read_sheet(struct cli *cli, const char *path)
{
	struct vgactl_sheet *sheet = vgactl_sheet_load(path);

	if (!cli_check_pointer(cli, sheet))
		return NULL;
	/* Hundreds of sprites may be loaded from one large sheet. */
	for (const struct cli_input *input = cli->inputs; input; input = input->next) {
		if (input->sheet && same_sheet(input->sheet, sheet)) {
			vgactl_sheet_free(sheet);
			return input;
		}
	}
	return keep(cli, sheet, NULL, 0);
}

const struct cli_input *cli_read_sheet(struct cli *cli, const char *path)
{
	if (!cli->input)
		cli->input = read_sheet(cli, path);
	return cli->input;
}

const struct cli_input *cli_keep_palette(struct cli *cli, const uint32_t *colors, int count)
{
	cli->input = keep(cli, NULL, colors, count);
	return cli->input;
}

const struct cli_input *cli_read_palette(struct cli *cli, const char *path)
{
	if (!cli->input) {
		uint32_t colors[VGACTL_PALETTE_SIZE];
		int count = vgactl_palette_load(path, colors);

		if (cli_check(cli, count))
			cli_keep_palette(cli, colors, count);
	}
	return cli->input;
}

void cli_free_inputs(struct cli *cli)
{
	while (cli->inputs) {
		struct cli_input *input = cli->inputs;

		cli->inputs = input->next;
		vgactl_sheet_free(input->sheet);
		free(input);
	}
	cli->input = NULL;
	cli->input_bytes = 0;
}
