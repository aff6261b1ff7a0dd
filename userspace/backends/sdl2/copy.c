// SPDX-License-Identifier: MIT
/* Copies of textures. Those that follow one another with the same texture become one mesh. */
#include "draw.h"

int copies_flush(struct renderer *data)
{
	struct mesh mesh = data->copies;

	data->copies.vertex_count = 0;
	mesh.triangle_count = mesh.vertex_count / 2;
	return mesh.vertex_count ? blend_mesh(data, &mesh) : 0;
}

/* Whether a copy can join those that wait. Only a change of colour may have come between them. */
static bool can_join(const struct renderer *data, const SDL_RenderCommand *command,
		     const SDL_Rect *source)
{
	const struct mesh *mesh = &data->copies;
	const SDL_RenderCommand *next;

	if (!mesh->vertex_count || mesh->vertex_count == SDL_arraysize(data->corners))
		return false;
	next = data->done->next;
	return (next == command ||
		(next->command == SDL_RENDERCMD_SETDRAWCOLOR && next->next == command)) &&
	       mesh->texture == command->data.draw.texture &&
	       mesh->blend == command->data.draw.blend &&
	       mesh->nearest == (mesh->texture->scaleMode == SDL_ScaleModeNearest) &&
	       mesh->source.x == source->x && mesh->source.y == source->y &&
	       mesh->source.w == source->w && mesh->source.h == source->h;
}

/*
 * @corners are in the viewport. They go clockwise round @part from its top left. @part lies in
 * @source, which is the rectangle of the texture that the filter keeps to.
 */
static inline int add_quad(SDL_Renderer *renderer, const SDL_RenderCommand *command,
			   const SDL_Rect *source, const SDL_FPoint *corners, SDL_FRect part)
{
	SDL_Texture *texture = command->data.draw.texture;
	const bool nearest = texture->scaleMode == SDL_ScaleModeNearest;
	const uint32_t color = color_of(command);
	struct renderer *data = renderer->driverdata;
	struct mesh *mesh = &data->copies;
	struct vgactl_vertex *vertices;
	float x, y, reach = 0;

	if (!can_join(data, command, source)) {
		if (!render_begin(renderer, command))
			return -1;
		mesh->texture = texture;
		mesh->source = *source;
		mesh->nearest = nearest;
		mesh->blend = command->data.draw.blend;
		mesh->far = false;
	}
	data->done = command;
	vertices = &data->corners[mesh->vertex_count];
	mesh->vertex_count += 4;

	x = data->viewport.x - 0.5f;
	y = data->viewport.y - 0.5f;
	part.x += nearest ? NEAREST_BIAS : 0;
	part.y += nearest ? NEAREST_BIAS : 0;
#pragma GCC unroll 4
	for (int i = 0; i < 4; i++) {
		vertices[i].x = corners[i].x + x;
		vertices[i].y = corners[i].y + y;
		vertices[i].u = i == 1 || i == 2 ? part.x + part.w : part.x;
		vertices[i].v = i < 2 ? part.y : part.y + part.h;
		vertices[i].color = color;
		reach += fabsf(vertices[i].x) + fabsf(vertices[i].y);
	}
	if (!(reach <= REACH))
		for (int i = 0; i < 4; i++)
			mesh->far |= is_far(&vertices[i]);
	return 0;
}

/* Whether the texture's pixels go to the target as they are, if that has their format. */
static bool is_plain(const SDL_RenderCommand *command, const struct texture *texture)
{
	SDL_BlendMode blend = command->data.draw.blend;

	return (blend == SDL_BLENDMODE_NONE ||
		(blend == SDL_BLENDMODE_BLEND && !texture->translucent)) &&
	       color_of(command) == 0xffffffff;
}

/* Cuts a copy down to what the core can reach, along one axis. */
static void cut(float *from, float *length, float *source_from, float *source_length)
{
	const float limit = REACH / 2, scale = *source_length / *length;
	float first = SDL_clamp(*from, -limit, limit),
	      end = SDL_clamp(*from + *length, -limit, limit);

	if (first == *from && end == *from + *length)
		return;
	*source_from = SDL_clamp((first - *from) * scale, 0, *source_length);
	*source_length = (end - first) * scale;
	*from = first;
	*length = end - first;
}

static int copy(SDL_Renderer *renderer, SDL_RenderCommand *command, SDL_Texture *texture,
		const SDL_Rect *source, const SDL_FRect *place)
{
	const struct texture *own = texture->driverdata;
	const SDL_Rect all = { 0, 0, texture->w, texture->h };
	SDL_FRect to = *place, part = { 0, 0, source->w, source->h };
	struct renderer *data = renderer->driverdata;

	/* With a texel for each pixel the filter reaches no others, so a sheet's copies can join. */
	if (to.w == part.w && to.h == part.h && fabsf(to.x) + fabsf(to.y) <= REACH &&
	    to.x == (int)to.x && to.y == (int)to.y) {
		if (is_plain(command, own) && !can_join(data, command, &all)) {
			if (!render_begin(renderer, command))
				return -1;
			if (texture->format == sdl_format(data->target))
				return checked(
					vgactl_copy(data->target, (int)to.x + data->viewport.x,
						    (int)to.y + data->viewport.y, own->surface,
						    source->x, source->y, source->w, source->h, 0));
		}
		part.x = source->x;
		part.y = source->y;
		source = &all;
	} else {
		cut(&to.x, &to.w, &part.x, &part.w);
		cut(&to.y, &to.h, &part.y, &part.h);
	}
	return add_quad(renderer, command, source,
			(SDL_FPoint[]){ { to.x, to.y },
					{ to.x + to.w, to.y },
					{ to.x + to.w, to.y + to.h },
					{ to.x, to.y + to.h } },
			part);
}

static int copy_turned(SDL_Renderer *renderer, SDL_RenderCommand *command, SDL_Texture *texture,
		       const SDL_Rect *source, const SDL_FRect *place, const double degrees,
		       const SDL_FPoint *center, const SDL_RendererFlip flip, float scale_x,
		       float scale_y)
{
	const double angle = degrees * (M_PI / 180);
	const float sine = degrees ? SDL_sin(angle) : 0, cosine = degrees ? SDL_cos(angle) : 1;
	SDL_FPoint corners[4];

	for (int i = 0; i < 4; i++) {
		bool right = (i == 1 || i == 2) != !!(flip & SDL_FLIP_HORIZONTAL);
		bool low = (i >= 2) != !!(flip & SDL_FLIP_VERTICAL);
		float x = (right ? place->w : 0) - center->x, y = (low ? place->h : 0) - center->y;

		corners[i].x = (place->x + center->x + x * cosine - y * sine) * scale_x;
		corners[i].y = (place->y + center->y + x * sine + y * cosine) * scale_y;
	}
	return add_quad(renderer, command, source, corners,
			(SDL_FRect){ 0, 0, source->w, source->h });
}

void copy_set_functions(SDL_Renderer *renderer)
{
	struct renderer *data = renderer->driverdata;

	for (size_t i = 0; i < SDL_arraysize(data->corner_indices); i++)
		data->corner_indices[i] = i / 6 * 4 + quad_indices[i % 6];
	data->copies.vertices = data->corners;
	data->copies.indices = data->corner_indices;
	renderer->QueueCopy = copy;
	renderer->QueueCopyEx = copy_turned;
}
