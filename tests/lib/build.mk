# SPDX-License-Identifier: MIT
# The tests of libvgactl and vgactl: for the board, and with sanitizers on a fake card for the host.

LIB_TESTS := tests/lib
LIB_TEST_SOURCES := $(addprefix $(LIB_TESTS)/,rig.c drawing.c frames.c sprites.c waits.c \
	batches.c access.c sprite_rig.c effects.c collisions.c sheets.c) \
	$(wildcard tests/support/*.c)
FAKE_CARD_SOURCES := $(addprefix $(LIB_TESTS)/,fake_card.c fake_engine.c) driver/render/validate.c \
	driver/base/surface.c
ASAN := $(BUILD)/userspace-asan

# It leaves $(ASAN)/libvgactl.so and $(ASAN)/bin/vgactl. The fake card is a library that is linked
# before libdrm, so the code under test is built just as it always is.
$(ASAN).stamp: $(call files-under,userspace driver/include) \
		$(ASAN)/libfake-card.so
	@echo "  HOST    userspace"
	+@$(MAKE) -s -C userspace O=$(abspath $(ASAN)) CFLAGS="-Og -g -Werror $(SANITIZE)" \
		LDFLAGS="$(FAKE_CARD_LIBS)"
	@touch $@

FAKE_CARD_LIBS := -L$(abspath $(ASAN)) -Wl,-rpath,$(abspath $(ASAN)),--no-as-needed -lfake-card
LIB_TEST_CFLAGS = $(HOST_CFLAGS) -D_GNU_SOURCE -Iuserspace/lib -Idriver/include/uapi \
	$$(pkg-config --cflags libdrm)

$(ASAN)/libfake-card.so: $(FAKE_CARD_SOURCES) $(call files-under,tests/support) \
		$(wildcard $(LIB_TESTS)/fake_*.h) $(call files-under,driver/include) \
		$(addprefix driver/,base/batch.h base/format.h base/surface.h render/validate.h)
	@echo "  HOST    $@"
	@mkdir -p $(@D)
	@$(CC) $(LIB_TEST_CFLAGS) -Idriver -Itests/support/kernel-shim -fPIC -shared -o $@ \
		$(FAKE_CARD_SOURCES) tests/support/rules.c tests/support/check.c

$(BUILD)/host/libvgactl-tests: $(LIB_TEST_SOURCES) $(addprefix $(LIB_TESTS)/,rig_host.c values.c) \
		$(wildcard $(LIB_TESTS)/*.h) $(ASAN).stamp
	@echo "  HOST    $@"
	@mkdir -p $(@D)
	@$(CC) $(LIB_TEST_CFLAGS) -Og $(SANITIZE) -o $@ $(filter $(LIB_TESTS)/%.c %/random.c,$^) \
		$(FAKE_CARD_LIBS) -lvgactl -lm

test-programs: $(ASAN).stamp $(BUILD)/host/libvgactl-tests

$(GUEST)/usr/local/bin/libvgactl-tests: $(patsubst %.c,$(BUILD)/armhf/%.o,$(LIB_TEST_SOURCES) \
		$(addprefix $(LIB_TESTS)/,rig_board.c board.c mode_changes.c forks.c dropping.c \
			dmabuf.c events.c) \
		tests/lib/cost/allocations.c) \
		| $(USERSPACE_READY)
	@mkdir -p $(@D)
	@$(GUEST_CC) -o $@ $^ -L$(GUEST)/usr/lib -lvgactl -ldrm -lpng -lm

guest-files: $(GUEST)/usr/local/bin/libvgactl-tests
