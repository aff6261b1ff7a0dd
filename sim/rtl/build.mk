# SPDX-License-Identifier: MIT
# The rules for these objects and archives are in rtl/bench/build.mk.

$(BUILD)/plugins/rtl.so: $(patsubst %.cpp,$(BUILD)/rtl/obj/%.o,$(wildcard sim/rtl/*.cpp)) \
		$(BUILD)/rtl/libharness.a $(BUILD)/rtl/libcore-default.a
	@echo "  PLUGIN  $@"
	@mkdir -p $(@D)
	@$(call link-rtl,-shared -z defs)

test-programs: $(BUILD)/plugins/rtl.so
