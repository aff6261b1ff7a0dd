# SPDX-License-Identifier: MIT
# The classic controller's part of `make synth`.

CLASSIC_SYNTH := $(BUILD)/synth/classic

.PHONY: synth-classic
synth-report: synth-classic
synth-classic: $(CLASSIC_SYNTH)/cyclonev.json $(CLASSIC_SYNTH)/xilinx.json
	@rtl/synth/report_classic.py $(CLASSIC_SYNTH)

# One generation for each family. Both stop at a latch, a loop, or a wire with two drivers or none.
$(CLASSIC_SYNTH)/cyclonev.json: DE2 := 0
$(CLASSIC_SYNTH)/cyclonev.json: FLOW := synth_intel_alm -family cyclonev
$(CLASSIC_SYNTH)/xilinx.json: DE2 := 1
$(CLASSIC_SYNTH)/xilinx.json: FLOW := synth_xilinx -family xc7 -flatten

$(CLASSIC_SYNTH)/%.json: $(wildcard rtl/classic/*.v) rtl/lib/fvga_ram.v
	@echo "  YOSYS   classic, $* (log: $(@D)/$*.log)"
	@mkdir -p $(@D)
	@yosys -qq -l $(@D)/$*.log $^ -p 'hierarchy -check -top fvga_classic -chparam DE2 $(DE2)' \
		-p 'proc; select -assert-none t:$$*latch*; flatten; opt_clean; check -assert' \
		-p '$(FLOW) -noiopad -noclkbuf; tee -q -o $@ stat -json'
