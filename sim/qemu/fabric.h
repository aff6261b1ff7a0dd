/* SPDX-License-Identifier: MIT */
/*
 * The interface between the bridge, which is compiled into QEMU, and the fabric library, which
 * holds everything else. A change here or in the bridge costs every user a rebuild of QEMU.
 */
#ifndef FABRIC_H
#define FABRIC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FABRIC_BASE 0x43c00000
#define FABRIC_SIZE 0x100000

/* The first bank of interrupts from the FPGA: 29 to 36 in the device tree. */
#define FABRIC_FIRST_IRQ 29
#define FABRIC_IRQS 8

struct fabric_services {
	bool (*mem_read)(uint64_t address, void *data, size_t size);
	bool (*mem_write)(uint64_t address, const void *data, size_t size);
	void (*set_irq)(unsigned int line, bool level);
	void (*power_off)(void);
	/* How many the CPUs have executed, or 0 if QEMU does not count them. Only inside an access. */
	uint64_t (*instructions)(void);
};

/*
 * Times are guest nanoseconds. run() follows every access; UINT64_MAX from it means never.
 * Calls come from several threads, but one at a time: each holds QEMU's global lock.
 */
struct fabric {
	bool (*start)(const struct fabric_services *services);
	void (*stop)(void);
	uint32_t (*read)(uint64_t now, uint32_t offset, unsigned int size);
	void (*write)(uint64_t now, uint32_t offset, unsigned int size, uint32_t value);
	uint64_t (*run)(uint64_t now);
	/* What a viewer should show, as packed 0x00rrggbb; NULL leaves what it has. */
	const uint32_t *(*picture)(unsigned int *width, unsigned int *height);
};

extern const struct fabric fabric __attribute__((visibility("default")));

#endif /* FABRIC_H */
