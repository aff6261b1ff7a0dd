// SPDX-License-Identifier: MIT
/* A tile layer's data, in each of its encodings. */
#include "file/unpack.h"
#include "loader.h"

enum encoding {
	ENCODING_CSV,
	ENCODING_BASE64
};
enum compression {
	COMPRESSION_NONE,
	COMPRESSION_ZLIB,
	COMPRESSION_GZIP,
	COMPRESSION_ZSTD
};

struct coding {
	enum encoding encoding;
	enum compression compression;
	bool may_stop_short; /* as XML that has an element for each cell may */
};

static const char *skip_blanks(const char *at)
{
	while (is_blank(*at))
		at++;
	return at;
}

/* Stops once the number is too large for a cell. */
static inline uint64_t read_digits(const char **at)
{
	uint64_t value = 0;

	while (**at >= '0' && **at <= '9' && value <= UINT32_MAX)
		value = value * 10 + (*(*at)++ - '0');
	return value;
}

static bool ends_cell(char c)
{
	return c == ',' || !c || is_blank(c);
}

/* Other programs write 1.0 or "1" in JSON, and Tiled reads both. */
static uint32_t read_odd_cell(struct loader *loader, const struct node *node, const char **next,
			      size_t index)
{
	const char *start = *next, *digits = start + (*start == '"'), *at = digits;
	uint64_t value = read_digits(&at);
	bool is_number = at > digits && value <= UINT32_MAX;

	if (*at == '.')
		at += 1 + strspn(at + 1, "0");
	at += digits > start && *at == '"';
	if (!is_number || !ends_cell(*at))
		vgl_refuse(loader, node, EINVAL, "cell %zu, '%.*s', is not a tile ID", index + 1,
			   (int)MIN(strcspn(start, "," BLANKS), 20), start);
	*next = at;
	return value;
}

/* Returns how many cells there are, and stores those that fit. */
static size_t read_csv(struct loader *loader, const struct node *node, uint32_t *cells, size_t room)
{
	size_t count = 0;

	for (const char *at = skip_blanks(node->text); *at; count++) {
		const char *start = at;
		uint64_t value = read_digits(&at);

		if (unlikely(at == start || value > UINT32_MAX || !ends_cell(*at))) {
			at = start;
			value = read_odd_cell(loader, node, &at, count);
		}
		if (count < room)
			cells[count] = value;
		at = skip_blanks(at);
		at = skip_blanks(at + (*at == ','));
	}
	return count;
}

static size_t read_binary(struct loader *loader, const struct node *node,
			  enum compression compression, uint32_t *cells, size_t room)
{
	size_t size, bytes = room * sizeof(*cells);
	const uint8_t *data = vgl_get_base64(loader, node, &size);
	int got = size;

	if (compression == COMPRESSION_NONE)
		memcpy(cells, data, MIN(size, bytes));
	else if (compression == COMPRESSION_ZSTD)
		got = vgl_unzstd(data, size, cells, bytes);
	else
		got = vgl_inflate(data, size, cells, bytes);
	if (got < 0 && errno == EFBIG)
		vgl_refuse(loader, node, EINVAL, "the data has more than the %zu cells that fit",
			   room);
	if (got < 0)
		vgl_give_up(loader, node);
	if (got % sizeof(*cells))
		vgl_refuse(loader, node, EINVAL, "the data ends in the middle of a cell");

	for (size_t i = 0; i < MIN(room, got / sizeof(*cells)); i++)
		cells[i] = load_le32((const uint8_t *)&cells[i]);
	return got / sizeof(*cells);
}

static void decode(struct loader *loader, const struct node *node, const struct coding *coding,
		   uint32_t *cells, const struct vgactl_rect *size)
{
	size_t room = (size_t)size->width * size->height;
	size_t count = coding->encoding == ENCODING_CSV ?
			       read_csv(loader, node, cells, room) :
			       read_binary(loader, node, coding->compression, cells, room);

	if (count > room || (count < room && !coding->may_stop_short))
		vgl_refuse(loader, node, EINVAL, "the data has %zu cells, but %dx%d needs %zu",
			   count, size->width, size->height, room);
}

/* The cells that a layer or a chunk says that it has. Those of a chunk count from its layer's. */
static struct vgactl_rect read_extent(struct loader *loader, const struct node *node)
{
	int columns = VGACTL_MAP_MAX_POSITION / loader->map->info.tile_width;
	int rows = VGACTL_MAP_MAX_POSITION / loader->map->info.tile_height;
	bool is_chunk = !is_named(node, "layer");
	const struct node *layer = is_chunk ? node->parent->parent : node;
	int x = vgl_get_int(loader, layer, "x", -columns, columns, 0);
	int y = vgl_get_int(loader, layer, "y", -rows, rows, 0);
	struct vgactl_rect extent;

	extent.x = x + vgl_get_int(loader, node, is_chunk ? "x" : "startx", -columns - x,
				   columns - x, 0);
	extent.y = y + vgl_get_int(loader, node, is_chunk ? "y" : "starty", -rows - y, rows - y, 0);
	extent.width = vgl_get_int(loader, node, "width", 0, columns - extent.x, REQUIRED);
	extent.height = vgl_get_int(loader, node, "height", 0, rows - extent.y, REQUIRED);
	return extent;
}

