# SPDX-License-Identifier: MIT
# The Verilated core, the harness and the benches: see Documentation/rtl.md.

RTL ?= rtl
RTL_BUILD := $(BUILD)/rtl
RTL_SOURCES := $(wildcard $(RTL)/fvga_*.v $(RTL)/lib/*.v $(RTL)/display/*.v $(RTL)/draw/*.v)
RTL_INPUTS := $(RTL_SOURCES) $(wildcard $(RTL)/*.vh $(RTL)/*/*.vh)

VERILATOR := verilator --default-language 1364-2005 -I$(RTL)
VERILATOR_INCLUDE = $(shell verilator --getenv VERILATOR_ROOT)/include
VERILATOR_CXXFLAGS = -std=c++20 -fPIC -fvisibility=hidden -isystem $(VERILATOR_INCLUDE) \
	-isystem $(VERILATOR_INCLUDE)/vltstd

BENCH_INCLUDES := -Irtl/bench/harness -Irtl/bench/support -Isim/include -Isim/monitor -Idriver \
	-Iuserspace/tests/host/kernel-shim -Idriver/include/uapi \
	$(patsubst -I%,-isystem %,$(shell pkg-config --cflags libdrm 2>/dev/null))
BENCH_OPTIMIZE := -O1
BENCH_CXXFLAGS = -std=c++20 $(BENCH_OPTIMIZE) $(WARNINGS) -Wno-missing-field-initializers \
	-fPIC -fvisibility=hidden $(BENCH_INCLUDES)
BENCH_LIBS := -lpng -ldl -pthread

$(RTL_BUILD)/obj/%.o: %.cpp
	@mkdir -p $(@D)
	@echo "  CXX     $<"
	@$(CXX) $(BENCH_CXXFLAGS) -MMD -MP -c -o $@ $<

$(RTL_BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	@echo "  CC      $<"
	@$(CC) $(HOST_CFLAGS) -fPIC -fvisibility=hidden $(BENCH_INCLUDES) -MMD -MP -c -o $@ $<

-include $(filter %.d,$(call files-under,$(RTL_BUILD)/obj))

$(RTL_BUILD)/obj/verilator-runtime.o:
	@mkdir -p $(@D)
	@echo "  CXX     Verilator's runtime"
	@printf '#include <%s.cpp>\n' verilated verilated_threads | \
		$(CXX) $(VERILATOR_CXXFLAGS) -O1 -x c++ -c -o $@ -

# All that does not depend on the Verilog. A program takes from it only what it uses.
HARNESS := $(RTL_BUILD)/libharness.a
HARNESS_SOURCES := $(filter-out %/device.cpp,$(wildcard rtl/bench/harness/*.cpp \
	rtl/bench/support/*.cpp rtl/bench/support/*.c sim/monitor/*.c)) \
	$(addprefix driver/,hw/bandwidth.c hw/descriptor.c hw/emit.c render/validate.c)

$(RTL_BUILD)/obj/rtl/bench/harness/%.o: BENCH_OPTIMIZE := -O2

$(HARNESS): $(patsubst %,$(RTL_BUILD)/obj/%.o,$(basename $(HARNESS_SOURCES)) verilator-runtime)
	@rm -f $@
	@$(AR) rcs $@ $^

# libcore-NAME.a is the core with the Verilog parameters in CORE_PARAMETERS_NAME, as KEY=VALUE.
# Warnings are the business of `make lint`.
$(RTL_BUILD)/libcore-%.a: $(RTL_INPUTS) $(addprefix rtl/bench/harness/,device.cpp device.h axi.h)
	@echo "  VERILATE fvga_core $(CORE_PARAMETERS_$*)"
	@rm -rf $@ $(RTL_BUILD)/core-$* && mkdir -p $(RTL_BUILD)/core-$*
	@$(VERILATOR) --cc -O3 --x-assign fast --x-initial unique -Wno-fatal -Wno-lint -Wno-style \
		--Mdir $(RTL_BUILD)/core-$* --top-module fvga_core \
		$(CORE_PARAMETERS_$*:%=-G%) $(RTL_SOURCES)
	@cd $(RTL_BUILD)/core-$* && printf '#include "%s"\n' *.cpp | \
		$(CXX) $(VERILATOR_CXXFLAGS) -O2 -x c++ -c -o verilated-core.o -
	@$(CXX) $(VERILATOR_CXXFLAGS) $(BENCH_CXXFLAGS) -O2 -isystem $(RTL_BUILD)/core-$* \
		$(CORE_PARAMETERS_$*:%=-DCORE_%) -c -o $(RTL_BUILD)/core-$*/device.o \
		rtl/bench/harness/device.cpp
	@$(AR) rcs $@ $(RTL_BUILD)/core-$*/*.o

.PRECIOUS: $(RTL_BUILD)/libcore-%.a $(RTL_BUILD)/obj/%.o

# $(call link-rtl,FLAGS) links a rule's objects and archives.
link-rtl = $(CXX) $1 -o $@ $(filter %.o,$^) -Wl,--start-group $(filter %.a,$^) -Wl,--end-group \
	$(BENCH_LIBS)

CORE_PARAMETERS_smallest := SPRITES=0 DRAW=0 RED_BITS=6 GREEN_BITS=4 BLUE_BITS=1
CORE_OF_smallest := smallest

# Each NAME_bench.cpp is a program. It gets the core that CORE_OF_NAME names, or the default one.
BENCHES := $(patsubst rtl/bench/%.cpp,$(RTL_BUILD)/%,$(wildcard rtl/bench/*_bench.cpp))

.SECONDEXPANSION:
$(BENCHES): $(RTL_BUILD)/%_bench: $(RTL_BUILD)/obj/rtl/bench/%_bench.o $(HARNESS) \
		$(RTL_BUILD)/libcore-$$(or $$(CORE_OF_$$*),default).a
	@$(call link-rtl)

test-programs: $(BENCHES)

# The default core, and the smallest.
lint-checks: lint-rtl
.PHONY: lint-rtl
lint-rtl:
	@$(VERILATOR) --lint-only -Wall --top-module fvga_core $(RTL_SOURCES)
	@$(VERILATOR) --lint-only -Wall --top-module fvga_core $(RTL_SOURCES) \
		-GSPRITES=0 -GDRAW=0 -GRED_BITS=1 -GGREEN_BITS=1 -GBLUE_BITS=1
	@echo "  LINT    Verilator"

$(RTL_BUILD)/speed: $(patsubst %.cpp,$(RTL_BUILD)/obj/%.o,$(wildcard rtl/bench/speed/*.cpp)) \
		$(HARNESS) $(RTL_BUILD)/libcore-default.a
	@$(call link-rtl)

benchmarks: bench-rtl
.PHONY: bench-rtl
bench-rtl: $(RTL_BUILD)/speed $(BUILD)/plugins/model.so
	@BUILD=$(BUILD) $< --quiet
