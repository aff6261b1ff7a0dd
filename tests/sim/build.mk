# SPDX-License-Identifier: MIT

$(BUILD)/tests/card_core.so: tests/sim/card_core.c sim/include/core_plugin.h
	@echo "  CC      $@"
	@mkdir -p $(@D)
	@$(CC) $(HOST_CFLAGS) -Isim/include -fPIC -fvisibility=hidden -shared -o $@ $<

$(BUILD)/tests/feed_monitor: tests/sim/feed_monitor.c $(call files-under,sim/monitor sim/include)
	@echo "  CC      $@"
	@mkdir -p $(@D)
	@$(CC) $(HOST_CFLAGS) $(SANITIZE) -Isim/include -Isim/monitor -o $@ $(filter %.c,$^) -lpng

test-programs: $(BUILD)/tests/card_core.so $(BUILD)/tests/feed_monitor
