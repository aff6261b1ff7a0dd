// SPDX-License-Identifier: MIT
/* Points, lines and rectangles. */
#include "draw.h"

/* The pixel that holds a point of the viewport. */
static SDL_Point pixel_of(const struct renderer *data, SDL_FPoint point)
{
	return (SDL_Point){ whole(point.x) + data->viewport.x, whole(point.y) + data->viewport.y };
}

/* Both corners are included, and may be given in any order. */
static int fill(struct renderer *data, const SDL_RenderCommand *command, SDL_Point a, SDL_Point b)
{
	const SDL_Rect *clip = &data->clip;
	SDL_Rect rect = { SDL_max(SDL_min(a.x, b.x), clip->x),
			  SDL_max(SDL_min(a.y, b.y), clip->y) };

	rect.w = SDL_min(SDL_max(a.x, b.x) + 1, clip->x + clip->w) - rect.x;
	rect.h = SDL_min(SDL_max(a.y, b.y) + 1, clip->y + clip->h) - rect.y;
	if (rect.w <= 0 || rect.h <= 0)
		return 0;
	return blend_rect(data, &rect, color_of(command), command->data.draw.blend);
}

static int draw_points(SDL_Renderer *renderer, SDL_RenderCommand *command, const SDL_FPoint *points,
		       int count)
{
	struct renderer *data = render_begin(renderer, command);
	int ret = data ? 0 : -1;

	for (int i = 0; !ret && i < count; i++) {
		SDL_Point pixel = pixel_of(data, points[i]);

		ret = fill(data, command, pixel, pixel);
	}
	return ret;
}

static int fill_rects(SDL_Renderer *renderer, SDL_RenderCommand *command, const SDL_FRect *rects,
		      int count)
{
	struct renderer *data = render_begin(renderer, command);
	int ret = data ? 0 : -1;

	for (const SDL_FRect *rect = rects; !ret && rect < rects + count; rect++) {
		float x = rect->x + data->viewport.x, y = rect->y + data->viewport.y;
		SDL_Point first = { pixel_from(x + SDL_min(rect->w, 0)),
				    pixel_from(y + SDL_min(rect->h, 0)) };
		SDL_Point last = { pixel_from(x + SDL_max(rect->w, 0)) - 1,
				   pixel_from(y + SDL_max(rect->h, 0)) - 1 };

		if (first.x <= last.x && first.y <= last.y)
			ret = fill(data, command, first, last);
	}
	return ret;
}

/* The core does not blend its lines. This fills the same pixels, a straight run at a time. */
static int draw_runs(struct renderer *data, const SDL_RenderCommand *command, SDL_Point from,
		     SDL_Point to, bool with_last)
{
	const int dx = SDL_abs(to.x - from.x), dy = SDL_abs(to.y - from.y);
	const int major = SDL_max(dx, dy), minor = SDL_min(dx, dy);
	const SDL_Point sign = { to.x < from.x ? -1 : 1, to.y < from.y ? -1 : 1 };
	const SDL_Point along = { dx >= dy ? sign.x : 0, dx >= dy ? 0 : sign.y };

	for (int run = 0, first = 0, end; first < major + with_last; run++, first = end) {
		SDL_Point last;

		/* The line steps aside once it is at least half a pixel from its row or column. */
		end = run < minor ? ((2 * run + 1LL) * major + 2 * minor - 1) / (2 * minor) :
				    major + with_last;
		last = (SDL_Point){ from.x + along.x * (end - first - 1),
				    from.y + along.y * (end - first - 1) };
		if (fill(data, command, from, last))
			return -1;
		from = (SDL_Point){ last.x + sign.x, last.y + sign.y };
	}
	return 0;
}

static bool is_near(SDL_Point point)
{
	return SDL_abs(point.x) <= REACH && SDL_abs(point.y) <= REACH;
}

/* Moves an end that is out of reach along its line, until it is not. False if no part is left. */
static bool bring_near(SDL_Point *end, SDL_Point other)
{
	for (int turn = 0; turn < 2; turn++) {
		int *own = turn ? &end->y : &end->x, *cross = turn ? &end->x : &end->y;
		int far = turn ? other.y : other.x, far_cross = turn ? other.x : other.y;
		int limit = SDL_clamp(*own, -REACH, REACH);

		if (limit == *own)
			continue;
		if (limit > 0 ? far >= limit : far <= limit)
			return false;
		*cross += SDL_lround((double)(far_cross - *cross) * (limit - *own) / (far - *own));
		*own = limit;
	}
	return is_near(*end);
}

static int draw_line(struct renderer *data, const SDL_RenderCommand *command, SDL_Point from,
		     SDL_Point to, bool with_last)
{
	if (!(is_near(from) && is_near(to)) && !(bring_near(&from, to) && bring_near(&to, from)))
		return 0;
	if (!blend_replaces(data, command->data.draw.blend, command->data.draw.a))
		return draw_runs(data, command, from, to, with_last);
	return checked(vgactl_draw_line(data->target, from.x, from.y, to.x, to.y,
					color_of(command) & 0xffffff,
					with_last ? 0 : VGACTL_LINE_OMIT_LAST));
}

/* A joint is drawn once, and so is the point at which a path closes. */
static int draw_lines(SDL_Renderer *renderer, SDL_RenderCommand *command, const SDL_FPoint *points,
		      int count)
{
	struct renderer *data = render_begin(renderer, command);
	SDL_Point start, from, to;
	bool drawn = false;

	if (!data)
		return -1;
	start = pixel_of(data, points[0]);
	from = start;
	for (int i = 1; i < count; i++, from = to) {
		bool closes;

		to = pixel_of(data, points[i]);
		closes = drawn && to.x == start.x && to.y == start.y;
		if (draw_line(data, command, from, to, i == count - 1 && !closes))
			return -1;
		drawn |= to.x != from.x || to.y != from.y;
	}
	return 0;
}

void draw_set_functions(SDL_Renderer *renderer)
{
	renderer->QueueDrawPoints = draw_points;
	renderer->QueueDrawLines = draw_lines;
	renderer->QueueFillRects = fill_rects;
}
