// SPDX-License-Identifier: MIT
/* The input is a map, a tileset and a template, parted by 0 bytes. It opens no files but fonts. */
#include <assert.h>
#include <string.h>

#include <vgactl.h>

/* An object may be anywhere, so the first few get views of their own. */
static void use_objects(const struct vgactl_map *map)
{
	const struct vgactl_map_info *info = vgactl_map_get_info(map);
	const struct vgactl_map_object *object = info->objects;

	for (int i = 0; object; object = object->next, i++) {
		vgactl_map_number(object->properties, object->name, 0);
		if (i >= 4)
			continue;
		vgactl_image_free(vgactl_map_render(map, object->x - 8, object->y - 8, 16, 16));
		/* A tile may be as large as the grid, which would take long. */
		if (info->tile_width * info->tile_height <= 64 * 64)
			vgactl_image_free(vgactl_map_tile_image(map, object->tile));
	}
}

static void use(struct vgactl_map *map, size_t seed)
{
	const struct vgactl_map_info *info = vgactl_map_get_info(map);

	for (int layer = 0; layer < info->layer_count; layer++) {
		vgactl_map_set_cell(map, layer, 1, 1, vgactl_map_cell_at(map, layer, 0, 0));
		vgactl_map_show_layer(map, layer, true);
	}
	vgactl_map_set_time(map, seed);
	use_objects(map);
	for (int far = 0; far < 2; far++) {
		struct vgactl_image *image = vgactl_map_render(
			map, far ? VGACTL_MAP_MAX_POSITION : info->bounds.x, -3, 16, 16);

		assert(image);
		vgactl_image_free(image);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct vgactl_image *image;
	struct vgactl_file files[] = {
		{ .name = "map" }, { .name = "set" }, { .name = "kind" }, { .name = "png" }
	};
	struct vgactl_map *map;

	if (!image) {
		image = vgactl_image_new(20, 20);
		memset(vgactl_image_pixels(image), 0xc0, sizeof(uint32_t[20][20]));
	}
	files[3].image = image;
	for (size_t i = 0, at = 0; i < 3; i++) {
		files[i].data = data + at;
		files[i].size = strnlen(files[i].data, size - at);
		at += files[i].size + (at + files[i].size < size);
	}
	map = vgactl_map_decode(files, 4);
	if (map)
		use(map, size);
	vgactl_map_free(map);
	return 0;
}
