/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_CHECK_H
#define FPGA_VGA_CHECK_H

#include <linux/types.h>

#include <drm/fpga_vga_drm.h>

/* A batch costs at most this many bus clocks, unless it is a single operation. */
#define FPGA_VGA_BATCH_MAX_COST		10000000
/* And takes at most this many slots of the ring. */
#define FPGA_VGA_BATCH_MAX_SLOTS	8000

#define FPGA_VGA_SLOT_BYTES		16

/**
 * struct fpga_vga_batch - the kernel's copy of a drawing request
 * @args: the request
 * @ops: its operations
 * @bits: its 1-bit images
 * @target_address: bus address of the target's buffer
 * @source_address: bus address of the source's buffer, if there is a source
 * @slots: set by the check: ring slots that it takes
 * @cost: set by the check: an upper bound on its bus clocks, on the reference memory
 */
struct fpga_vga_batch {
	const struct drm_fpga_vga_draw *args;
	const struct drm_fpga_vga_op *ops;
	const u8 *bits;
	u32 target_address;
	u32 source_address;
	u32 slots;
	u32 cost;
};

static inline u32 fpga_vga_op_bits_size(const struct drm_fpga_vga_op *op)
{
	return (op->width + 7) / 8 * op->height;
}

bool fpga_vga_check_surface(const struct drm_fpga_vga_surface *surface, size_t buffer_size);
int fpga_vga_check_batch(struct fpga_vga_batch *batch, u32 *bad_index);
bool fpga_vga_check_sprite(const struct drm_fpga_vga_sprite *sprite);

#endif
