/* SPDX-License-Identifier: MIT */
/* Analog Devices' axi-clkgen: a 7-series MMCM whose reconfiguration port is on the AXI bus. */
#ifndef CLKGEN_H
#define CLKGEN_H

#include <stdint.h>

#define CLKGEN_MMCM_REGISTERS 0x80

struct clkgen {
	uint32_t reset;
	uint16_t read_data;
	uint16_t mmcm[CLKGEN_MMCM_REGISTERS];
};

void clkgen_init(struct clkgen *clkgen);
uint32_t clkgen_read(const struct clkgen *clkgen, uint32_t offset);
void clkgen_write(struct clkgen *clkgen, uint32_t offset, uint32_t value);

/* The output in Hz: 0 while the MMCM is in reset, or set up so that it cannot lock. */
uint32_t clkgen_rate(const struct clkgen *clkgen);

#endif /* CLKGEN_H */
