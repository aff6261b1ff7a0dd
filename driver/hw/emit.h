/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FPGA_VGA_EMIT_H
#define FPGA_VGA_EMIT_H

#include "base/batch.h"
#include "hw/regs.h"

/*
 * In bus clocks: the most that one turn may take, and a batch of more than one operation. The
 * limits of a batch leave room for cutting into turns any that release 1.0 took, which is one of
 * up to 10,000,000 clocks and 8,000 commands.
 */
#define FPGA_VGA_TURN_CLOCKS		400000
#define FPGA_VGA_BATCH_CLOCKS		11000000
/*
 * This is enough for the longest single operation, since any two neighbouring turns together
 * exceed FPGA_VGA_TURN_CLOCKS.
 */
#define FPGA_VGA_MAX_TURNS		96
#define FPGA_VGA_MAX_COMMANDS		8190

/* One ring entry: a command, or 16 bytes of the image that follows an EXPAND. */
struct fpga_vga_command {
	u32 word[FVGA_CMD_WORDS];
};

/**
 * struct fpga_vga_stream - a batch as the engine's commands
 * @capacity: the length of @commands, which the caller sets
 * @full: the batch was refused for lack of room in @commands
 * @turns: how many turns there are
 * @clocks: an upper bound on the bus clocks of all turns, on the reference memory
 * @starts: where in @commands each turn starts, and then where the last ends
 * @commands: each turn sets all the state that it needs, and lacks only its FENCE
 */
struct fpga_vga_stream {
	u32 capacity;
	bool full;
	u32 turns;
	u32 clocks;
	u16 starts[FPGA_VGA_MAX_TURNS + 1];
	struct fpga_vga_command commands[];
};

u32 fpga_vga_emit_ops(void);
int fpga_vga_emit_batch(struct fpga_vga_stream *stream, const struct fpga_vga_batch *batch,
			u32 *bad_index);

#endif
