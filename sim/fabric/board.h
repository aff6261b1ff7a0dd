/* SPDX-License-Identifier: MIT */
/*
 * The fabric library: all that is in the virtual board's FPGA, and the monitor on its output.
 * sim/board sets it up through the FABRIC_* environment variables.
 */
#ifndef BOARD_H
#define BOARD_H

#include "clkgen.h"
#include "core_plugin.h"
#include "fabric.h"
#include "monitor.h"

struct board {
	const struct fabric_services *qemu;
	const struct core_plugin *plugin;
	void *core;
	struct monitor *monitor;
	struct clkgen clkgen;
	uint64_t memory_size;
	uint32_t fixed_pixel_hz; /* 0 where the synthesizer feeds the core */
	uint32_t pixel_hz;
	uint64_t now;
	uint64_t register_reads, register_writes, interrupts;
	bool irq;
	bool finished;
};

extern struct board board;

/* A setting from the environment; "" or 0 where it is missing. */
const char *board_setting(const char *name);
uint64_t board_number(const char *name);

/* Both end the run. Only the first call counts. */
void board_exit(unsigned int status);
void board_fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Loads the plugin and creates its core, or fails the run. */
bool plugin_start(void);

void mailbox_ring(uint32_t slot);

/* See MAILBOX_GUARD. An access that is not allowed fails the run. */
int guard_set(const void *data, size_t size);
bool guard_allows(uint64_t address, size_t size, bool write);

#endif /* BOARD_H */
