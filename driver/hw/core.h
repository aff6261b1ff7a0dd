/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_CORE_H
#define FPGA_VGA_CORE_H

#include <linux/completion.h>
#include <linux/io.h>

#include "base/device.h"
#include "hw/clock.h"
#include "hw/emit.h"

/* One is shown, one may be waiting for blanking, and one can be written. */
#define FPGA_VGA_CORE_FRAMES	3

struct fpga_vga_core_memory;

/* One scene in the core's format, and the buffers that it keeps alive. */
struct fpga_vga_core_frame {
	struct fpga_vga_core_memory *memory;
	u32 address;
	u32 serial;
	struct drm_gem_object *objs[FPGA_VGA_PLANES];
	struct fpga_vga_table *table;
};

struct fpga_vga_core_display {
	/* Guarded by the device's picture_lock. */
	struct fpga_vga_core_frame frames[FPGA_VGA_CORE_FRAMES];
	struct fpga_vga_core_frame *next;	/* in SCENE_NEXT */
	u32 black_address;
	u32 ctrl;
	u32 width, height;
	u32 blank_ns;
	u32 pixel_hz;				/* 0 while stopped */

	spinlock_t lock;			/* guards the rest, and the frames' serials */
	u32 serial;				/* of the latest frame written */
	bool waiting;				/* for it to be shown; holds a vblank reference */
	struct drm_pending_vblank_event *event;
	u32 event_serial;
	u32 watched_frame;			/* FRAME_COUNT when the watchdog last looked */
	unsigned long watched_time;
	bool clock_lost;

	struct work_struct release;
	struct delayed_work watchdog;
};

struct fpga_vga_core_engine {
	struct mutex lock;			/* orders submission against a reset */
	struct fpga_vga_ring ring;
	dma_addr_t address;
	u64 written;				/* the seqno of the last job in the ring */
	u32 fence_base;				/* added to a seqno in FENCE commands */
	u32 progress;				/* DRAW_PROGRESS when the watchdog last looked */
	unsigned long progress_time;
	u32 resets;
	bool dead;
	struct delayed_work watchdog;
};

struct fpga_vga_core {
	struct fpga_vga_device *fvga;
	struct device *dev;
	void __iomem *regs;
	int irq;
	struct fpga_vga_clock clock;

	spinlock_t irq_lock;			/* guards irq_enable */
	u32 irq_enable;
	struct completion irq_seen;
	atomic_t interrupts;
	atomic_t bus_errors;
	atomic_t irq_misses;			/* events in a row that a watchdog found first */

	struct fpga_vga_core_display display;
	struct fpga_vga_core_engine engine;
};

static inline u32 fpga_vga_core_read(struct fpga_vga_core *core, u32 reg)
{
	return readl(core->regs + reg);
}

/* writel() orders earlier writes to DMA memory before itself, which the doorbells rely on. */
static inline void fpga_vga_core_write(struct fpga_vga_core *core, u32 reg, u32 value)
{
	writel(value, core->regs + reg);
}

void fpga_vga_core_irq_enable(struct fpga_vga_core *core, u32 mask, bool on);
void fpga_vga_core_irq_missed(struct fpga_vga_core *core);
bool fpga_vga_core_stop_display(struct fpga_vga_core *core);
bool fpga_vga_core_stop_engine(struct fpga_vga_core *core);

int fpga_vga_core_display_init(struct fpga_vga_core *core);
void fpga_vga_core_display_fini(struct fpga_vga_core *core);
void fpga_vga_core_display_vblank(struct fpga_vga_core *core);
int fpga_vga_core_display_enable(struct fpga_vga_device *fvga, const struct drm_display_mode *mode);
void fpga_vga_core_display_disable(struct fpga_vga_device *fvga);
void fpga_vga_core_display_show(struct fpga_vga_device *fvga,
				const struct fpga_vga_picture *picture,
				struct drm_pending_vblank_event *event);
ktime_t fpga_vga_core_display_frame_start(struct fpga_vga_device *fvga, int *max_error_ns);

int fpga_vga_core_frames_init(struct fpga_vga_core *core);
void fpga_vga_core_frame_write(struct fpga_vga_core *core, struct fpga_vga_core_frame *frame,
			       const struct fpga_vga_picture *picture);
void fpga_vga_core_frame_release(struct fpga_vga_core_frame *frame);

int fpga_vga_core_engine_init(struct fpga_vga_core *core);
void fpga_vga_core_engine_fini(struct fpga_vga_core *core);
void fpga_vga_core_engine_irq(struct fpga_vga_core *core, u32 events);
int fpga_vga_core_engine_wait(struct fpga_vga_device *fvga, const struct fpga_vga_batch *batch);
void fpga_vga_core_engine_draw(struct fpga_vga_device *fvga, struct fpga_vga_job *job,
			       const struct fpga_vga_batch *batch);

#endif
