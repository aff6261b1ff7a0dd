# SPDX-License-Identifier: MIT
# The tests of libvgactl's readers of files, and of its tile maps.

FILE_TESTS := tests/lib/files
FILE_TOOL_SOURCES := $(FILE_TESTS)/file_tool.c $(FILE_TESTS)/describe.c

$(GUEST)/usr/local/bin/file-tool: $(FILE_TOOL_SOURCES:%.c=$(BUILD)/armhf/%.o)
$(GUEST)/usr/local/bin/scroll-bench $(GUEST)/usr/local/bin/far-bench: \
	$(GUEST)/usr/local/bin/%-bench: $(BUILD)/armhf/$(FILE_TESTS)/%_bench.o \
	$(BUILD)/armhf/tests/lib/cost/allocations.o
$(GUEST)/usr/local/bin/scroll: $(BUILD)/armhf/userspace/examples/scroll.o
FILE_PROGRAMS := $(addprefix $(GUEST)/usr/local/bin/,file-tool scroll scroll-bench far-bench)
$(FILE_PROGRAMS): | $(USERSPACE_READY)
	@mkdir -p $(@D)
	@$(GUEST_CC) -o $@ $^ -L$(GUEST)/usr/lib -lvgactl

guest-files: $(FILE_PROGRAMS)

# On the host, with the sanitized library and the fake card of tests/lib.
$(BUILD)/host/file-tool: $(FILE_TOOL_SOURCES) $(BUILD)/userspace-asan.stamp
	@echo "  HOST    $@"
	@mkdir -p $(@D)
	@$(CC) $(LIB_TEST_CFLAGS) -Og $(SANITIZE) -o $@ $(FILE_TOOL_SOURCES) $(FAKE_CARD_LIBS) -lvgactl

# And with every optional library left out.
MINIMAL := $(abspath $(BUILD))/userspace-minimal

$(BUILD)/host/file-tool-minimal: $(FILE_TOOL_SOURCES) \
		$(call files-under,userspace driver/include)
	@echo "  HOST    $@"
	@mkdir -p $(@D)
	+@$(MAKE) -s -C userspace O=$(MINIMAL) CFLAGS="-O0 -Werror" \
		$(patsubst %,WITH_%=0,JPEG GIF ZLIB ZSTD EXPAT JSON FONTCONFIG FREETYPE PIXMAN EVDEV) \
		$(MINIMAL)/libvgactl.a
	@$(CC) $(LIB_TEST_CFLAGS) -O0 -o $@ $(FILE_TOOL_SOURCES) -Wl,--whole-archive \
		$(MINIMAL)/libvgactl.a -Wl,--no-whole-archive -ldrm -lpng -lm

# cjpeg cannot write CMYK.
$(BUILD)/host/write-cmyk: $(FILE_TESTS)/write_cmyk.c
	@mkdir -p $(@D)
	@$(CC) $(HOST_CFLAGS) -o $@ $< -ljpeg

test-programs: $(addprefix $(BUILD)/host/,file-tool file-tool-minimal write-cmyk)

.PHONY: bench-scroll bench-far
benchmarks: bench-scroll bench-far
bench-far:
	@BUILD=$(abspath $(BUILD)) CORE=model KERNEL=$(KERNEL) PYTHONPATH=$(TEST_PYTHONPATH) \
		python3 $(FILE_TESTS)/far_cost.py
bench-scroll:
	@BUILD=$(abspath $(BUILD)) KERNEL=$(KERNEL) PYTHONPATH=$(TEST_PYTHONPATH) \
		python3 $(FILE_TESTS)/scrolling.py
