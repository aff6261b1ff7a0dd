// SPDX-License-Identifier: MIT
#include "clkgen.h"

#define REFERENCE_HZ UINT64_C(100000000) /* as in dts/virtual-board.dtsi */
#define VCO_MIN_HZ 600000000
#define VCO_MAX_HZ 1200000000

#define REG_RESET 0x40
#define RESET_RELEASED 0x3 /* one bit for the block, one for its MMCM */
#define REG_STATUS 0x5c
#define REG_DRP_CONTROL 0x70
#define DRP_SELECT (1u << 29)
#define DRP_READ (1u << 28)
#define REG_DRP_STATUS 0x74

/* The output and feedback counters have two registers each: times, then flags. */
#define MMCM_OUTPUT 0x08
#define MMCM_FEEDBACK 0x14
#define MMCM_INPUT 0x16
#define INPUT_BYPASS (1u << 12)
#define COUNTER_BYPASS (1u << 6)
#define COUNTER_EDGE (1u << 7)
#define COUNTER_FRACTIONAL (1u << 11)

#define TIMES(high, low) ((high) << 6 | (low))

void clkgen_init(struct clkgen *clkgen)
{
	/* As a bitstream would leave it: 100 MHz x 10 / 40. */
	*clkgen = (struct clkgen){
		.mmcm[MMCM_INPUT] = INPUT_BYPASS,
		.mmcm[MMCM_FEEDBACK] = TIMES(5, 5),
		.mmcm[MMCM_OUTPUT] = TIMES(20, 20),
	};
}

static unsigned int high_plus_low(uint16_t times)
{
	return (times >> 6 & 0x3f) + (times & 0x3f);
}

/* A counter's ratio, in eighths. */
static unsigned int counter_eighths(const uint16_t *counter)
{
	unsigned int whole = high_plus_low(counter[0]), flags = counter[1];
	unsigned int fraction = flags >> 12 & 7;

	if (flags & COUNTER_BYPASS)
		return 8;
	if (!(flags & COUNTER_FRACTIONAL))
		return whole * 8;

	/* The fractional logic spends one or two cycles of its own. */
	whole += (flags & COUNTER_EDGE) && fraction != 1 ? 1 : 2;
	return whole * 8 + fraction;
}

uint32_t clkgen_rate(const struct clkgen *clkgen)
{
	uint16_t input = clkgen->mmcm[MMCM_INPUT];
	uint64_t divide = input & INPUT_BYPASS ? 1 : high_plus_low(input);
	uint64_t multiply = counter_eighths(&clkgen->mmcm[MMCM_FEEDBACK]);
	uint64_t output = counter_eighths(&clkgen->mmcm[MMCM_OUTPUT]);
	uint64_t vco;

	if (clkgen->reset != RESET_RELEASED || !divide || !output)
		return 0;

	vco = REFERENCE_HZ * multiply / (8 * divide);
	if (vco < VCO_MIN_HZ || vco > VCO_MAX_HZ)
		return 0;

	return (REFERENCE_HZ * multiply + divide * output / 2) / (divide * output);
}

uint32_t clkgen_read(const struct clkgen *clkgen, uint32_t offset)
{
	switch (offset) {
	case REG_RESET:
		return clkgen->reset;
	case REG_STATUS:
		return clkgen_rate(clkgen) != 0; /* locked */
	case REG_DRP_STATUS:
		return clkgen->read_data;
	default:
		return 0;
	}
}

void clkgen_write(struct clkgen *clkgen, uint32_t offset, uint32_t value)
{
	uint16_t *target = &clkgen->mmcm[(value >> 16) % CLKGEN_MMCM_REGISTERS];

	if (offset == REG_RESET)
		clkgen->reset = value & RESET_RELEASED;
	if (offset != REG_DRP_CONTROL || !(value & DRP_SELECT))
		return;

	if (value & DRP_READ)
		clkgen->read_data = *target;
	else
		*target = value;
}
