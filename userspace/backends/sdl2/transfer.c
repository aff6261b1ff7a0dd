// SPDX-License-Identifier: MIT
/*
 * Moves pixels between ordinary memory and surfaces. Video memory is not cached, so a conversion
 * goes through a copy in ordinary memory, and only memcpy() touches the surface.
 */
#include "display.h"

#include <string.h>

static int transfer(struct vgactl_surface *surface, const SDL_Rect *rect, Uint32 format,
		    Uint8 *pixels, int pitch, bool writing)
{
	Uint8 *row = checked_pointer(vgactl_surface_begin_access(surface, 0));
	const Uint32 own = sdl_format(surface);
	const int bytes = rect->w * SDL_BYTESPERPIXEL(own), step = vgactl_surface_pitch(surface);
	Uint8 *between = pixels;
	int between_pitch = pitch, ret = 0;

	if (!row)
		return -1;
	if (format != own) {
		between = SDL_malloc((size_t)bytes * rect->h);
		between_pitch = bytes;
		if (!between)
			return SDL_OutOfMemory();
	}

	if (format != own && writing)
		ret = SDL_ConvertPixels(rect->w, rect->h, format, pixels, pitch, own, between,
					bytes);
	row += rect->y * step + rect->x * SDL_BYTESPERPIXEL(own);
	for (int y = 0; !ret && y < rect->h; y++, row += step) {
		Uint8 *other = between + y * between_pitch;

		memcpy(writing ? row : other, writing ? other : row, bytes);
	}
	if (format != own && !writing)
		ret = SDL_ConvertPixels(rect->w, rect->h, own, between, bytes, format, pixels,
					pitch);

	if (format != own)
		SDL_free(between);
	return ret;
}

int surface_write(struct vgactl_surface *surface, const SDL_Rect *rect, Uint32 format,
		  const void *pixels, int pitch)
{
	return transfer(surface, rect, format, (Uint8 *)pixels, pitch, true);
}

int surface_read(struct vgactl_surface *surface, const SDL_Rect *rect, Uint32 format, void *pixels,
		 int pitch)
{
	return transfer(surface, rect, format, pixels, pitch, false);
}
