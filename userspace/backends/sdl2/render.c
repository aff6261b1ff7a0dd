// SPDX-License-Identifier: MIT
/* The render driver's entry, its target and clip rectangle, and showing and reading the result. */
#include "render.h"

extern SDL_RenderDriver VGACTL_RenderDriver;
extern VideoBootStrap VGACTL_bootstrap;

/* Whether the window can be drawn straight on the screen's hidden page. */
static bool fills_screen(const SDL_Window *window)
{
	const struct display *display = &vgactl_display;

	return window == display->front && vgactl_surface_width(display->screen) == window->w &&
	       vgactl_surface_height(display->screen) == window->h &&
	       vgactl_surface_format(display->screen) != VGACTL_FORMAT_C8;
}

/* A frame that has been begun on the canvas stays there, even if the window gets the screen. */
static struct vgactl_surface *find_target(SDL_Renderer *renderer)
{
	struct renderer *data = renderer->driverdata;
	SDL_Window *window = renderer->window;

	if (render_claim(renderer))
		return NULL;
	if (renderer->target)
		return ((struct texture *)renderer->target->driverdata)->surface;
	if (window == vgactl_display.front && screen_begin(true))
		return NULL;
	data->on_canvas = (data->begun && data->on_canvas) || !fills_screen(window);
	data->begun = true;
	return data->on_canvas ? window_canvas(window) : vgactl_display.screen;
}

/* Programs take screenshots after presenting, so until the next drawing this is the last frame. */
static struct vgactl_surface *find_picture(SDL_Renderer *renderer)
{
	struct renderer *data = renderer->driverdata;
	SDL_Window *window = renderer->window;

	if (renderer->target || data->begun)
		return find_target(renderer);
	if (render_claim(renderer))
		return NULL;
	if (data->on_canvas || window != vgactl_display.front)
		return window_canvas(window);
	if (screen_begin(false))
		return NULL;
	return fills_screen(window) ? vgactl_display.screen : window_canvas(window);
}

static SDL_Rect bounds_of(const struct vgactl_surface *surface)
{
	return (SDL_Rect){ 0, 0, vgactl_surface_width(surface), vgactl_surface_height(surface) };
}

static void set_clip(struct renderer *data, SDL_Rect clip)
{
	data->clip = clip;
	vgactl_set_clip(data->target, clip.x, clip.y, clip.w, clip.h);
}

static int set_up_target(SDL_Renderer *renderer)
{
	struct renderer *data = renderer->driverdata;
	SDL_Rect bounds, clip, inner = data->cliprect;

	data->target = find_target(renderer);
	if (!data->target)
		return -1;
	data->generation = vgactl_display.generation;
	bounds = bounds_of(data->target);
	inner.x += data->viewport.x;
	inner.y += data->viewport.y;
	if (!SDL_IntersectRect(&data->viewport, &bounds, &clip) ||
	    (data->clipping && !SDL_IntersectRect(&inner, &clip, &clip)))
		clip = (SDL_Rect){ 0 };
	set_clip(data, clip);
	return 0;
}

/* Clearing heeds neither viewport nor clip rectangle. */
static int clear(SDL_Renderer *renderer, const SDL_RenderCommand *command)
{
	struct renderer *data = renderer->driverdata;
	int ret;

	data->target = find_target(renderer);
	if (!data->target)
		return -1;
	set_clip(data, bounds_of(data->target));
	ret = blend_rect(data, &data->clip,
			 argb(command->data.color.r, command->data.color.g, command->data.color.b,
			      command->data.color.a),
			 SDL_BLENDMODE_NONE);
	data->target = NULL;
	return ret;
}

/* Carries out the commands that have not been, up to @end, which may be NULL. */
static int catch_up(SDL_Renderer *renderer, const SDL_RenderCommand *end)
{
	struct renderer *data = renderer->driverdata;
	const SDL_RenderCommand *at = data->done ? data->done->next : renderer->render_commands;
	int ret = copies_flush(data);

	/* A copy may come here twice. */
	if (end && end == data->done)
		return ret;
	for (; at != end; at = at->next) {
		if (at->command == SDL_RENDERCMD_SETVIEWPORT) {
			data->viewport = at->data.viewport.rect;
			data->target = NULL;
		} else if (at->command == SDL_RENDERCMD_SETCLIPRECT) {
			data->cliprect = at->data.cliprect.rect;
			data->clipping = at->data.cliprect.enabled;
			data->target = NULL;
		} else if (at->command == SDL_RENDERCMD_CLEAR) {
			ret |= clear(renderer, at);
		}
	}
	data->done = end;
	return ret;
}

