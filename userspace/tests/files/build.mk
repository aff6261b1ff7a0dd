# SPDX-License-Identifier: MIT
# The tests of libvgactl's readers of files, and of its tile maps.

FILE_TESTS := userspace/tests/files
FILE_TOOL_SOURCES := $(FILE_TESTS)/file_tool.c $(FILE_TESTS)/describe.c

$(GUEST)/usr/local/bin/file-tool: $(FILE_TOOL_SOURCES:%.c=$(BUILD)/armhf/%.o)
$(GUEST)/usr/local/bin/scroll-bench: $(BUILD)/armhf/$(FILE_TESTS)/scroll_bench.o
$(GUEST)/usr/local/bin/file-tool $(GUEST)/usr/local/bin/scroll-bench: | $(USERSPACE_READY)
	@mkdir -p $(@D)
	@$(GUEST_CC) -o $@ $^ -L$(GUEST)/usr/lib -lvgactl

guest-files: $(GUEST)/usr/local/bin/file-tool $(GUEST)/usr/local/bin/scroll-bench
