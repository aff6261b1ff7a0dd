# SPDX-License-Identifier: MIT
# The guest's tools for testing the demos, and make screenshots.

DEMO_TESTS := tests/demos

$(GUEST)/usr/local/bin/with-input: $(BUILD)/armhf/$(DEMO_TESTS)/with_input.o
	@mkdir -p $(@D)
	@$(GUEST_CC) -o $@ $^

$(GUEST)/usr/local/bin/demo-shot: $(DEMO_TESTS)/demo-shot
	@install -D $< $@

guest-files: $(addprefix $(GUEST)/usr/local/bin/,with-input demo-shot)

.PHONY: screenshots
screenshots: packages
	@mkdir -p Documentation/images
	@BUILD=$(BUILD) sim/board --icount --with python3 --share Documentation/images -- \
		sh -c "$$(cat $(DEMO_TESTS)/screenshots.sh)" </dev/null
