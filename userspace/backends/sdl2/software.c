// SPDX-License-Identifier: MIT
/*
 * Draws triangles on the CPU with any of SDL's blend modes, on copies in ordinary memory. They cover
 * the pixels that the core would, so the two can share a mesh. SDL's own software renderer could
 * not: it rounds corners to whole pixels, does not filter triangles, and has no custom modes.
 */
#include "render.h"

#define SUBPIXELS 16
#define ALPHA 3

/* Blue, green, red and alpha, from 0 to 1 */
struct color {
	float channel[4];
};

/* A copy of a part of a surface, as ARGB8888 */
struct copy {
	SDL_Rect rect;
	uint32_t *pixels;
};

/* How one channel is blended */
struct equation {
	SDL_BlendFactor source, target;
	SDL_BlendOperation operation;
};

struct job {
	struct copy target, texture;
	SDL_Point origin; /* of the texture's copy, in the mesh's source */
	struct equation equations[2]; /* for the colours, and for alpha */
	bool nearest;
};

static void read_equations(SDL_BlendMode blend, struct equation *equations)
{
	equations[0] = (struct equation){ SDL_GetBlendModeSrcColorFactor(blend),
					  SDL_GetBlendModeDstColorFactor(blend),
					  SDL_GetBlendModeColorOperation(blend) };
	equations[1] = (struct equation){ SDL_GetBlendModeSrcAlphaFactor(blend),
					  SDL_GetBlendModeDstAlphaFactor(blend),
					  SDL_GetBlendModeAlphaOperation(blend) };
}

static bool is_factor(SDL_BlendFactor factor)
{
	return factor >= SDL_BLENDFACTOR_ZERO && factor <= SDL_BLENDFACTOR_ONE_MINUS_DST_ALPHA;
}

bool software_has_blend(SDL_BlendMode blend)
{
	struct equation equations[2];

	read_equations(blend, equations);
	for (int i = 0; i < 2; i++)
		if (!is_factor(equations[i].source) || !is_factor(equations[i].target) ||
		    equations[i].operation < SDL_BLENDOPERATION_ADD ||
		    equations[i].operation > SDL_BLENDOPERATION_MAXIMUM)
			return false;
	return true;
}

/* SDL numbers its factors in pairs, of which the second is one minus the first. */
static float factor_of(SDL_BlendFactor factor, const struct color *source,
		       const struct color *target, int i)
{
	const float firsts[] = { 0, source->channel[i], source->channel[ALPHA], target->channel[i],
				 target->channel[ALPHA] };
	int index = factor - SDL_BLENDFACTOR_ZERO;

	return index % 2 ? 1 - firsts[index / 2] : firsts[index / 2];
}

static float blend_channel(const struct equation *equation, const struct color *source,
			   const struct color *target, int i)
{
	float new = source->channel[i] * factor_of(equation->source, source, target, i);
	float old = target->channel[i] * factor_of(equation->target, source, target, i);

	switch (equation->operation) {
	case SDL_BLENDOPERATION_SUBTRACT:
		return new - old;
	case SDL_BLENDOPERATION_REV_SUBTRACT:
		return old - new;
	case SDL_BLENDOPERATION_MINIMUM:
		return SDL_min(source->channel[i], target->channel[i]);
	case SDL_BLENDOPERATION_MAXIMUM:
		return SDL_max(source->channel[i], target->channel[i]);
	default:
		return new + old;
	}
}

static void add_share(struct color *sum, uint32_t pixel, float share)
{
	for (int i = 0; i < 4; i++)
		sum->channel[i] += (pixel >> 8 * i & 255) * (share / 255);
}

static uint32_t texel(const struct copy *texture, int x, int y)
{
	return texture->pixels[SDL_clamp(y, 0, texture->rect.h - 1) * texture->rect.w +
			       SDL_clamp(x, 0, texture->rect.w - 1)];
}

/* @u and @v are not negative, but for rounding. */
static struct color sample(const struct job *job, float u, float v)
{
	int x = u + 0.5f, y = v + 0.5f;
	float right = u + 0.5f - x, down = v + 0.5f - y;
	struct color color = { 0 };

	if (job->nearest) {
		add_share(&color, texel(&job->texture, u, v), 1);
		return color;
	}
	add_share(&color, texel(&job->texture, x - 1, y - 1), (1 - right) * (1 - down));
	add_share(&color, texel(&job->texture, x, y - 1), right * (1 - down));
	add_share(&color, texel(&job->texture, x - 1, y), (1 - right) * down);
	add_share(&color, texel(&job->texture, x, y), right * down);
	return color;
}

static void draw_pixel(const struct job *job, const struct vgactl_vertex *const *corners,
		       const float *shares, uint32_t *pixel)
{
	struct color source = { 0 }, target = { 0 };
	float u = 0, v = 0;

	for (int i = 0; i < 3; i++) {
		add_share(&source, corners[i]->color, shares[i]);
		u += corners[i]->u * shares[i];
		v += corners[i]->v * shares[i];
	}
	if (job->texture.pixels) {
		struct color sampled = sample(job, u - job->origin.x, v - job->origin.y);

		for (int i = 0; i < 4; i++)
			source.channel[i] *= sampled.channel[i];
	}
	add_share(&target, *pixel, 1);
	*pixel = 0;
	for (int i = 0; i < 4; i++) {
		float result = blend_channel(&job->equations[i == ALPHA], &source, &target, i);

		*pixel |= (uint32_t)(SDL_clamp(result, 0, 1) * 255 + 0.5f) << 8 * i;
	}
}

