/* SPDX-License-Identifier: MIT */
/* Protocol checkers. They only watch: clock() takes the signals just before each rising edge. */
#ifndef HARNESS_AXI_CHECKER_H
#define HARNESS_AXI_CHECKER_H

#include <deque>

#include "axi.h"

/* The rules of AXI3 for a master, narrowed to what hardware.md promises. */
class AxiChecker
{
public:
	explicit AxiChecker(const char *port_name) : name(port_name)
	{
	}

	void clock(const AxiMaster &master, const AxiSlave &slave);

	/* In place of clock(), for each edge in reset but the first. */
	void reset(const AxiMaster &master);

	/* Fails unless everything that was begun has been finished. */
	void expect_idle() const;

private:
	void check_address(const char *channel, const AxiAddress &now, AxiAddress &waiting,
			   bool ready) const;
	void check_data(const AxiWriteBeat &now, bool ready);
	void match_write_bursts();

	const char *name;
	AxiAddress waiting_ar, waiting_aw;
	AxiWriteBeat waiting_w;
	/* Either of a write's address and data may come first; these hold the one that did. */
	std::deque<unsigned int> announced_beats, sent_beats;
	unsigned int beats = 0;
	unsigned int reads = 0, writes = 0;
};

/* The rules of AXI4-Lite for a slave. */
class AxiLiteChecker
{
public:
	void clock(const AxiLiteMaster &master, const AxiLiteSlave &slave);
	void reset(const AxiLiteSlave &slave);

private:
	bool waiting_r = false, waiting_b = false;
	uint32_t waiting_rdata = 0;
	int reads = 0, write_addresses = 0, write_data = 0;
};

#endif
