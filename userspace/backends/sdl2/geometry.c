// SPDX-License-Identifier: MIT
/* SDL_RenderGeometry(), whose arrays become libvgactl's vertices and indices. */
#include "draw.h"

static int make_room(void *array, size_t *room, size_t count, size_t size)
{
	void *larger;

	if (count <= *room)
		return 0;
	larger = count < SIZE_MAX / 2 / size ? SDL_realloc(*(void **)array, 2 * count * size) :
					       NULL;
	if (!larger)
		return SDL_OutOfMemory();
	*(void **)array = larger;
	*room = 2 * count;
	return 0;
}

/*
 * Copies the indices, less the lowest of them, which it returns. Toolkits pass all of their vertices
 * with each part of a frame, so only those that are used are worth converting.
 */
static uint32_t take_indices(struct renderer *data, struct mesh *mesh, const void *indices,
			     int size)
{
	const size_t count = 3 * mesh->triangle_count;
	uint32_t lowest = UINT32_MAX, highest = 0, *to = data->indices;

	for (size_t i = 0; i < count; i++) {
		to[i] = size == 2 ? ((const Uint16 *)indices)[i] :
			size == 4 ? ((const Uint32 *)indices)[i] :
				    ((const Uint8 *)indices)[i];
		lowest = SDL_min(lowest, to[i]);
		highest = SDL_max(highest, to[i]);
	}
	for (size_t i = 0; lowest && i < count; i++)
		to[i] -= lowest;
	mesh->indices = to;
	mesh->vertex_count = highest - lowest + 1;
	return lowest;
}

static const void *element(const void *array, size_t index, int stride)
{
	return (const char *)array + index * stride;
}

static int draw_geometry(SDL_Renderer *renderer, SDL_RenderCommand *command, SDL_Texture *texture,
			 const float *xy, int xy_stride, const SDL_Color *colors, int color_stride,
			 const float *uv, int uv_stride, int vertex_count, const void *indices,
			 int index_count, int index_size, float scale_x, float scale_y)
{
	struct renderer *data = render_begin(renderer, command);
	struct mesh mesh = {
		.texture = texture,
		.source = { 0, 0, texture ? texture->w : 0, texture ? texture->h : 0 },
		.nearest = texture && texture->scaleMode == SDL_ScaleModeNearest,
		.shaded = true,
		.blend = command->data.draw.blend,
	};
	const float bias = mesh.nearest ? NEAREST_BIAS : 0;
	size_t first = 0;

	if (!data)
		return -1;
	if (indices && index_count < 3)
		return 0;
	mesh.vertex_count = vertex_count;
	mesh.triangle_count = (indices ? index_count : vertex_count) / 3;
	if (indices) {
		if (make_room(&data->indices, &data->index_room, index_count, sizeof(uint32_t)))
			return -1;
		first = take_indices(data, &mesh, indices, index_size);
	}
	if (make_room(&data->vertices, &data->vertex_room, mesh.vertex_count,
		      sizeof(*mesh.vertices)))
		return -1;
	mesh.vertices = data->vertices;

	const float x = data->viewport.x - 0.5f, y = data->viewport.y - 0.5f;
	const float width = mesh.source.w, height = mesh.source.h;
	bool far = false;

	for (size_t i = 0; i < mesh.vertex_count; i++) {
		const float *at = element(xy, first + i, xy_stride);
		const SDL_Color *color = element(colors, first + i, color_stride);
		struct vgactl_vertex *vertex = &mesh.vertices[i];

		vertex->x = at[0] * scale_x + x;
		vertex->y = at[1] * scale_y + y;
		at = texture ? element(uv, first + i, uv_stride) : at;
		vertex->u = at[0] * width + bias;
		vertex->v = at[1] * height + bias;
		vertex->color = argb(color->r, color->g, color->b, color->a);
		far |= is_far(vertex);
	}
	mesh.far = far;
	return blend_mesh(data, &mesh);
}

void geometry_set_functions(SDL_Renderer *renderer)
{
	renderer->QueueGeometry = draw_geometry;
}
