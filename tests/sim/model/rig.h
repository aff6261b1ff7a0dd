/* SPDX-License-Identifier: MIT */
/* A host for one core, which it reaches through the plugin interface alone. */
#ifndef RIG_H
#define RIG_H

#include "check.h"
#include "core_plugin.h"
#include "hw/regs.h"
#include "rules.h"

/* Memory, and what is kept where. Any other address is a bus error. */
#define MEMORY 0x90000000u
#define MEMORY_SIZE 0x2000000u
#define NOWHERE 0x10000000u
#define SCENE(n) (MEMORY + (n)*0x8000u)
#define RING (MEMORY + 0x20000u)
#define RING_SIZE 0x1000u
#define PIXELS (MEMORY + 0x100000u)
#define MORE_PIXELS (MEMORY + 0x1000000u)

/* A small mode in round numbers: 100 ns a pixel, and 1000 bus clocks a line. */
#define WIDTH 64
#define HEIGHT 40
#define LINE_NS 10000
#define BLANK_NS (10 * LINE_NS)
#define FRAME_NS (50 * LINE_NS)
extern const struct core_timing small_mode;

#define BITS(name, value) ((uint32_t)(value) << FVGA_##name##_SHIFT & FVGA_##name)
#define SET(words, name, value)                                                       \
	((words)[FVGA_##name##_WORD] = ((words)[FVGA_##name##_WORD] & ~FVGA_##name) | \
				       BITS(name, value))
#define READ(name) rig_read(FVGA_REG_##name)
#define WRITE(name, value) rig_write(FVGA_REG_##name, value)

/* The core has stopped the run, with these words in its message. Starts a new core. */
#define CHECK_STOPPED(words) rig_check_stopped(__FILE__, __LINE__, words)

/* One way to lay out a scene in memory. */
struct scene_memory {
	uint32_t header[32];
	uint32_t palette[256], gamma[256];
	uint32_t back[FVGA_MAX_SPRITES + 8][FVGA_REC_WORDS];
	uint32_t middle[4][FVGA_REC_WORDS], front[4][FVGA_REC_WORDS];
};

extern struct rig {
	void *core;
	uint64_t now, wake;
	bool irq;
	char message[400]; /* from fatal(); a test that does not expect one fails */

	bool signal;
	uint32_t frames;
	struct core_timing timing;
	struct image screen;

	uint32_t reads, writes;
	void (*on_read)(uint32_t address, size_t size);
} rig;

/* Makes a new core. Memory stays as it is. */
void rig_create(const char *options);
void rig_set_up(void);
void rig_check_stopped(const char *file, int line, const char *words);
void *rig_memory(uint32_t address);

uint32_t rig_read(uint32_t offset);
void rig_write(uint32_t offset, uint32_t value);
void rig_clock(uint32_t hz);
bool rig_configure(const char *options);

/* These call the core only when it has asked, as a board does. */
void rig_wait(uint64_t ns);
void rig_wait_for_irq(void);
void rig_next_frame(void);

void rig_set_mode(const struct core_timing *mode);
/* Enables the small mode with scene 0, and these bits of DISP_CTRL too. */
void rig_start(uint32_t control);

struct image rig_image(uint32_t address, uint32_t format, uint32_t width, uint32_t height);
/* An unscaled record of a whole image. */
void rig_record(uint32_t *record, const struct image *image, uint32_t x, uint32_t y);
/* Scene @n, with one record: the XRGB8888 image at PIXELS. */
struct scene_memory *rig_scene(int n, uint32_t width, uint32_t height);

void rig_start_engine(void);
/* Writes the next slot of the ring. rig_kick() moves the tail past it. */
void rig_slot(uint32_t word0, uint32_t word1, uint32_t word2, uint32_t word3);
void rig_kick(void);
void rig_target(const struct image *image, struct rect clip);
void rig_source(const struct image *image, uint32_t key);
void rig_op(const struct drm_fpga_vga_op *op, const uint8_t *bits);
/* Adds a fence and waits for it, or for a halt. Returns the bus clocks that this took. */
double rig_finish(void);

#endif
