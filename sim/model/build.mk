# SPDX-License-Identifier: MIT

MODEL_SOURCES := $(wildcard sim/model/*.c)
MODEL_HEADERS := $(wildcard sim/model/*.h) sim/include/core_plugin.h driver/hw/regs.h
MODEL_INCLUDES := -Isim/include -Idriver

# -O3 for the vectoriser, which the compositor's loops need.
$(BUILD)/plugins/model.so: $(MODEL_SOURCES) $(MODEL_HEADERS)
	@echo "  PLUGIN  $@"
	@mkdir -p $(@D)
	@$(CC) $(HOST_CFLAGS) -O3 $(MODEL_INCLUDES) -fPIC -fvisibility=hidden -shared -o $@ \
		$(MODEL_SOURCES) -lz

all test-programs: $(BUILD)/plugins/model.so
