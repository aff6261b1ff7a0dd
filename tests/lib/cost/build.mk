# SPDX-License-Identifier: MIT
# make bench-cpu: what drawing and sprites cost the CPU.

$(GUEST)/usr/local/bin/cpu-cost: \
		$(addprefix $(BUILD)/armhf/tests/lib/cost/,cpu_cost.o allocations.o) \
		| $(USERSPACE_READY)
	@mkdir -p $(@D)
	@$(GUEST_CC) -o $@ $^ -L$(GUEST)/usr/lib -lvgactl -lm

guest-files: $(GUEST)/usr/local/bin/cpu-cost

.PHONY: bench-cpu
benchmarks: bench-cpu
bench-cpu:
	@BUILD=$(abspath $(BUILD)) CORE=model KERNEL=$(KERNEL) PYTHONPATH=$(TEST_PYTHONPATH) \
		tests/lib/cost/bench.py
