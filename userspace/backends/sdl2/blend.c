// SPDX-License-Identifier: MIT
/*
 * SDL's blend modes in the core's terms. SDL blends the numbers that a target holds, whatever they
 * mean. So does the core, if it is told that every colour is premultiplied already.
 */
#include "render.h"

#define WHITE 0xffffffffU
#define ALPHA 0xff000000U
/* Of 255: how far the core's shading may be from SDL's before the CPU takes a triangle. */
#define SHADING_TOLERANCE 2

enum alpha_use {
	ALPHA_KEPT, /* the source is used as it is */
	ALPHA_WEIGHS, /* its colours are multiplied by its alpha */
	ALPHA_WEIGHS_ONLY, /* the same, and its alpha then becomes 0 */
	ALPHA_IGNORED, /* its alpha becomes 255 */
};

struct method {
	enum vgactl_blend blend;
	enum alpha_use alpha;
};

const uint32_t quad_indices[6] = { 0, 1, 2, 0, 2, 3 };

static SDL_BlendMode premultiplied_over(void)
{
	return SDL_ComposeCustomBlendMode(SDL_BLENDFACTOR_ONE, SDL_BLENDFACTOR_ONE_MINUS_SRC_ALPHA,
					  SDL_BLENDOPERATION_ADD, SDL_BLENDFACTOR_ONE,
					  SDL_BLENDFACTOR_ONE_MINUS_SRC_ALPHA,
					  SDL_BLENDOPERATION_ADD);
}

/* Returns false if the core does not have the mode. @opaque says that the source is. */
static bool find_method(SDL_BlendMode blend, bool opaque, struct method *method)
{
	switch (blend) {
	case SDL_BLENDMODE_NONE:
		*method = (struct method){ VGACTL_BLEND_COPY, ALPHA_KEPT };
		return true;
	case SDL_BLENDMODE_BLEND:
		*method = (struct method){ opaque ? VGACTL_BLEND_COPY : VGACTL_BLEND_OVER,
					   ALPHA_WEIGHS };
		return true;
	case SDL_BLENDMODE_ADD:
		*method = (struct method){ VGACTL_BLEND_ADD, ALPHA_WEIGHS_ONLY };
		return true;
	case SDL_BLENDMODE_MOD:
	case SDL_BLENDMODE_MUL:
		*method = (struct method){ VGACTL_BLEND_MODULATE, ALPHA_IGNORED };
		return opaque || blend == SDL_BLENDMODE_MOD;
	default:
		*method = (struct method){ VGACTL_BLEND_OVER, ALPHA_KEPT };
		return blend == premultiplied_over();
	}
}

static bool is_weighed(struct method method)
{
	return method.alpha == ALPHA_WEIGHS || method.alpha == ALPHA_WEIGHS_ONLY;
}

static uint32_t core_color(struct method method, uint32_t color)
{
	uint32_t alpha = color >> 24;

	if (is_weighed(method) && alpha < 255) {
		uint32_t outer = (color & 0xff00ff) * alpha + 0x800080;
		uint32_t green = (color & 0xff00) * alpha + 0x8000;

		color = (color & ALPHA) | ((outer + (outer >> 8 & 0xff00ff)) >> 8 & 0xff00ff) |
			((green + (green >> 8)) >> 8 & 0xff00);
	}
	return method.alpha == ALPHA_WEIGHS_ONLY ? color & ~ALPHA :
	       method.alpha == ALPHA_IGNORED	 ? color | ALPHA :
						   color;
}

bool blend_replaces(const struct renderer *data, SDL_BlendMode blend, Uint8 alpha)
{
	if (alpha == 255)
		return blend == SDL_BLENDMODE_NONE || blend == SDL_BLENDMODE_BLEND;
	return blend == SDL_BLENDMODE_NONE &&
	       vgactl_surface_format(data->target) != VGACTL_FORMAT_ARGB8888;
}

int blend_rect(struct renderer *data, const SDL_Rect *rect, uint32_t color, SDL_BlendMode blend)
{
	float left = rect->x - 0.5f, top = rect->y - 0.5f;
	float right = left + rect->w, bottom = top + rect->h;
	struct vgactl_vertex corners[4];

	if (blend_replaces(data, blend, color >> 24))
		return checked(vgactl_fill_rect(data->target, rect->x, rect->y, rect->w, rect->h,
						color & ~ALPHA));
	for (int i = 0; i < 4; i++)
		corners[i] = (struct vgactl_vertex){ i == 1 || i == 2 ? right : left,
						     i < 2 ? top : bottom, 0, 0, color };
	return blend_mesh(data, &(struct mesh){ corners, 4, quad_indices, 2, .blend = blend });
}

