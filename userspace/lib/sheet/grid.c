// SPDX-License-Identifier: MIT
/* Sheets whose frames are the cells of a grid. */
#include <string.h>

#include "sheet.h"

/* As in Tiled, the margin is not needed after the last cell, and part of a cell does not count. */
static int count_cells(int length, int cell, int margin, int spacing)
{
	return MAX(length - margin + spacing, 0) / (cell + spacing);
}

static int check_grid(const struct vgactl_grid *grid, struct vgactl_rect area, int width,
		      int height)
{
	static const uint32_t zeros[ARRAY_SIZE(grid->reserved)];

	if (memcmp(grid->reserved, zeros, sizeof(zeros)))
		return vgl_fail(EINVAL, "a grid's reserved members must be 0");
	if (MIN(grid->width, grid->height) < 1 ||
	    MAX(grid->width, grid->height) > VGACTL_SURFACE_MAX_SIZE)
		return vgl_fail(EINVAL, "a cell of %dx%d is not from 1 to %d each way", grid->width,
				grid->height, VGACTL_SURFACE_MAX_SIZE);
	if ((grid->margin_x | grid->margin_y | grid->spacing_x | grid->spacing_y) < 0 ||
	    MAX(MAX(grid->margin_x, grid->margin_y), MAX(grid->spacing_x, grid->spacing_y)) >
		    VGACTL_IMAGE_MAX_SIZE)
		return vgl_fail(EINVAL, "a grid's margin and spacing must be from 0 to %d",
				VGACTL_IMAGE_MAX_SIZE);
	if (!rect_is_inside(area, width, height))
		return vgl_fail(EINVAL,
				"the grid's area, %dx%d at %d,%d, is not inside the %dx%d image",
				area.width, area.height, area.x, area.y, width, height);
	return 0;
}

/* Gives the grid's area, and how many columns and rows it has. */
static int measure(const struct vgactl_grid *grid, int width, int height, struct vgactl_rect *area,
		   struct vgactl_point *count)
{
	*area = grid->area;
	if (!(area->x | area->y | area->width | area->height))
		*area = (struct vgactl_rect){ 0, 0, width, height };
	if (check_grid(grid, *area, width, height))
		return -1;
	count->x = count_cells(area->width, grid->width, grid->margin_x, grid->spacing_x);
	count->y = count_cells(area->height, grid->height, grid->margin_y, grid->spacing_y);
	if (count->x && count->y)
		return 0;
	return vgl_fail(EINVAL, "a cell of %dx%d is larger than the %dx%d pixels that it may use",
			grid->width, grid->height, MAX(area->width - grid->margin_x, 0),
			MAX(area->height - grid->margin_y, 0));
}

int vgactl_grid_count(const struct vgactl_grid *grid, int width, int height)
{
	struct vgactl_point count;
	struct vgactl_rect area;

	if (MIN(width, height) < 1 || MAX(width, height) > VGACTL_IMAGE_MAX_SIZE)
		return vgl_fail(EINVAL, "%dx%d is not the size of an image", width, height);
	return measure(grid, width, height, &area, &count) ?: count.x * count.y;
}

static int add_cells(struct vgactl_sheet *sheet, int width, int height)
{
	const struct vgactl_grid *grid = &sheet->grid;
	struct vgactl_point count;
	struct vgactl_rect area;

	if (measure(grid, width, height, &area, &count))
		return -1;
	for (int row = 0; row < count.y; row++) {
		for (int column = 0; column < count.x; column++) {
			struct vgactl_rect cell = {
				area.x + grid->margin_x + column * (grid->width + grid->spacing_x),
				area.y + grid->margin_y + row * (grid->height + grid->spacing_y),
				grid->width, grid->height
			};

			if (vgl_sheet_add_frame(sheet, "", cell, 0))
				return -1;
		}
	}
	return vgl_sheet_end_frames(sheet, 0);
}

struct vgactl_sheet *vgl_sheet_of_cells(const struct vgactl_grid *grid, int width, int height)
{
	struct vgactl_sheet *sheet = vgl_sheet_new(VGACTL_SHEET_GRID);

	if (!sheet)
		return NULL;
	sheet->grid = *grid;
	if (add_cells(sheet, width, height)) {
		vgactl_sheet_free(sheet);
		return NULL;
	}
	return sheet;
}

struct vgactl_sheet *vgactl_sheet_from_grid(const struct vgactl_image *image,
					    const struct vgactl_grid *grid)
{
	struct vgactl_sheet *sheet = vgl_sheet_of_cells(grid, image->width, image->height);

	if (!sheet)
		return NULL;
	if (MAX(image->width, image->height) <= VGACTL_SURFACE_MAX_SIZE ?
		    !(sheet->image = vgl_sheet_copy_image(image)) :
		    vgl_sheet_repack(sheet, image)) {
		vgactl_sheet_free(sheet);
		return NULL;
	}
	return sheet;
}
