# SPDX-License-Identifier: MIT

$(BUILD)/tests/card_core.so: sim/tests/card_core.c sim/include/core_plugin.h
	@echo "  CC      $@"
	@mkdir -p $(@D)
	@$(CC) $(HOST_CFLAGS) -Isim/include -fPIC -fvisibility=hidden -shared -o $@ $<

test-programs: $(BUILD)/tests/card_core.so
