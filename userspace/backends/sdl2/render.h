/* SPDX-License-Identifier: MIT */
/*
 * SDL's render driver "vgactl". libvgactl has a queue of its own, so each drawing call goes to it
 * at once, from the function that SDL means for queueing. SDL's queue only brings the commands that
 * have no such function: changes of viewport and clip, and clearing.
 */
#ifndef SDL2_RENDER_H
#define SDL2_RENDER_H

#include "display.h"

#include <math.h>

#include "render/SDL_sysrender.h"

/* A texture's data. Its pixels are SDL's own, so ARGB8888 has straight alpha. */
struct texture {
	struct vgactl_surface *surface;
	struct vgactl_surface *opaque; /* the same memory, with the alpha ignored; or NULL */
	bool translucent; /* some pixel may have an alpha below 255 */
	void *staging; /* what a lock gives to the program, in ordinary memory; or NULL */
	SDL_Rect locked;
};

/* libvgactl takes no position beyond this. */
#define REACH 32767

/* Triangles, as vgactl_paint_mesh() takes them. Colours are 0xaarrggbb, not premultiplied. */
struct mesh {
	struct vgactl_vertex *vertices;
	size_t vertex_count;
	const uint32_t *indices; /* or NULL */
	size_t triangle_count;
	SDL_Texture *texture; /* or NULL */
	SDL_Rect source; /* the part of it that the vertices' u and v refer to */
	bool nearest;
	bool shaded; /* the colours of a triangle's corners may differ */
	bool far; /* a vertex is out of REACH */
	SDL_BlendMode blend;
};

#define MOST_COPIES 128

/* A renderer's data. */
struct renderer {
	bool begun; /* the window has been drawn on since it was last presented */
	bool on_canvas; /* that frame, or else the last, is on the window's canvas */
	const SDL_RenderCommand *done; /* the last of SDL's queue that has been carried out */
	SDL_Rect viewport;
	SDL_Rect cliprect; /* in the viewport, if @clipping */
	bool clipping;

	struct vgactl_surface *target; /* NULL if it or its clip rectangle must be set up again */
	unsigned int generation; /* the display's, when they were */
	SDL_Rect clip; /* what drawing can reach of the target */

	struct vgactl_paint paint; /* kept, so that its unused members need no clearing */

	struct mesh copies; /* those that wait for more like them */
	struct vgactl_vertex corners[4 * MOST_COPIES];
	uint32_t corner_indices[6 * MOST_COPIES];

	/* Room for the program's geometry, which grows as needed */
	struct vgactl_vertex *vertices;
	uint32_t *indices;
	size_t vertex_room, index_room;
};

/* Lets this thread use the device. It fails if the window has gone, and the textures with that. */
static inline int render_claim(const SDL_Renderer *renderer)
{
	if (!renderer->window)
		return SDL_SetError("the renderer's window has been destroyed");
	screen_claim();
	return 0;
}

/* What is not a number is far too. */
static inline bool is_far(const struct vgactl_vertex *vertex)
{
	return !(fabsf(vertex->x) + fabsf(vertex->y) <= REACH);
}

/* The triangles of four vertices that go round a rectangle */
extern const uint32_t quad_indices[6];

static inline const struct vgactl_vertex *mesh_corner(const struct mesh *mesh, size_t index)
{
	return &mesh->vertices[mesh->indices ? mesh->indices[index] : index];
}

static inline uint32_t argb(Uint8 red, Uint8 green, Uint8 blue, Uint8 alpha)
{
	return (uint32_t)alpha << 24 | red << 16 | green << 8 | blue;
}

/* render.c: carries out SDL's queue up to @command, and returns the data with its target ready. */
struct renderer *render_begin(SDL_Renderer *renderer, const SDL_RenderCommand *command);

/* texture.c */
void texture_set_functions(SDL_Renderer *renderer);
/* The texture as a surface without alpha. */
struct vgactl_surface *texture_opaque(SDL_Texture *texture);
/* Frees its video memory. */
void texture_release(SDL_Texture *texture);

/* draw.c, geometry.c and copy.c */
void draw_set_functions(SDL_Renderer *renderer);
void geometry_set_functions(SDL_Renderer *renderer);
void copy_set_functions(SDL_Renderer *renderer);
int copies_flush(struct renderer *data);

/* blend.c: each draws on the core if that has the blend mode, and otherwise on the CPU. */
/* Whether drawing with this alpha replaces the target's pixels with opaque ones. */
bool blend_replaces(const struct renderer *data, SDL_BlendMode blend, Uint8 alpha);
/* @rect is inside the clip rectangle. */
int blend_rect(struct renderer *data, const SDL_Rect *rect, uint32_t color, SDL_BlendMode blend);
/* It may change the vertices. */
int blend_mesh(struct renderer *data, const struct mesh *mesh);

/* software.c: draws what the core cannot, on the CPU. */
bool software_has_blend(SDL_BlendMode blend);
int software_mesh(struct renderer *data, const struct mesh *mesh);

#endif
