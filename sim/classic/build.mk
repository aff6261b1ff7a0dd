# SPDX-License-Identifier: MIT

CLASSIC_MODEL_SOURCES := $(wildcard sim/classic/*.c)

$(BUILD)/plugins/classic.so: $(CLASSIC_MODEL_SOURCES) $(wildcard sim/classic/*.h) \
		sim/include/core_plugin.h driver/classic/regs.h
	@echo "  PLUGIN  $@"
	@mkdir -p $(@D)
	@$(CC) $(HOST_CFLAGS) -Isim/include -Idriver -fPIC -fvisibility=hidden -shared -o $@ \
		$(CLASSIC_MODEL_SOURCES)

all test-programs: $(BUILD)/plugins/classic.so
