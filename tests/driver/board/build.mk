# SPDX-License-Identifier: MIT
# The guest's test programs share the host's checks and rules, and can call the board.

$(BOARD_TEST_PROGRAMS): $(patsubst %.c,$(BUILD)/armhf/%.o,$(wildcard tests/support/*.c)) \
	$(BUILD)/armhf/sim/guest/host.o

$(BUILD)/armhf/%.o: GUEST_CFLAGS += -Isim/include

.PHONY: bench-fairness
benchmarks: bench-fairness
bench-fairness:
	@BUILD=$(abspath $(BUILD)) KERNEL=$(KERNEL) PYTHONPATH=$(TEST_PYTHONPATH) \
		$(BOARD_TESTS)/fairness.py
