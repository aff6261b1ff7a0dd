/* SPDX-License-Identifier: MIT */
/* The signals of the core's three bus ports during one clock. */
#ifndef HARNESS_AXI_H
#define HARNESS_AXI_H

#include <cstdint>

enum {
	AXI_OKAY = 0,
	AXI_SLVERR = 2,
	AXI_DECERR = 3
};
enum {
	AXI_INCR = 1,
	AXI_SIZE_8 = 3,
	AXI_BEAT_BYTES = 8,
	AXI_MAX_BEATS = 16
};

struct AxiAddress {
	bool valid = false;
	uint32_t addr = 0;
	uint8_t len = 0; /* beats, less 1 */
	uint8_t size = AXI_SIZE_8;
	uint8_t burst = AXI_INCR;

	bool operator==(const AxiAddress &) const = default;
};

struct AxiWriteBeat {
	bool valid = false;
	uint64_t data = 0;
	uint8_t strb = 0;
	bool last = false;

	bool operator==(const AxiWriteBeat &) const = default;
};

/* What the core drives on a memory port. */
struct AxiMaster {
	AxiAddress ar, aw;
	AxiWriteBeat w;
	bool rready = false, bready = false;
};

/* What the memory drives. */
struct AxiSlave {
	bool arready = false, awready = false, wready = false;
	bool rvalid = false, rlast = false, bvalid = false;
	uint8_t rresp = AXI_OKAY, bresp = AXI_OKAY;
	uint64_t rdata = 0;
};

/* What the CPU drives on the register port. */
struct AxiLiteMaster {
	bool arvalid = false, awvalid = false, wvalid = false, rready = false, bready = false;
	uint32_t araddr = 0, awaddr = 0, wdata = 0;
	uint8_t wstrb = 0xf;
};

/* What the core answers. */
struct AxiLiteSlave {
	bool arready = false, awready = false, wready = false, rvalid = false, bvalid = false;
	uint8_t rresp = AXI_OKAY, bresp = AXI_OKAY;
	uint32_t rdata = 0;
};

#endif
