# SPDX-License-Identifier: MIT
# Other people's programs as judges of the driver. They are too large and slow for `make test`.

.PHONY: test-clients test-igt bench-clients client-programs

client-programs: board-files $(BUILD)/plugins/model.so

test-clients: packages
	@tools/install-packages tests/clients/packages.txt
	@$(SUBMAKE) client-programs
	@KERNEL=$(KERNEL) $(RUN_TESTS) --pattern 'judge_*.py' $(T)

test-igt: packages
	@[ -n "$(IGT)" ] || { echo "usage: make test-igt IGT=DIR, an armhf build of IGT"; false; }
	@$(SUBMAKE) board-files
	@BUILD=$(abspath $(BUILD)) CORE=$(CORE) KERNEL=$(KERNEL) PYTHONPATH=$(TEST_PYTHONPATH) \
		tests/clients/run-igt "$(IGT)" $(if $(EXPECTED),--expected "$(EXPECTED)") \
		$(foreach name,$(T),'$(name)')

# The meter of bench-clients. A guest program that is to be measured compiles these with it.
METER_SOURCES := tests/clients/meter.c sim/guest/host.c
METER_CFLAGS := -Itests/clients -Isim/guest -Isim/include

bench-clients: packages
	@tools/install-packages tests/clients/packages.txt
	@$(SUBMAKE) client-programs $(BUILD)/plugins/rtl.so
	@BUILD=$(abspath $(BUILD)) KERNEL=$(KERNEL) PYTHONPATH=$(TEST_PYTHONPATH) \
		tests/clients/bench.py $(if $(LVGL),--lvgl "$(LVGL)") $(if $(T),--only $(T))