static int spread(uint32_t a, uint32_t b, uint32_t c, int shift)
{
	int x = a >> shift & 255, y = b >> shift & 255, z = c >> shift & 255;

	return SDL_max(x, SDL_max(y, z)) - SDL_min(x, SDL_min(y, z));
}

/*
 * The core interpolates colours that are already weighed, and SDL weighs them afterwards. Where both
 * colour and alpha change, the results differ by up to a quarter of the product of those changes.
 */
static bool core_can_shade(const struct mesh *mesh)
{
	for (size_t i = 0; i < 3 * mesh->triangle_count; i += 3) {
		uint32_t a = mesh_corner(mesh, i)->color, b = mesh_corner(mesh, i + 1)->color;
		uint32_t c = mesh_corner(mesh, i + 2)->color, changes = (a ^ b) | (a ^ c);

		for (int shift = 0; changes & ALPHA && changes & ~ALPHA && shift < 24; shift += 8)
			if (spread(a, b, c, shift) * spread(a, b, c, 24) >
			    4 * 255 * SHADING_TOLERANCE)
				return false;
	}
	return true;
}

static int blend_each_triangle(struct renderer *data, const struct mesh *mesh)
{
	struct vgactl_vertex corners[3];
	struct mesh one = *mesh;

	one.vertices = corners;
	one.vertex_count = 3;
	one.indices = NULL;
	one.triangle_count = 1;
	for (size_t i = 0; i < 3 * mesh->triangle_count; i += 3) {
		one.far = false;
		for (size_t j = 0; j < 3; j++) {
			corners[j] = *mesh_corner(mesh, i + j);
			one.far |= is_far(&corners[j]);
		}
		if (blend_mesh(data, &one))
			return -1;
	}
	return 0;
}

static int set_image(struct vgactl_paint *paint, const struct mesh *mesh, struct method method,
		     const struct vgactl_surface *target)
{
	const struct texture *texture = mesh->texture->driverdata;

	paint->image = texture->surface;
	paint->source = (struct vgactl_rect){ mesh->source.x, mesh->source.y, mesh->source.w,
					      mesh->source.h };
	paint->flags |= mesh->nearest ? VGACTL_PAINT_NEAREST : 0;
	if (!texture->translucent)
		return 0;
	paint->flags |= is_weighed(method) ? VGACTL_PAINT_STRAIGHT : 0;
	/* The core modulates the target's alpha too, if it has one. */
	if (method.alpha == ALPHA_IGNORED &&
	    vgactl_surface_format(target) == VGACTL_FORMAT_ARGB8888)
		paint->image = texture_opaque(mesh->texture);
	return paint->image ? 0 : -1;
}

int blend_mesh(struct renderer *data, const struct mesh *mesh)
{
	const struct texture *texture = mesh->texture ? mesh->texture->driverdata : NULL;
	struct vgactl_paint *paint = &data->paint;
	uint32_t common = texture && texture->translucent ? 0 : WHITE;
	struct method method;

	for (size_t i = 0; common >= ALPHA && i < mesh->vertex_count; i++)
		common &= mesh->vertices[i].color;
	if (!find_method(mesh->blend, common >= ALPHA, &method) ||
	    (texture && texture->surface == data->target))
		return software_mesh(data, mesh);
	if (mesh->far || (mesh->shaded && is_weighed(method) && !core_can_shade(mesh)))
		return mesh->triangle_count > 1 ? blend_each_triangle(data, mesh) :
						  software_mesh(data, mesh);

	for (struct vgactl_vertex *at = mesh->vertices; at < mesh->vertices + mesh->vertex_count;
	     at++)
		if (at->color < ALPHA || method.alpha == ALPHA_WEIGHS_ONLY)
			at->color = core_color(method, at->color);
	paint->color = WHITE;
	paint->opacity = 1;
	paint->blend = method.blend;
	paint->flags = VGACTL_PAINT_PREMULTIPLIED;
	paint->image = NULL;
	if (texture && set_image(paint, mesh, method, data->target))
		return -1;
	return checked(vgactl_paint_mesh(data->target, mesh->vertices, mesh->vertex_count,
					 mesh->indices, mesh->triangle_count, paint));
}
