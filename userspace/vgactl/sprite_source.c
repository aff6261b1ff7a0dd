// SPDX-License-Identifier: MIT
/* Reads, checks, applies and prints the options that choose a part of a sprite's image. */
#include <string.h>

#include "cmd_sprite.h"

struct vgactl_rect sprite_parse_rect(struct cli *cli, const char *name, int least_size)
{
	const char *text = cli_option(cli, name);
	int n[4];

	cli_numbers(cli, text, "X,Y,W,H", INT32_MIN, INT32_MAX, n);
	if (n[2] < least_size || n[3] < least_size)
		cli_usage_error(cli, "%s %s: W and H must be at least %d", name, text, least_size);
	return (struct vgactl_rect){ n[0], n[1], n[2], n[3] };
}

/* One number stands for both. */
static void parse_gap(struct cli *cli, const char *name, int32_t *x, int32_t *y)
{
	const char *text = sprite_value(cli, name) ?: "0";
	int n[2];

	if (strchr(text, ','))
		cli_numbers(cli, text, "X,Y", 0, VGACTL_IMAGE_MAX_SIZE, n);
	else
		n[0] = n[1] = cli_int(cli, text, name, 0, VGACTL_IMAGE_MAX_SIZE);
	*x = n[0];
	*y = n[1];
}

static bool is_number(const char *text)
{
	text += *text == '-' || *text == '+';
	return *text && !text[strspn(text, "0123456789")];
}

void sprite_source_parse(struct cli *cli, struct sprite_source *new)
{
	const char *frame = sprite_value(cli, "--frame"), *time = sprite_value(cli, "--time");
	struct vgactl_grid *grid = &new->grid;
	int cell[2] = { 0, 0 };

	*new = (struct sprite_source){ .animation = sprite_value(cli, "--animation") };
	if (sprite_value(cli, "--grid"))
		cli_numbers(cli, cli_option(cli, "--grid"), "WxH", 1, VGACTL_SURFACE_MAX_SIZE,
			    cell);
	grid->width = cell[0];
	grid->height = cell[1];
	parse_gap(cli, "--margin", &grid->margin_x, &grid->margin_y);
	parse_gap(cli, "--spacing", &grid->spacing_x, &grid->spacing_y);
	if (sprite_value(cli, "--src"))
		grid->area = sprite_parse_rect(cli, "--src", 1);

	/* Frames are often called 0001 and so on, so such a number is tried as a name first. */
	if (frame && (!is_number(frame) || (frame[0] == '0' && frame[1])))
		new->frame_name = frame;
	if (frame && is_number(frame))
		new->frame = cli_int(cli, frame, "--frame", 0, INT32_MAX);
	new->time = cli_int(cli, time ?: "0", "--time", 0, INT32_MAX);
	new->timed = new->animation || time;

	if (frame && new->timed)
		cli_usage_error(cli, "--frame cannot go with --animation or --time");
	if (grid->area.width && !grid->width && (frame || new->timed))
		cli_usage_error(cli, "--src can go with a frame only if --grid divides it");
}

static bool has_gaps(const struct vgactl_grid *grid)
{
	return grid->margin_x || grid->margin_y || grid->spacing_x || grid->spacing_y;
}

static bool is_plain(const struct vgactl_grid *grid)
{
	return !has_gaps(grid) && !grid->area.width;
}

/* Sets new->frame to one of @count, which are those of @sheet if there is one. */
static bool choose_frame(struct cli *cli, struct sprite_source *new,
			 const struct vgactl_sheet *sheet, int count)
{
	int found;

	if (!sheet && new->timed) {
		cli_error(cli, "--animation and --time need an atlas or an animated GIF");
	} else if (new->timed) {
		found = vgactl_sheet_find_animation(sheet, new->animation);
		new->frame = found < 0 ? -1 : vgactl_sheet_frame_at(sheet, found, new->time);
		return cli_check(cli, new->frame);
	} else if (new->frame_name) {
		found = sheet ? vgactl_sheet_find_frame(sheet, new->frame_name) : -1;
		if (found >= 0)
			new->frame = found;
		else if (!is_number(new->frame_name) && sheet)
			cli_error(cli, "--frame: %s", vgactl_error());
		else if (!is_number(new->frame_name))
			cli_usage_error(
				cli, "--frame: '%s' is not a whole number, and cells have no names",
				new->frame_name);
	}
	if (new->frame >= count)
		cli_error(cli, "--frame %d: there are frames 0 to %d", new->frame, count - 1);
	return !cli->status;
}

