# SPDX-License-Identifier: MIT
# The guest's test programs share the host's checks and rules.

$(BOARD_TEST_PROGRAMS): $(patsubst %.c,$(BUILD)/armhf/%.o,$(wildcard userspace/tests/common/*.c))
