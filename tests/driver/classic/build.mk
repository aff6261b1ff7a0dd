# SPDX-License-Identifier: MIT
# Host programs that run the driver's pure logic against the classic controller's plugins.

CLASSIC_HOST := $(BUILD)/host/classic
CLASSIC_RIG := tests/driver/classic/rig $(basename $(wildcard tests/support/*.c \
	sim/monitor/*.c)) $(addprefix driver/classic/,color detect edge paint port shadow)
CLASSIC_PLUGINS := $(BUILD)/plugins/classic.so $(BUILD)/plugins/classic-rtl.so

$(CLASSIC_HOST)/%.o: %.c
	@echo "  HOST    $<"
	@mkdir -p $(@D)
	@$(CC) $(HOST_CFLAGS) -O1 $(SANITIZE) -DPLUGINS='"$(abspath $(BUILD))/plugins"' \
		-Isim/include -Isim/monitor -Idriver -Itests/support \
		-Itests/support/kernel-shim -Idriver/include/uapi \
		$$(pkg-config --cflags libdrm) -MMD -MP -c -o $@ $<

$(BUILD)/host/classic-tests: \
	$(patsubst %,$(CLASSIC_HOST)/tests/driver/classic/%.o,hardware sending pixels edge)
$(BUILD)/host/classic-speed: $(CLASSIC_HOST)/tests/driver/classic/speed.o
$(BUILD)/host/classic-tests $(BUILD)/host/classic-speed: $(CLASSIC_RIG:%=$(CLASSIC_HOST)/%.o) | \
		$(CLASSIC_PLUGINS)
	@$(CC) $(SANITIZE) -o $@ $^ -lpng -ldl

test-programs: $(BUILD)/host/classic-tests

.PHONY: bench-classic
benchmarks: bench-classic
bench-classic: $(BUILD)/host/classic-speed $(BUILD)/rtl/speed $(BUILD)/plugins/model.so
	@BUILD=$(abspath $(BUILD)) PYTHONPATH=$(TEST_PYTHONPATH) tests/driver/classic/bench.py

-include $(filter %.d,$(call files-under,$(CLASSIC_HOST)))