/* For a rectangle or a grid, in an image of this size. */
static bool check_part(struct cli *cli, struct sprite_source *new, int width, int height)
{
	const struct vgactl_rect *area = &new->grid.area;
	int count;

	if (area->x < 0 || area->y < 0 || area->width > width - area->x ||
	    area->height > height - area->y) {
		cli_error(cli, "--src %s is not inside the %dx%d image", cli_option(cli, "--src"),
			  width, height);
		return false;
	}
	if (!new->grid.width) {
		if (has_gaps(&new->grid))
			cli_usage_error(cli, "--margin and --spacing need --grid");
		return !cli->status;
	}
	count = vgactl_grid_count(&new->grid, width, height);
	if (count < 0)
		cli_error(cli, "--grid: %s", vgactl_error());
	else if (count > VGACTL_SHEET_MAX_FRAMES && !is_plain(&new->grid))
		cli_error(cli, "--grid: %d cells are over a sheet's limit of %d frames", count,
			  VGACTL_SHEET_MAX_FRAMES);
	return !cli->status && choose_frame(cli, new, NULL, count);
}

static int apply_part(struct vgactl *vga, int slot, const struct sprite_source *new, int width,
		      int height)
{
	const struct vgactl_rect *area = &new->grid.area;

	if (new->grid.width)
		return vgactl_sprite_set_cells(vga, slot, &new->grid, new->frame);
	return vgactl_sprite_set_source(vga, slot, area->x, area->y, area->width ?: width,
					area->height ?: height);
}

