// SPDX-License-Identifier: MIT
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "rig.h"

const struct core_timing small_mode = {
	10000000, WIDTH, 70, 80, 100, HEIGHT, 42, 44, 50, false, false,
};

struct rig rig;

static _Alignas(8) uint8_t memory[MEMORY_SIZE];
static uint32_t screen[FVGA_MAX_WIDTH * FVGA_MAX_HEIGHT];
static uint32_t ring_tail;

void *rig_memory(uint32_t address)
{
	CHECK(address - MEMORY < MEMORY_SIZE);
	return memory + (address - MEMORY);
}

static uint32_t address_of(const void *pointer)
{
	return MEMORY + ((const uint8_t *)pointer - memory);
}

static bool exists(uint64_t address, size_t size)
{
	return address >= MEMORY && address + size <= MEMORY + MEMORY_SIZE;
}

static bool mem_read(void *context, uint64_t address, void *data, size_t size)
{
	rig.reads++;
	if (rig.on_read)
		rig.on_read(address, size);
	if (exists(address, size))
		memcpy(data, rig_memory(address), size);
	return exists(address, size);
}

static bool mem_write(void *context, uint64_t address, const void *data, size_t size)
{
	rig.writes++;
	if (exists(address, size))
		memcpy(rig_memory(address), data, size);
	return exists(address, size);
}

static void set_irq(void *context, bool level)
{
	rig.irq = level;
}

static void fatal(void *context, const char *message)
{
	CHECK(!*rig.message);
	snprintf(rig.message, sizeof(rig.message), "%s", message);
}

static void video_frame(void *context, const struct core_timing *timing, const uint32_t *pixels)
{
	CHECK(pixels || rig.frames);
	if (pixels)
		memcpy(screen, pixels, timing->hactive * timing->vactive * sizeof(*pixels));
	rig.screen = (struct image){ (uint8_t *)screen, DRM_FORMAT_XRGB8888, timing->hactive * 4,
				     timing->hactive, timing->vactive };
	rig.timing = *timing;
	rig.signal = true;
	rig.frames++;
}

static void video_lost(void *context)
{
	rig.signal = false;
}

static const struct core_host host = {
	.mem_read = mem_read,
	.mem_write = mem_write,
	.set_irq = set_irq,
	.fatal = fatal,
	.video_frame = video_frame,
	.video_lost = video_lost,
};

static void rig_destroy(void)
{
	if (*rig.message)
		FAIL("the core stopped the run: %s", rig.message);
	if (rig.core)
		core_plugin.destroy(rig.core);
}

void rig_create(const char *options)
{
	rig_destroy();
	rig = (struct rig){ .wake = CORE_TIME_NEVER };
	rig.core = core_plugin.create(&host, options);
}

void rig_set_up(void)
{
	rig_create("");
	atexit(rig_destroy);
}

void rig_check_stopped(const char *file, int line, const char *words)
{
	if (!strstr(rig.message, words))
		check_fail(file, line, "the message '%s' lacks '%s'", rig.message, words);
	*rig.message = '\0';
	rig_create("");
}

static void run_to(uint64_t time)
{
	rig.now = time;
	rig.wake = core_plugin.run(rig.core, time);
	CHECK(rig.wake > time);
}

uint32_t rig_read(uint32_t offset)
{
	run_to(rig.now);
	return core_plugin.reg_read(rig.core, offset, 4);
}

void rig_write(uint32_t offset, uint32_t value)
{
	run_to(rig.now);
	core_plugin.reg_write(rig.core, offset, 4, value);
	run_to(rig.now);
}

void rig_clock(uint32_t hz)
{
	run_to(rig.now);
	core_plugin.set_pixel_clock(rig.core, hz);
	run_to(rig.now);
}

bool rig_configure(const char *options)
{
	bool taken;

	run_to(rig.now);
	taken = core_plugin.configure(rig.core, options);
	run_to(rig.now);
	return taken;
}

void rig_wait(uint64_t ns)
{
	uint64_t end = rig.now + ns;

	while (rig.wake < end)
		run_to(rig.wake);
	run_to(end);
}

static void run_to_next_wake(void)
{
	if (rig.wake == CORE_TIME_NEVER)
		FAIL("the core will do nothing more. %s", rig.message);
	run_to(rig.wake);
}

void rig_wait_for_irq(void)
{
	while (!rig.irq)
		run_to_next_wake();
}

void rig_next_frame(void)
{
	for (uint32_t frames = rig.frames; rig.frames == frames;)
		run_to_next_wake();
}

void rig_set_mode(const struct core_timing *mode)
{
	rig_clock(mode->pixel_hz);
	WRITE(H_SIZE, BITS(H_SIZE_ACTIVE, mode->hactive) | BITS(H_SIZE_TOTAL, mode->htotal));
	WRITE(H_SYNC, BITS(H_SYNC_START, mode->hsync_start) | BITS(H_SYNC_END, mode->hsync_end));
	WRITE(V_SIZE, BITS(V_SIZE_ACTIVE, mode->vactive) | BITS(V_SIZE_TOTAL, mode->vtotal));
	WRITE(V_SYNC, BITS(V_SYNC_START, mode->vsync_start) | BITS(V_SYNC_END, mode->vsync_end));
}

void rig_start(uint32_t control)
{
	rig_set_mode(&small_mode);
	WRITE(SCENE_NEXT, SCENE(0) | FVGA_SCENE_NEXT_VALID);
	WRITE(DISP_CTRL, FVGA_DISP_CTRL_ENABLE | control);
}

static uint32_t format_code(uint32_t format)
{
	uint32_t code = 0;

	while (all_formats[code] != format)
		code++;
	return code;
}

