// SPDX-License-Identifier: MIT
#include "axi_checker.h"

#include "failure.h"

void AxiChecker::check_address(const char *channel, const AxiAddress &now, AxiAddress &waiting,
			       bool ready) const
{
	if (waiting.valid && now != waiting)
		fail("%s port: %s changed before it was accepted", name, channel);
	waiting = now;
	waiting.valid = now.valid && !ready;
	if (!now.valid)
		return;

	if (now.size != AXI_SIZE_8 || now.burst != AXI_INCR || now.len >= AXI_MAX_BEATS)
		fail("%s port: %s is not an incrementing burst of 1 to 16 words", name, channel);
	if (now.addr % AXI_BEAT_BYTES)
		fail("%s port: %s address %#x is not aligned", name, channel, now.addr);
	if (now.addr % 4096 + (now.len + 1) * AXI_BEAT_BYTES > 4096)
		fail("%s port: %s burst at %#x crosses 4 KiB", name, channel, now.addr);
}

void AxiChecker::check_data(const AxiWriteBeat &now, bool ready)
{
	if (waiting_w.valid && now != waiting_w)
		fail("%s port: W changed before it was accepted", name);
	waiting_w = now;
	waiting_w.valid = now.valid && !ready;
	if (!now.valid || !ready)
		return;

	beats++;
	if (now.last) {
		sent_beats.push_back(beats);
		beats = 0;
	} else if (beats == AXI_MAX_BEATS) {
		fail("%s port: WLAST is missing after 16 beats", name);
	}
}

void AxiChecker::match_write_bursts()
{
	if (announced_beats.empty())
		return;
	if (sent_beats.empty()) {
		if (beats >= announced_beats.front())
			fail("%s port: WLAST is missing on beat %u", name, announced_beats.front());
		return;
	}
	if (sent_beats.front() != announced_beats.front())
		fail("%s port: WLAST came on beat %u of %u", name, sent_beats.front(),
		     announced_beats.front());
	sent_beats.pop_front();
	announced_beats.pop_front();
}

void AxiChecker::clock(const AxiMaster &master, const AxiSlave &slave)
{
	check_address("AR", master.ar, waiting_ar, slave.arready);
	check_address("AW", master.aw, waiting_aw, slave.awready);
	check_data(master.w, slave.wready);

	if (master.aw.valid && slave.awready) {
		announced_beats.push_back(master.aw.len + 1);
		writes++;
	}
	match_write_bursts();
	writes -= slave.bvalid && master.bready;
	reads += master.ar.valid && slave.arready;
	reads -= slave.rvalid && slave.rlast && master.rready;
}

void AxiChecker::reset(const AxiMaster &master)
{
	if (master.ar.valid || master.aw.valid || master.w.valid)
		fail("%s port: a VALID is high in reset", name);
	*this = AxiChecker(name);
}

void AxiChecker::expect_idle() const
{
	if (reads || waiting_ar.valid)
		fail("%s port: a read is unfinished", name);
	if (writes || beats || !sent_beats.empty() || waiting_aw.valid || waiting_w.valid)
		fail("%s port: a write is unfinished", name);
}

void AxiLiteChecker::clock(const AxiLiteMaster &master, const AxiLiteSlave &slave)
{
	if (waiting_r && (!slave.rvalid || slave.rdata != waiting_rdata))
		fail("register port: R changed before it was accepted");
	if (waiting_b && !slave.bvalid)
		fail("register port: B changed before it was accepted");
	if (slave.rvalid && !reads)
		fail("register port: R answers no read");
	if (slave.bvalid && (!write_addresses || !write_data))
		fail("register port: B answers no write");
	if ((slave.rvalid && slave.rresp != AXI_OKAY) || (slave.bvalid && slave.bresp != AXI_OKAY))
		fail("register port: the response is not OKAY");

	bool acknowledged = slave.bvalid && master.bready;

	waiting_r = slave.rvalid && !master.rready;
	waiting_rdata = slave.rdata;
	waiting_b = slave.bvalid && !master.bready;
	reads += int(master.arvalid && slave.arready) - int(slave.rvalid && master.rready);
	write_addresses += int(master.awvalid && slave.awready) - int(acknowledged);
	write_data += int(master.wvalid && slave.wready) - int(acknowledged);
}

void AxiLiteChecker::reset(const AxiLiteSlave &slave)
{
	if (slave.rvalid || slave.bvalid)
		fail("register port: a VALID is high in reset");
	*this = AxiLiteChecker();
}
