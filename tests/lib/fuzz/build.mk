# SPDX-License-Identifier: MIT
# Each NAME.c here is a libFuzzer target for one of our parsers, built as build/fuzz/NAME.

FUZZ_TESTS := tests/lib/fuzz
FUZZ_LIBRARY := $(abspath $(BUILD))/userspace-fuzz/libvgactl.a
FUZZERS := $(patsubst $(FUZZ_TESTS)/%.c,$(BUILD)/fuzz/%,$(wildcard $(FUZZ_TESTS)/*.c))

$(FUZZ_LIBRARY): $(call files-under,userspace/lib driver/include)
	@echo "  FUZZER  userspace"
	+@$(MAKE) -s -C userspace O=$(@D) CC=clang \
		CFLAGS="-O0 -g $(SANITIZE) -fsanitize=fuzzer-no-link" $@
	@touch $@

$(BUILD)/fuzz/script: userspace/vgactl/script.c userspace/vgactl/cli.c
$(BUILD)/fuzz/font: WRAPPED := vgactl_draw_bits vgactl_surface_width vgactl_surface_height

$(FUZZERS): $(BUILD)/fuzz/%: $(FUZZ_TESTS)/%.c $(FUZZ_LIBRARY)
	@echo "  FUZZER  $@"
	@mkdir -p $(@D)
	@clang $(LIB_TEST_CFLAGS) -O0 $(SANITIZE) -fsanitize=fuzzer \
		-Iuserspace/vgactl -o $@ $(filter %.c,$^) $(FUZZ_LIBRARY) $(WRAPPED:%=-Wl,--wrap=%) \
		$$(pkg-config --libs libdrm libpng libjpeg zlib libzstd expat json-c freetype2 pixman-1 \
			fontconfig libevdev) -lgif -lm

test-programs: $(FUZZERS)
