# SPDX-License-Identifier: MIT
# Host programs that drive the model: its own tests, those of the driver's records, and its speed.

RIG_SOURCES := tests/sim/model/rig.c $(wildcard tests/support/*.c)
RIG_FLAGS = $(HOST_CFLAGS) $(MODEL_INCLUDES) -Itests/sim/model -Itests/support \
	-Itests/support/kernel-shim -Idriver/include/uapi $$(pkg-config --cflags libdrm)
RIG_OBJECTS := $(patsubst %.c,$(BUILD)/host/rig/%.o,$(RIG_SOURCES) $(wildcard sim/model/*.c))

$(BUILD)/host/rig/%.o: %.c
	@echo "  HOST    $<"
	@mkdir -p $(@D)
	@$(CC) $(RIG_FLAGS) -O1 $(SANITIZE) -MMD -MP -c -o $@ $<

$(BUILD)/host/model-tests: \
	$(patsubst %,$(BUILD)/host/rig/tests/sim/model/%.o,registers display engine contract)
$(BUILD)/host/record-tests: \
	$(patsubst %,$(BUILD)/host/rig/%.o,tests/driver/host/record driver/hw/descriptor)
$(BUILD)/host/model-tests $(BUILD)/host/record-tests: $(RIG_OBJECTS)
	@$(CC) $(SANITIZE) -o $@ $^ -lz

test-programs: $(BUILD)/host/model-tests $(BUILD)/host/record-tests

$(BUILD)/host/model-speed: tests/sim/model/speed.c $(RIG_SOURCES) $(BUILD)/plugins/model.so
	@mkdir -p $(@D)
	@$(CC) $(RIG_FLAGS) -o $@ $(abspath $^)

.PHONY: bench-model
benchmarks: bench-model
bench-model: $(BUILD)/host/model-speed
	@$<

-include $(filter %.d,$(call files-under,$(BUILD)/host/rig))