static void include(struct vgactl_rect *whole, struct vgactl_rect part)
{
	int right = MAX(whole->x + whole->width, part.x + part.width);
	int bottom = MAX(whole->y + whole->height, part.y + part.height);

	if (!part.width || !part.height)
		return;
	if (!whole->width || !whole->height) {
		*whole = part;
		return;
	}
	whole->x = MIN(whole->x, part.x);
	whole->y = MIN(whole->y, part.y);
	whole->width = right - whole->x;
	whole->height = bottom - whole->y;
}

static void allocate(struct loader *loader, const struct node *node, struct layer *layer)
{
	const struct vgactl_rect *extent = &layer->info.cells;
	uint64_t count = (uint64_t)extent->width * extent->height;

	loader->cells += count;
	if (loader->cells > VGACTL_MAP_MAX_CELLS)
		vgl_refuse(loader, node, EFBIG,
			   "its %dx%d cells are over the limit of %d for all layers together",
			   extent->width, extent->height, VGACTL_MAP_MAX_CELLS);
	layer->cells = vgl_keep(loader, node, count, sizeof(*layer->cells));
	layer->zones = vgl_keep(loader, node, vgl_zone_count(layer), sizeof(*layer->zones));
}

static void read_chunk(struct loader *loader, const struct node *node, const struct coding *coding,
		       struct layer *layer)
{
	const struct vgactl_rect *whole = &layer->info.cells, part = read_extent(loader, node);
	uint32_t *cells;

	if (!part.width || !part.height)
		return;
	cells = vgl_scratch(loader, node, part.width * part.height, sizeof(*cells));
	decode(loader, node, coding, cells, &part);
	for (int y = 0; y < part.height; y++)
		memcpy(&layer->cells[(part.y - whole->y + y) * whole->width + (part.x - whole->x)],
		       &cells[y * part.width], part.width * sizeof(*cells));
}

static void read_chunks(struct loader *loader, const struct node *data, const struct coding *coding,
			struct layer *layer)
{
	for_each_child(chunk, data)
		include(&layer->info.cells, read_extent(loader, chunk));
	allocate(loader, data, layer);
	for_each_child(chunk, data)
		read_chunk(loader, chunk, coding, layer);
}

static void admit_tiles(struct loader *loader, const struct node *node, struct layer *layer)
{
	const struct vgactl_rect *extent = &layer->info.cells;
	uint32_t previous = 0;
	bool warned = false;

	for (int i = 0; i < extent->width * extent->height; i++) {
		uint32_t cell = layer->cells[i];
		const struct tile *tile;

		if (!VGACTL_TILE_ID(cell))
			layer->cells[i] = 0;
		if (!VGACTL_TILE_ID(cell) || cell == previous)
			continue;
		previous = cell;
		tile = vgl_map_tile(loader->map, cell);
		if (unlikely(!tile || tile->lack) && layer->shown)
			vgl_need_picture(loader, cell);
		if (tile && vgl_layer_admit(loader->map, layer, tile, cell))
			vgl_give_up(loader, node);
		if (!tile && !warned)
			vgl_warn(
				loader, node,
				"tiles that no tileset has are not drawn, such as %u in cell %d,%d",
				VGACTL_TILE_ID(cell), extent->x + i % extent->width,
				extent->y + i / extent->width);
		warned |= !tile;
	}
}

static struct coding read_coding(struct loader *loader, const struct node *data)
{
	static const char *const encodings[] = { "csv", "base64", NULL };
	static const char *const compressions[] = { "none", "zlib", "gzip", "zstd", NULL };
	struct coding coding;

	coding.encoding = vgl_get_choice(loader, data, "encoding", encodings);
	coding.compression = vgl_get_choice(loader, data, "compression", compressions);
	coding.may_stop_short = !vgl_node_get(data, "encoding");
	return coding;
}

void vgl_read_cells(struct loader *loader, const struct node *node, struct layer *layer)
{
	const struct node *data = vgl_node_child(node, "data");
	const struct vgactl_rect *extent = &layer->info.cells;
	const struct coding coding = read_coding(loader, data);
	struct vgactl_map_info *map = &loader->map->info;
	bool is_empty = !data || !*skip_blanks(data->text);

	if (data && (data->children || (loader->infinite && is_empty))) {
		read_chunks(loader, data, &coding, layer);
	} else {
		layer->info.cells = read_extent(loader, node);
		allocate(loader, node, layer);
		if (!is_empty || vgl_node_get(data, "whole"))
			decode(loader, data, &coding, layer->cells, extent);
	}
	admit_tiles(loader, node, layer);
	vgl_note_all_overhangs(loader->map, layer);

	if (loader->infinite)
		include(&map->bounds, (struct vgactl_rect){ extent->x * map->tile_width,
							    extent->y * map->tile_height,
							    extent->width * map->tile_width,
							    extent->height * map->tile_height });
}
