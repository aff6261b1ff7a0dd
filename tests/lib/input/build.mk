# SPDX-License-Identifier: MIT
# The tests of input, on the board, and of easing and a build without libevdev, on the host.

INPUT_TESTS := tests/lib/input

$(BUILD)/armhf/$(INPUT_TESTS)/%.o: GUEST_CFLAGS += -Wno-missing-field-initializers

$(GUEST)/usr/local/bin/input-tests: $(patsubst %.c,$(BUILD)/armhf/%.o, \
		$(addprefix $(INPUT_TESTS)/,desk.c uinput.c keys.c pointers.c gamepads.c devices.c) \
		tests/lib/cost/allocations.c tests/support/check.c)
$(GUEST)/usr/local/bin/steer: $(BUILD)/armhf/userspace/examples/steer.o
$(addprefix $(GUEST)/usr/local/bin/,input-tests steer): | $(USERSPACE_READY)
	@mkdir -p $(@D)
	@$(GUEST_CC) -o $@ $^ -L$(GUEST)/usr/lib -lvgactl -lm

guest-files: $(addprefix $(GUEST)/usr/local/bin/,input-tests steer)

# The build of file-tool-minimal leaves the library that has no optional parts.
$(BUILD)/host/input-host-tests: $(INPUT_TESTS)/easing.c $(INPUT_TESTS)/left_out.c \
		tests/support/check.c tests/support/check.h $(BUILD)/host/file-tool-minimal
	@echo "  HOST    $@"
	@$(CC) $(LIB_TEST_CFLAGS) -o $@ $(filter %.c,$^) $(MINIMAL)/libvgactl.a -ldrm -lpng -lm

test-programs: $(BUILD)/host/input-host-tests
