# SPDX-License-Identifier: MIT
# Each build of rtl/classic, in one plugin. The tools' variables are in rtl/build.mk.

CLASSIC_RTL_SOURCES := $(wildcard rtl/classic/*.v) rtl/lib/fvga_ram.v
CLASSIC_VERILATE = $(VERILATOR) --top-module fvga_classic $(CLASSIC_RTL_SOURCES)
CLASSIC_VERILATED := $(BUILD)/rtl/classic
# The values of DE2 and EDGE.
CLASSIC_BUILDS := 00 01 10 11

$(BUILD)/plugins/classic-rtl.so: sim/classic-rtl/plugin.cpp sim/include/core_plugin.h \
		$(CLASSIC_RTL_SOURCES) $(BUILD)/rtl/obj/verilator-runtime.o
	@echo "  PLUGIN  $@"
	@rm -rf $(CLASSIC_VERILATED) && mkdir -p $(@D) $(CLASSIC_VERILATED)
	@for n in $(CLASSIC_BUILDS); do $(CLASSIC_VERILATE) --cc -O3 --x-assign fast --x-initial fast \
		-GDE2=$${n%?} -GEDGE=$${n#?} --prefix Vclassic$$n --Mdir $(CLASSIC_VERILATED) || exit; done
	@cd $(CLASSIC_VERILATED) && printf '#include "%s"\n' Vclassic*.cpp | \
		$(CXX) $(VERILATOR_CXXFLAGS) -O2 -x c++ -c -o designs.o -
	@$(CXX) $(VERILATOR_CXXFLAGS) $(WARNINGS) -O2 -Isim/include -isystem $(CLASSIC_VERILATED) \
		-shared -z defs -o $@ $< $(CLASSIC_VERILATED)/designs.o $(filter %.o,$^) -pthread

test-programs: $(BUILD)/plugins/classic-rtl.so

lint-checks: lint-classic-rtl
.PHONY: lint-classic-rtl
lint-classic-rtl:
	@$(CLASSIC_VERILATE) --lint-only -Wall -GDE2=0
	@$(CLASSIC_VERILATE) --lint-only -Wall -GDE2=1 -GEDGE=1
	@echo "  LINT    Verilator, classic"