/* Returns the first option that @value gives for dividing an image, or NULL. */
static const char *dividing_option(const struct cli *cli,
				   const char *(*value)(const struct cli *cli, const char *name))
{
	static const char *const names[] = { "--src", "--grid", "--margin", "--spacing" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (value(cli, names[i]))
			return names[i];
	return NULL;
}

static int load_sheet(struct vgactl *vga, int slot, const struct vgactl_sheet *sheet, int frame,
		      enum vgactl_format format, vgactl_color key)
{
	if (!sheet || vgactl_sprite_set_sheet(vga, slot, sheet, format, key))
		return -1;
	return vgactl_sprite_set_frame(vga, slot, frame);
}

static bool load_still(struct cli *cli, int slot, const struct vgactl_image *image,
		       struct sprite_source *new, enum vgactl_format format, vgactl_color key)
{
	int width = vgactl_image_width(image), height = vgactl_image_height(image);
	bool fits = width <= VGACTL_SURFACE_MAX_SIZE && height <= VGACTL_SURFACE_MAX_SIZE;
	struct vgactl_sheet *sheet;

	if (!new->grid.width && (new->frame || new->frame_name || new->timed))
		cli_usage_error(cli, "%s is one picture, so a frame needs --grid", cli->argv[1]);
	if (!new->grid.width && !fits)
		cli_error(
			cli,
			"%s: %dx%d is over the limit of %d a side for a sprite: divide it with --grid, or scale it down",
			cli->argv[1], width, height, VGACTL_SURFACE_MAX_SIZE);
	if (!check_part(cli, new, width, height))
		return false;
	if (!new->grid.width || (fits && is_plain(&new->grid)))
		return cli_check(cli, vgactl_sprite_set_image(cli->vga, slot, image, format, key) ?:
					      apply_part(cli->vga, slot, new, width, height));

	sheet = vgactl_sheet_from_grid(image, &new->grid);
	cli_check(cli, load_sheet(cli->vga, slot, sheet, new->frame, format, key));
	vgactl_sheet_free(sheet);
	return !cli->status;
}

bool sprite_source_load(struct cli *cli, int slot, const struct vgactl_sheet *sheet,
			struct sprite_source *new, enum vgactl_format format, vgactl_color key)
{
	const char *option = dividing_option(cli, sprite_value);
	struct vgactl_sheet_info info;

	vgactl_sheet_get_info(sheet, &info);
	if (info.kind == VGACTL_SHEET_STILL)
		return load_still(cli, slot, info.image, new, format, key);
	if (option) {
		cli_error(cli, "%s has frames of its own, so %s does not apply: use --frame alone",
			  cli->argv[1], option);
		return false;
	}
	return choose_frame(cli, new, sheet, info.frame_count) &&
	       cli_check(cli, load_sheet(cli->vga, slot, sheet, new->frame, format, key));
}

/* Describes a sprite's frames as a sheet, which a plain grid lacks. Without any, all is 0. */
static const struct vgactl_sheet *describe(struct vgactl *vga, int slot,
					   const struct vgactl_sprite_info *sprite,
					   struct vgactl_sheet_info *info)
{
	const struct vgactl_sheet *sheet = sprite->frame < 0 ? NULL :
							       vgactl_sprite_get_sheet(vga, slot);

	*info = (struct vgactl_sheet_info){ 0 };
	if (sheet) {
		vgactl_sheet_get_info(sheet, info);
	} else if (sprite->frame >= 0) {
		info->kind = VGACTL_SHEET_GRID;
		info->grid.width = sprite->source.width;
		info->grid.height = sprite->source.height;
	}
	return sheet;
}

/* What is not named of a grid stays. A rectangle alone, or `--grid none`, takes all of it away. */
static void inherit(const struct cli *cli, struct sprite_source *new, const struct vgactl_grid *old,
		    int old_frame)
{
	bool framed = cli_option(cli, "--frame") || new->timed;
	struct vgactl_grid *grid = &new->grid;

	if (!grid->width && (cli_option(cli, "--grid") ||
			     (cli_option(cli, "--src") && !sprite_value(cli, "--frame"))))
		return;
	if (!grid->width) {
		grid->width = old->width;
		grid->height = old->height;
		new->frame = framed || old_frame < 0 ? new->frame : old_frame;
	}
	if (!cli_option(cli, "--src"))
		grid->area = old->area;
	if (!cli_option(cli, "--margin")) {
		grid->margin_x = old->margin_x;
		grid->margin_y = old->margin_y;
	}
	if (!cli_option(cli, "--spacing")) {
		grid->spacing_x = old->spacing_x;
		grid->spacing_y = old->spacing_y;
	}
}

bool sprite_source_check(struct cli *cli, int slot, struct sprite_source *new,
			 const struct vgactl_sprite_info *old)
{
	const char *option = dividing_option(cli, cli_option);
	const struct vgactl_sheet *sheet;
	struct vgactl_sheet_info info;

	if (cli->status || (!option && !cli_option(cli, "--frame") && !new->timed))
		return !cli->status;
	sheet = describe(cli->vga, slot, old, &info);
	inherit(cli, new, &info.grid, old->frame);

	if (sheet &&
	    (!option || (info.grid.width && !memcmp(&new->grid, &info.grid, sizeof(info.grid))))) {
		new->change = SPRITE_NEW_FRAME;
		return choose_frame(cli, new, info.kind == VGACTL_SHEET_GRID ? NULL : sheet,
				    info.frame_count);
	}
	if (info.repacked || info.kind > VGACTL_SHEET_GRID)
		cli_error(cli, "%s: sprite %d keeps only the frames of its file: load that again",
			  option, slot);
	else if (!new->grid.width && (sprite_value(cli, "--frame") || new->timed))
		cli_error(cli, "a frame needs a grid, and the sprite has none: add --grid WxH");
	else if (!new->grid.width && has_gaps(&new->grid))
		cli_error(cli, "--margin and --spacing need a grid: add --grid WxH");
	if (new->grid.width || cli_option(cli, "--grid") || cli_option(cli, "--src"))
		new->change = SPRITE_NEW_PART;
	return check_part(cli, new, old->image_width, old->image_height);
}

void sprite_source_apply(struct cli *cli, int slot, const struct sprite_source *new,
			 const struct vgactl_sprite_info *old)
{
	if (new->change == SPRITE_NEW_FRAME)
		cli_check(cli, vgactl_sprite_set_frame(cli->vga, slot, new->frame));
	else if (new->change == SPRITE_NEW_PART)
		cli_check(cli,
			  apply_part(cli->vga, slot, new, old->image_width, old->image_height));
}

void sprite_print_rect(const char *name, const struct vgactl_rect *rect, bool json)
{
	if (rect)
		printf(json ? ", \"%s\": [%d, %d, %d, %d]" : " --%s %d,%d,%d,%d", name, rect->x,
		       rect->y, rect->width, rect->height);
	else if (json)
		printf(", \"%s\": null", name);
}

static void print_gap(const char *name, int x, int y, bool json)
{
	if (x || y)
		printf(json   ? ", \"%s\": [%d, %d]" :
		       x == y ? " --%s %d" :
				" --%s %d,%d",
		       name, x, y);
}

void sprite_source_print(struct vgactl *vga, int slot, const struct vgactl_sprite_info *sprite,
			 bool json)
{
	struct vgactl_sheet_info info;
	const struct vgactl_sheet *sheet = describe(vga, slot, sprite, &info);
	const struct vgactl_rect *source = &sprite->source;
	const struct vgactl_grid *grid = &info.grid;
	struct vgactl_sheet_frame frame;

	if (json || (sprite->frame < 0 && (source->width != sprite->image_width ||
					   source->height != sprite->image_height)))
		sprite_print_rect("src", source, json);
	if (grid->area.width)
		sprite_print_rect(json ? "area" : "src", &grid->area, json);
	if (grid->width && !json)
		printf(" --grid %dx%d", grid->width, grid->height);
	print_gap("margin", grid->margin_x, grid->margin_y, json);
	print_gap("spacing", grid->spacing_x, grid->spacing_y, json);
	if (sprite->frame >= 0)
		printf(json ? ", \"frame\": %d" : " --frame %d", sprite->frame);
	else if (json)
		fputs(", \"frame\": null", stdout);
	if (json && sheet && !vgactl_sheet_get_frame(sheet, sprite->frame, &frame) && *frame.name) {
		fputs(", \"frame_name\": ", stdout);
		cli_print_json_string(frame.name);
	}
}
