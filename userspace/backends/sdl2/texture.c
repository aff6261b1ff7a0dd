// SPDX-License-Identifier: MIT
/* Textures, each of which is a surface in video memory. */
#include "render.h"

#include <drm_fourcc.h>
#include <unistd.h>

static enum vgactl_format format_of(const SDL_Texture *texture)
{
	return texture->format == SDL_PIXELFORMAT_ARGB8888 ? VGACTL_FORMAT_ARGB8888 :
	       texture->format == SDL_PIXELFORMAT_RGB565   ? VGACTL_FORMAT_RGB565 :
							     VGACTL_FORMAT_XRGB8888;
}

static int create_texture(SDL_Renderer *renderer, SDL_Texture *texture)
{
	struct texture *data;

	if (render_claim(renderer))
		return -1;
	data = SDL_calloc(1, sizeof(*data));
	if (!data)
		return SDL_OutOfMemory();
	texture->driverdata = data;
	data->translucent = SDL_ISPIXELFORMAT_ALPHA(texture->format);
	data->surface = checked_pointer(
		vgactl_surface_new(vgactl_display.vga, texture->w, texture->h, format_of(texture)));
	return data->surface ? 0 : -1;
}

void texture_release(SDL_Texture *texture)
{
	struct texture *data = texture->driverdata;

	if (!data)
		return;
	vgactl_surface_free(data->opaque);
	vgactl_surface_free(data->surface);
	data->opaque = NULL;
	data->surface = NULL;
}

static void destroy_texture(SDL_Renderer *renderer, SDL_Texture *texture)
{
	struct texture *data = texture->driverdata;

	if (!data)
		return;
	texture_release(texture);
	SDL_SIMDFree(data->staging);
	SDL_free(data);
	texture->driverdata = NULL;
}

static bool is_opaque(const SDL_Rect *rect, const Uint8 *pixels, int pitch)
{
	for (int y = 0; y < rect->h; y++, pixels += pitch)
		for (int x = 0; x < rect->w; x++)
			if (pixels[4 * x + (SDL_BYTEORDER == SDL_LIL_ENDIAN ? 3 : 0)] != 255)
				return false;
	return true;
}

/* The core draws an opaque texture twice as fast, so one that seldom changes is looked at. */
static int update_texture(SDL_Renderer *renderer, SDL_Texture *texture, const SDL_Rect *rect,
			  const void *pixels, int pitch)
{
	struct texture *data = texture->driverdata;
	bool whole = rect->w == texture->w && rect->h == texture->h;

	if (render_claim(renderer))
		return -1;
	if (texture->access == SDL_TEXTUREACCESS_STATIC &&
	    SDL_ISPIXELFORMAT_ALPHA(texture->format) && (whole || !data->translucent))
		data->translucent = !is_opaque(rect, pixels, pitch);
	return surface_write(data->surface, rect, texture->format, pixels, pitch);
}

static int staging_pitch(const SDL_Texture *texture)
{
	return (texture->w * SDL_BYTESPERPIXEL(texture->format) + 3) & ~3;
}

static void *locked_pixels(const SDL_Texture *texture)
{
	const struct texture *data = texture->driverdata;

	return (Uint8 *)data->staging + data->locked.y * staging_pitch(texture) +
	       data->locked.x * SDL_BYTESPERPIXEL(texture->format);
}

/* Programs read what they have locked, and write it in any order, which video memory is slow at. */
static int lock_texture(SDL_Renderer *renderer, SDL_Texture *texture, const SDL_Rect *rect,
			void **pixels, int *pitch)
{
	const SDL_Rect all = { 0, 0, texture->w, texture->h };
	struct texture *data = texture->driverdata;
	size_t size = (size_t)staging_pitch(texture) * texture->h;

	if (!SDL_IntersectRect(rect, &all, &data->locked) || !SDL_RectEquals(rect, &data->locked)) {
		data->locked = (SDL_Rect){ 0 };
		return SDL_SetError("%dx%d at %d,%d is not inside the texture of %dx%d", rect->w,
				    rect->h, rect->x, rect->y, all.w, all.h);
	}
	if (!data->staging) {
		data->staging = SDL_SIMDAlloc(size);
		if (!data->staging)
			return SDL_OutOfMemory();
		SDL_memset(data->staging, 0, size);
	}
	*pixels = locked_pixels(texture);
	*pitch = staging_pitch(texture);
	return 0;
}

static void unlock_texture(SDL_Renderer *renderer, SDL_Texture *texture)
{
	struct texture *data = texture->driverdata;

	if (!SDL_RectEmpty(&data->locked))
		update_texture(renderer, texture, &data->locked, locked_pixels(texture),
			       staging_pitch(texture));
	data->locked = (SDL_Rect){ 0 };
}

/* Each drawing call looks at the texture's scale mode. */
static void set_scale_mode(SDL_Renderer *renderer, SDL_Texture *texture, SDL_ScaleMode mode)
{
}

struct vgactl_surface *texture_opaque(SDL_Texture *texture)
{
	struct texture *data = texture->driverdata;
	struct vgactl_dmabuf memory;

	if (!SDL_ISPIXELFORMAT_ALPHA(texture->format))
		return data->surface;
	if (data->opaque || checked(vgactl_surface_export(data->surface, &memory, 0)))
		return data->opaque;
	memory.fourcc = DRM_FORMAT_XRGB8888;
	data->opaque = checked_pointer(vgactl_surface_import(vgactl_display.vga, &memory, 0));
	close(memory.fd);
	return data->opaque;
}

void texture_set_functions(SDL_Renderer *renderer)
{
	renderer->CreateTexture = create_texture;
	renderer->DestroyTexture = destroy_texture;
	renderer->UpdateTexture = update_texture;
	renderer->LockTexture = lock_texture;
	renderer->UnlockTexture = unlock_texture;
	renderer->SetTextureScaleMode = set_scale_mode;
}
