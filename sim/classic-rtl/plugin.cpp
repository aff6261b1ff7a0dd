// SPDX-License-Identifier: MIT
/* Our Verilog build of the classic controller, in either generation, as a plugin. */
#include <sstream>
#include <string>
#include <vector>

#include "Vclassic00.h"
#include "Vclassic01.h"
#include "Vclassic10.h"
#include "Vclassic11.h"
#include "core_plugin.h"

/* Long enough for the video pipeline to empty. */
static constexpr int RESET_CLOCKS = 4;
static constexpr uint64_t WAKE_NS = 1000000;
static constexpr size_t BATCH_SAMPLES = 16384;

class Controller
{
public:
	virtual ~Controller() = default;
	virtual uint32_t access(uint32_t offset, unsigned int size, bool write, uint32_t value) = 0;
	virtual void run(uint64_t now_ns) = 0;
};

template <typename Design> class Build : public Controller
{
public:
	Build(const struct core_host &board, uint32_t clock_mhz)
		: host(board), mhz(clock_mhz), design(&context)
	{
		design.reset = 1;
		for (int i = 0; i < RESET_CLOCKS; i++)
			tick();
		design.reset = 0;
		samples.clear();
		clocks = 0;
	}

	/* A write takes one clock, and a read two. */
	uint32_t access(uint32_t offset, unsigned int size, bool write, uint32_t value) override
	{
		if (size != sizeof(uint16_t) || offset % size || offset >= 0x100) {
			host.fatal(host.context,
				   "the classic controller takes 16-bit accesses below 0x100 only");
			return 0;
		}
		design.avs_address = offset / size;
		design.avs_writedata = value;
		design.avs_write = write;
		design.avs_read = !write;
		tick();
		design.avs_write = design.avs_read = 0;
		if (!write)
			tick();
		return design.avs_readdata;
	}

	void run(uint64_t now_ns) override
	{
		for (uint64_t end = now_ns * mhz / 1000; clocks < end;)
			tick();
	}

private:
	void tick()
	{
		design.clk = 0;
		design.eval();
		design.clk = 1;
		design.eval();
		clocks++;

		samples.push_back(design.vga_red << 16 | design.vga_green << 8 | design.vga_blue |
				  (design.vga_de ? CORE_PIN_DE : 0) |
				  (design.vga_hsync_n ? CORE_PIN_HSYNC : 0) |
				  (design.vga_vsync_n ? CORE_PIN_VSYNC : 0));
		if (samples.size() == BATCH_SAMPLES) {
			host.video_pins(host.context, samples.data(), samples.size(),
					mhz * 1000000);
			samples.clear();
		}
	}

	const struct core_host &host;
	const uint32_t mhz;
	VerilatedContext context;
	Design design;
	uint64_t clocks = 0;
	std::vector<uint32_t> samples;
};

template <typename Design> static Controller *build(const struct core_host &host, uint32_t mhz)
{
	return new Build<Design>(host, mhz);
}

static void *classic_create(const struct core_host *host, const char *text)
{
	std::istringstream options(text);
	bool de2 = false, edge = false;

	for (std::string option; std::getline(options, option, ',');) {
		if (option == "generation=de1-soc" || option == "generation=de2") {
			de2 = option == "generation=de2";
		} else if (option == "edge=0" || option == "edge=1") {
			edge = option == "edge=1";
		} else {
			host->fatal(
				host->context,
				"classic-rtl's options are generation=de1-soc|de2 and edge=0|1");
			return nullptr;
		}
	}
	if (de2)
		return edge ? build<Vclassic11>(*host, 25) : build<Vclassic10>(*host, 25);
	return edge ? build<Vclassic01>(*host, 30) : build<Vclassic00>(*host, 30);
}

static void classic_destroy(void *core)
{
	delete static_cast<Controller *>(core);
}

static uint32_t classic_read(void *core, uint32_t offset, unsigned int size)
{
	return static_cast<Controller *>(core)->access(offset, size, false, 0);
}

static void classic_write(void *core, uint32_t offset, unsigned int size, uint32_t value)
{
	static_cast<Controller *>(core)->access(offset, size, true, value);
}

/* It has a clock of its own. */
static void classic_set_pixel_clock(void *core, uint32_t hz)
{
}

static uint64_t classic_run(void *core, uint64_t now_ns)
{
	static_cast<Controller *>(core)->run(now_ns);
	return (now_ns / WAKE_NS + 1) * WAKE_NS;
}

const struct core_plugin core_plugin = {
	.abi = CORE_PLUGIN_ABI,
	.flags = CORE_PLUGIN_LOCK_STEP,
	.device_tree = "classic",
	.create = classic_create,
	.destroy = classic_destroy,
	.reg_read = classic_read,
	.reg_write = classic_write,
	.set_pixel_clock = classic_set_pixel_clock,
	.run = classic_run,
	.configure = nullptr,
};
