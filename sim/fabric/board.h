/* SPDX-License-Identifier: MIT */
/*
 * The fabric library: all that is in the virtual board's FPGA, and the monitor on its output.
 * sim/board sets it up through the FABRIC_* environment variables.
 */
#ifndef BOARD_H
#define BOARD_H

#include "blocks.h"
#include "core_plugin.h"
#include "edid.h"
#include "fabric.h"
#include "i2c.h"
#include "monitor.h"

struct board {
	const struct fabric_services *qemu;
	const struct core_plugin *plugin;
	void *core;
	uint64_t (*engine_clocks)(void *core); /* NULL if the plugin does not count them */
	struct monitor *monitor;
	struct edid edid; /* the monitor's */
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

/* Sets up the blocks and the socket, or fails the run. */
bool output_start(void);
uint32_t output_read(enum block block, uint32_t offset);
void output_write(enum block block, uint32_t offset, unsigned int size, uint32_t value);
uint32_t output_pixel_hz(void);
void output_send_pins(const uint32_t *samples, size_t count, uint32_t pixel_hz);
void output_plug(bool in);
/* See MAILBOX_EDID. */
int output_change_monitor(const void *edid, size_t size);

/* On the GPIO block's I2C bus is either the monitor itself, or a transmitter that leads to it. */
extern const struct i2c_device ddc_device, adv7513_device;
uint8_t ddc_byte(uint8_t segment, uint8_t offset);
void adv7513_plug(bool in);
bool adv7513_is_on(void);
bool adv7513_irq(void);

void mailbox_ring(uint32_t slot);

/* See MAILBOX_GUARD. An access that is not allowed fails the run. */
int guard_set(const void *data, size_t size);
bool guard_allows(uint64_t address, size_t size, bool write);

#endif /* BOARD_H */