struct image rig_image(uint32_t address, uint32_t format, uint32_t width, uint32_t height)
{
	return (struct image){ rig_memory(address), format,
			       (width * format_bytes(format) + 7) / 8 * 8, width, height };
}

void rig_record(uint32_t *record, const struct image *image, uint32_t x, uint32_t y)
{
	memset(record, 0, FVGA_REC_WORDS * sizeof(*record));
	SET(record, REC_X, x);
	SET(record, REC_Y, y);
	SET(record, REC_WIDTH, image->width);
	SET(record, REC_HEIGHT, image->height);
	SET(record, REC_ROW, address_of(image->pixels));
	SET(record, REC_WRAP_ROW, address_of(image->pixels));
	SET(record, REC_PITCH, image->pitch);
	SET(record, REC_SRC_WIDTH, image->width);
	SET(record, REC_SRC_HEIGHT, image->height);
	SET(record, REC_FIRST_ROWS, image->height);
	SET(record, REC_COLUMNS, image->width);
	SET(record, REC_FORMAT, format_code(image->format));
}

struct scene_memory *rig_scene(int n, uint32_t width, uint32_t height)
{
	struct image background = rig_image(PIXELS, DRM_FORMAT_XRGB8888, width, height);
	struct scene_memory *scene = rig_memory(SCENE(n));

	memset(scene, 0, sizeof(*scene));
	SET(scene->header, SCENE_PALETTE, address_of(scene->palette));
	SET(scene->header, SCENE_GAMMA, address_of(scene->gamma) >> FVGA_SCENE_GAMMA_SHIFT);
	SET(scene->header, SCENE_BACK, address_of(scene->back));
	SET(scene->header, SCENE_BACK_COUNT, 1);
	SET(scene->header, SCENE_MIDDLE, address_of(scene->middle));
	SET(scene->header, SCENE_FRONT, address_of(scene->front));
	rig_record(scene->back[0], &background, 0, 0);
	return scene;
}

void rig_start_engine(void)
{
	ring_tail = 0;
	WRITE(RING, RING | __builtin_ctz(RING_SIZE));
	WRITE(DRAW_CTRL, FVGA_DRAW_CTRL_ENABLE);
}

void rig_slot(uint32_t word0, uint32_t word1, uint32_t word2, uint32_t word3)
{
	const uint32_t slot[] = { word0, word1, word2, word3 };

	memcpy(rig_memory(RING + ring_tail), slot, sizeof(slot));
	ring_tail = (ring_tail + sizeof(slot)) % RING_SIZE;
}

void rig_kick(void)
{
	WRITE(RING_TAIL, ring_tail);
}

void rig_target(const struct image *image, struct rect clip)
{
	rig_slot(FVGA_OP_TARGET | BITS(CMD_FORMAT, format_code(image->format)) |
			 BITS(CMD_PITCH, image->pitch),
		 address_of(image->pixels),
		 BITS(CMD_CLIP_LEFT, clip.x) | BITS(CMD_CLIP_TOP, clip.y),
		 BITS(CMD_CLIP_RIGHT, clip.x + clip.width - 1) |
			 BITS(CMD_CLIP_BOTTOM, clip.y + clip.height - 1));
}

void rig_source(const struct image *image, uint32_t key)
{
	rig_slot(FVGA_OP_SOURCE | BITS(CMD_PITCH, image->pitch), address_of(image->pixels),
		 BITS(CMD_KEY, key), 0);
}

static void image_slots(const uint8_t *bits, size_t size)
{
	for (size_t done = 0; done < size; done += 16) {
		uint32_t slot[4];

		memset(slot, 0xff, sizeof(slot));
		memcpy(slot, bits + done, size - done < 16 ? size - done : 16);
		rig_slot(slot[0], slot[1], slot[2], slot[3]);
	}
}

void rig_op(const struct drm_fpga_vga_op *op, const uint8_t *bits)
{
	uint32_t point = BITS(CMD_X, op->x) | BITS(CMD_Y, op->y);
	uint32_t size = BITS(CMD_WIDTH, op->width) | BITS(CMD_HEIGHT, op->height);

	switch (op->type) {
	case FPGA_VGA_OP_PIXEL:
		rig_slot(FVGA_OP_PIXEL, op->color, point, 0);
		break;
	case FPGA_VGA_OP_LINE:
		rig_slot(FVGA_OP_LINE | BITS(CMD_OMIT_LAST, !!op->flags), op->color, point,
			 BITS(CMD_X2, op->x2) | BITS(CMD_Y2, op->y2));
		break;
	case FPGA_VGA_OP_FILL:
		rig_slot(FVGA_OP_FILL, op->color, point, size);
		break;
	case FPGA_VGA_OP_COPY:
		rig_slot(FVGA_OP_COPY | BITS(CMD_KEYED, !!op->flags),
			 BITS(CMD_SRC_X, op->src_x) | BITS(CMD_SRC_Y, op->src_y), point, size);
		break;
	default:
		rig_slot(FVGA_OP_EXPAND | BITS(CMD_OPAQUE, !!op->flags) |
				 BITS(CMD_BITS_WIDTH, op->width) |
				 BITS(CMD_BITS_HEIGHT, op->height),
			 op->color, point, op->background);
		image_slots(bits + op->bits_offset, (op->width + 7) / 8 * op->height);
	}
}

double rig_finish(void)
{
	uint64_t start = rig.now;

	WRITE(IRQ, FVGA_IRQ_FENCE);
	WRITE(IRQ_ENABLE, FVGA_IRQ_FENCE | FVGA_IRQ_HALT);
	rig_slot(FVGA_OP_FENCE, READ(DRAW_FENCE) + 1, 0, 0);
	rig_kick();
	rig_wait_for_irq();
	return (rig.now - start) / 10.0;
}