struct renderer *render_begin(SDL_Renderer *renderer, const SDL_RenderCommand *command)
{
	struct renderer *data = renderer->driverdata;

	if (catch_up(renderer, command))
		return NULL;
	if (data->target && data->generation == vgactl_display.generation)
		return data;
	return set_up_target(renderer) ? NULL : data;
}

static int run_queue(SDL_Renderer *renderer, SDL_RenderCommand *first, void *vertices, size_t size)
{
	int ret = catch_up(renderer, NULL);

	((struct renderer *)renderer->driverdata)->target = NULL;
	return ret;
}

/* SDL sets a viewport as the last step of making a renderer, after it has chosen a line method. */
static int queue_viewport(SDL_Renderer *renderer, SDL_RenderCommand *command)
{
	/* The core's lines have the very pixels that SDL's default would send one by one. */
	if (renderer->line_method == SDL_RENDERLINEMETHOD_POINTS)
		renderer->line_method = SDL_RENDERLINEMETHOD_LINES;
	return 0;
}

/* Each drawing command carries its colour. */
static int queue_color(SDL_Renderer *renderer, SDL_RenderCommand *command)
{
	return 0;
}

/* The core can start on the old target's drawing while the program goes on. */
static int set_target(SDL_Renderer *renderer, SDL_Texture *texture)
{
	struct renderer *data = renderer->driverdata;

	/* SDL's queue has been run, unless SDL_DestroyRenderer() has freed it instead. */
	data->done = NULL;
	data->copies.vertex_count = 0;
	data->target = NULL;
	return render_claim(renderer) ?: checked(vgactl_flush(vgactl_display.vga));
}

static int read_pixels(SDL_Renderer *renderer, const SDL_Rect *rect, Uint32 format, void *pixels,
		       int pitch)
{
	struct vgactl_surface *target = find_picture(renderer);
	SDL_Rect bounds, inside;

	if (!target)
		return -1;
	bounds = bounds_of(target);
	if (!SDL_IntersectRect(rect, &bounds, &inside) || !SDL_RectEquals(rect, &inside))
		return SDL_SetError("%dx%d at %d,%d is not inside the render target of %dx%d",
				    rect->w, rect->h, rect->x, rect->y, bounds.w, bounds.h);
	return surface_read(target, rect, format, pixels, pitch);
}

/* A failure makes SDL wait for as long as a frame, if the program has asked for vsync. */
static int present(SDL_Renderer *renderer)
{
	struct renderer *data = renderer->driverdata;
	SDL_Window *window = renderer->window;
	struct vgactl_surface *canvas;
	bool begun = data->begun;

	data->begun = false;
	if (render_claim(renderer) || window != vgactl_display.front)
		return -1;
	/* A flip would bring back the frame before the last. */
	if (!begun && !data->on_canvas)
		return screen_show_again();
	if (screen_begin(true))
		return -1;
	if (data->on_canvas && (!(canvas = window_canvas(window)) || screen_paint(canvas)))
		return -1;
	return screen_show(renderer->info.flags & SDL_RENDERER_PRESENTVSYNC);
}

static int set_vsync(SDL_Renderer *renderer, int vsync)
{
	renderer->info.flags &= ~SDL_RENDERER_PRESENTVSYNC;
	renderer->info.flags |= vsync ? SDL_RENDERER_PRESENTVSYNC : 0;
	return 0;
}

static void window_event(SDL_Renderer *renderer, const SDL_WindowEvent *event)
{
	if (event->event != SDL_WINDOWEVENT_SIZE_CHANGED)
		return;
	/* The target of the copies that wait is about to be replaced. */
	if (screen_hold()) {
		copies_flush(renderer->driverdata);
		screen_let_go();
	}
	vgactl_display.generation++;
}

static SDL_bool supports_blend(SDL_Renderer *renderer, SDL_BlendMode blend)
{
	return software_has_blend(blend);
}

