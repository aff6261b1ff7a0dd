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

static bool same_image(struct vgactl_image *a, struct vgactl_image *b)
{
	return vgactl_image_width(a) == vgactl_image_width(b) && image_bytes(a) == image_bytes(b) &&
	       !memcmp(vgactl_image_pixels(a), vgactl_image_pixels(b), image_bytes(a));
}

/* Takes over the image, if there is one. */
static const struct cli_input *keep(struct cli *cli, struct vgactl_image *image,
				    const uint32_t *colors, int count)
{
	size_t size = sizeof(struct cli_input) + count * sizeof(*colors);
	struct cli_input *input = malloc(size);

	if (!input) {
		vgactl_image_free(image);
		cli_error(cli, "out of memory");
		return NULL;
	}
	*input = (struct cli_input){ .next = cli->inputs, .image = image, .count = count };
	for (int i = 0; i < count; i++)
		input->colors[i] = colors[i];
	cli->inputs = input;
	cli->input_bytes += size + (image ? image_bytes(image) : 0);
	return input;
}

static const struct cli_input *read_image(struct cli *cli, const char *path)
{
	struct vgactl_image *image = vgactl_image_load(path);

	if (!cli_check_pointer(cli, image))
		return NULL;
	/* Hundreds of sprites may be loaded from one large sheet. */
	for (const struct cli_input *input = cli->inputs; input; input = input->next) {
		if (input->image && same_image(input->image, image)) {
			vgactl_image_free(image);
			return input;
		}
	}
	return keep(cli, image, NULL, 0);
}

const struct cli_input *cli_read_image(struct cli *cli, const char *path)
{
	if (!cli->input)
		cli->input = read_image(cli, path);
	return cli->input;
}

const struct cli_input *cli_read_palette(struct cli *cli, const char *path)
{
	if (!cli->input) {
		uint32_t colors[VGACTL_PALETTE_SIZE];
		int count = vgactl_palette_load(path, colors);

		if (cli_check(cli, count))
			cli->input = keep(cli, NULL, colors, count);
	}
	return cli->input;
}

void cli_free_inputs(struct cli *cli)
{
	while (cli->inputs) {
		struct cli_input *input = cli->inputs;

		cli->inputs = input->next;
		vgactl_image_free(input->image);
		free(input);
	}
	cli->input = NULL;
	cli->input_bytes = 0;
}
