# SPDX-License-Identifier: MIT
# Each tests/releases/VERSION/NAME.c is a guest program that sees only that release's headers, and
# runs with today's library and driver.

RELEASE_PROGRAMS := $(patsubst tests/%.c,$(BUILD)/%,$(wildcard tests/releases/*/*.c))

$(RELEASE_PROGRAMS): $(BUILD)/%: tests/%.c $(BUILD)/armhf/tests/support/check.o \
		$(filter %.h,$(call files-under,tests/releases)) | $(USERSPACE_READY)
	@echo "  ARMHF   $<"
	@mkdir -p $(@D)
	@$(GUEST_CC) $(GUEST_CFLAGS) -I$(<D)/include -Itests/support \
		$$($(GUEST_PKG_CONFIG) --cflags libdrm) -o $@ $(filter %.c %.o,$^) \
		-L$(GUEST)/usr/lib -Wl,--as-needed -lvgactl

.PHONY: release-programs
release-programs: $(RELEASE_PROGRAMS)
test-programs: release-programs