static void destroy_renderer(SDL_Renderer *renderer)
{
	struct renderer *data = renderer->driverdata;

	SDL_free(data->vertices);
	SDL_free(data->indices);
	SDL_free(data);
	SDL_free(renderer);
}

static SDL_Renderer *our_renderer(SDL_Window *window)
{
	SDL_Renderer *renderer = SDL_GetRenderer(window);

	return renderer && renderer->DestroyRenderer == destroy_renderer ? renderer : NULL;
}

static void move_frame_to_canvas(struct renderer *data, SDL_Window *window)
{
	struct vgactl_paint paint = VGACTL_PAINT(0xffffffff);
	struct vgactl_surface *canvas = window_canvas(window);

	if (!canvas)
		return;
	data->on_canvas = true;
	paint.image = vgactl_display.screen;
	paint.place = (struct vgactl_place){ 0, 0, window->w, window->h, 0 };
	vgactl_reset_clip(canvas);
	vgactl_paint_image(canvas, &paint);
}

void render_leave_screen(SDL_Window *window)
{
	SDL_Renderer *renderer = our_renderer(window);
	struct renderer *data;

	if (!renderer || !screen_hold())
		return;
	data = renderer->driverdata;
	SDL_RenderFlush(renderer);
	if (data->begun && !data->on_canvas)
		move_frame_to_canvas(data, window);
	screen_let_go();
}

/* Programs destroy a renderer and its textures after its window, and even after SDL_Quit(). */
void render_forget(SDL_Window *window)
{
	SDL_Renderer *renderer = our_renderer(window);
	struct renderer *data;

	if (!renderer)
		return;
	data = renderer->driverdata;
	/* SDL would go on using the address, which the next window may have. */
	renderer->window = NULL;
	data->target = NULL;
	data->copies.vertex_count = 0;
	for (SDL_Texture *texture = renderer->textures; texture; texture = texture->next)
		texture_release(texture);
}

static SDL_Renderer *create_renderer(SDL_Window *window, Uint32 flags)
{
	SDL_Renderer *renderer;

	if (SDL_GetVideoDevice()->name != VGACTL_bootstrap.name) {
		SDL_SetError("the vgactl renderer needs the vgactl video driver");
		return NULL;
	}
	/* Without shapes in the core the CPU draws, and that is faster in ordinary memory. */
	if (!vgactl_display.can_paint)
		return SW_RenderDriver.CreateRenderer(window, flags);

	renderer = SDL_calloc(1, sizeof(*renderer));
	if (!renderer || !(renderer->driverdata = SDL_calloc(1, sizeof(struct renderer)))) {
		SDL_free(renderer);
		SDL_OutOfMemory();
		return NULL;
	}
	renderer->info = VGACTL_RenderDriver.info;
	set_vsync(renderer, flags & SDL_RENDERER_PRESENTVSYNC);
	/* Programs cannot reach the core behind SDL's back, so no order is ever at stake. */
	renderer->always_batch = SDL_TRUE;
	renderer->WindowEvent = window_event;
	renderer->SupportsBlendMode = supports_blend;
	renderer->QueueSetViewport = queue_viewport;
	renderer->QueueSetDrawColor = queue_color;
	renderer->RunCommandQueue = run_queue;
	renderer->SetRenderTarget = set_target;
	renderer->RenderReadPixels = read_pixels;
	renderer->RenderPresent = present;
	renderer->SetVSync = set_vsync;
	renderer->DestroyRenderer = destroy_renderer;
	texture_set_functions(renderer);
	draw_set_functions(renderer);
	geometry_set_functions(renderer);
	copy_set_functions(renderer);
	return renderer;
}

SDL_RenderDriver VGACTL_RenderDriver = {
	create_renderer,
	{
		.name = "vgactl",
		.flags = SDL_RENDERER_ACCELERATED | SDL_RENDERER_PRESENTVSYNC |
			 SDL_RENDERER_TARGETTEXTURE,
		.num_texture_formats = 3,
		.texture_formats = { SDL_PIXELFORMAT_ARGB8888, SDL_PIXELFORMAT_RGB888,
				     SDL_PIXELFORMAT_RGB565 },
		.max_texture_width = VGACTL_SURFACE_MAX_SIZE,
		.max_texture_height = VGACTL_SURFACE_MAX_SIZE,
	},
};