/* The pixels of @clip that some of the mesh's corners enclose. A corner may not be a number. */
static SDL_Rect bounds(const struct mesh *mesh, size_t first, size_t count, const SDL_Rect *clip)
{
	float left = INFINITY, top = INFINITY, right = -INFINITY, bottom = -INFINITY;

	for (size_t i = first; i < first + count; i++) {
		left = fminf(left, mesh_corner(mesh, i)->x);
		top = fminf(top, mesh_corner(mesh, i)->y);
		right = fmaxf(right, mesh_corner(mesh, i)->x);
		bottom = fmaxf(bottom, mesh_corner(mesh, i)->y);
	}
	left = fmaxf(floorf(left), clip->x);
	top = fmaxf(floorf(top), clip->y);
	right = fminf(floorf(right) + 1, clip->x + clip->w);
	bottom = fminf(floorf(bottom) + 1, clip->y + clip->h);
	if (left >= right || top >= bottom)
		return (SDL_Rect){ 0 };
	return (SDL_Rect){ left, top, right - left, bottom - top };
}

/* Zero on the edge, and the triangle's doubled area at the corner that faces it */
struct edge {
	double x, y, dx, dy;
};

static double edge_at(const struct edge *edge, double x, double y)
{
	return edge->dx * (y - edge->y) - edge->dy * (x - edge->x);
}

static void draw_triangle(const struct job *job, const struct mesh *mesh, size_t first)
{
	const SDL_Rect *all = &job->target.rect, box = bounds(mesh, first, 3, all);
	const struct vgactl_vertex *corners[3];
	struct edge edges[3];
	double area;

	for (int i = 0; i < 3; i++) {
		const struct vgactl_vertex *from = mesh_corner(mesh, first + (i + 1) % 3);

		corners[i] = mesh_corner(mesh, first + i);
		edges[i].x = rint((double)from->x * SUBPIXELS) / SUBPIXELS;
		edges[i].y = rint((double)from->y * SUBPIXELS) / SUBPIXELS;
	}
	for (int i = 0; i < 3; i++) {
		edges[i].dx = edges[(i + 1) % 3].x - edges[i].x;
		edges[i].dy = edges[(i + 1) % 3].y - edges[i].y;
	}
	area = edge_at(&edges[0], edges[2].x, edges[2].y);
	if (!isnormal(area))
		return;

	for (int y = box.y; y < box.y + box.h; y++) {
		for (int x = box.x; x < box.x + box.w; x++) {
			float shares[3];
			bool inside = true;

			/* A pixel on an edge counts if that is a top or a left one. */
			for (int i = 0; inside && i < 3; i++) {
				double share = edge_at(&edges[i], x, y) / area;

				inside = share ? share > 0 :
						 (edges[i].dy ? -edges[i].dy : edges[i].dx) * area >
							 0;
				shares[i] = share;
			}
			if (inside)
				draw_pixel(job, corners, shares,
					   &job->target.pixels[(y - all->y) * all->w + x - all->x]);
		}
	}
}

static int take_copy(struct copy *copy, struct vgactl_surface *surface, SDL_Rect rect)
{
	copy->rect = rect;
	copy->pixels = SDL_malloc((size_t)rect.w * rect.h * sizeof(*copy->pixels));
	if (!copy->pixels)
		return SDL_OutOfMemory();
	return surface_read(surface, &rect, SDL_PIXELFORMAT_ARGB8888, copy->pixels,
			    rect.w * sizeof(*copy->pixels));
}

/* The texels that the filter can reach from the mesh's corners, which may be few of a sheet's. */
static SDL_Rect texels_used(const struct mesh *mesh)
{
	const SDL_Rect *source = &mesh->source;
	float left = source->w, top = source->h, right = 0, bottom = 0;
	SDL_Rect used;

	for (size_t i = 0; i < 3 * mesh->triangle_count; i++) {
		left = fminf(left, mesh_corner(mesh, i)->u);
		top = fminf(top, mesh_corner(mesh, i)->v);
		right = fmaxf(right, mesh_corner(mesh, i)->u);
		bottom = fmaxf(bottom, mesh_corner(mesh, i)->v);
	}
	used = (SDL_Rect){ source->x + (int)left - 1, source->y + (int)top - 1,
			   (int)right - (int)left + 3, (int)bottom - (int)top + 3 };
	return SDL_IntersectRect(&used, source, &used) ? used : *source;
}

int software_mesh(struct renderer *data, const struct mesh *mesh)
{
	const SDL_Rect box = bounds(mesh, 0, 3 * mesh->triangle_count, &data->clip);
	const struct texture *texture = mesh->texture ? mesh->texture->driverdata : NULL;
	struct job job = { .nearest = mesh->nearest };
	int ret;

	if (!box.w)
		return 0;
	read_equations(mesh->blend, job.equations);
	ret = take_copy(&job.target, data->target, box);
	if (!ret && texture) {
		SDL_Rect used = texels_used(mesh);

		job.origin = (SDL_Point){ used.x - mesh->source.x, used.y - mesh->source.y };
		ret = take_copy(&job.texture, texture->surface, used);
	}
	for (size_t i = 0; !ret && i < mesh->triangle_count; i++)
		draw_triangle(&job, mesh, 3 * i);
	if (!ret)
		ret = surface_write(data->target, &box, SDL_PIXELFORMAT_ARGB8888, job.target.pixels,
				    box.w * sizeof(*job.target.pixels));
	SDL_free(job.texture.pixels);
	SDL_free(job.target.pixels);
	return ret;
}
