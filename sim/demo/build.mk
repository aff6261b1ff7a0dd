# SPDX-License-Identifier: MIT

DEMO := $(BUILD)/demo
DEMO_PICTURE = $(abspath $(BUILD))/demo.png

$(DEMO)/demo.sh: sim/demo/demo.sh sim/demo/art.py
	@echo "  ART     $(@D)"
	@mkdir -p $(@D)
	@PYTHONPATH=tools sim/demo/art.py $(@D)
	@cp $< $@

.PHONY: demo demo-run
demo:
	@tools/install-packages packages/board.txt
	@$(MAKE) --no-print-directory demo-run

demo-run: $(DEMO)/demo.sh
	@BUILD=$(BUILD) sim/board --core $(CORE) --kernel $(KERNEL) --no-insmod --share $(DEMO) \
		--screenshot $(DEMO_PICTURE) -- sh demo.sh </dev/null
	@printf '\nThe picture on the monitor is in %s\n' $(DEMO_PICTURE)

test-programs: $(DEMO)/demo.sh
