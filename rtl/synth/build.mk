# SPDX-License-Identifier: MIT

SYNTH := $(BUILD)/synth

.PHONY: synth synth-report
synth: packages
	@$(SUBMAKE) synth-report

synth-report: $(SYNTH)/xilinx/cells.json $(SYNTH)/cyclonev/cells.json
	@rtl/synth/report.py $(SYNTH)

# The scripts write into the directory in which they run.
$(SYNTH)/%/cells.json: rtl/synth/%.ys rtl/synth/no_latches.ys $(RTL_INPUTS)
	@echo "  YOSYS   $* (log: $(@D)/yosys.log)"
	@mkdir -p $(@D)
	@cd $(@D) && yosys -qq -l yosys.log -f 'verilog -I$(abspath $(RTL))' \
		$(abspath $(RTL_SOURCES)) \
		-p 'script $(abspath rtl/synth/no_latches.ys); script $(abspath $<)'
