# SPDX-License-Identifier: MIT
# What sim/board needs from the checkout, besides a core plugin.

FABRIC := $(BUILD)/fabric.so
FABRIC_SOURCES := $(wildcard sim/fabric/*.c sim/monitor/*.c)
FABRIC_HEADERS := $(wildcard sim/fabric/*.h sim/monitor/*.h sim/include/*.h) sim/qemu/fabric.h

$(FABRIC): $(FABRIC_SOURCES) $(FABRIC_HEADERS)
	@echo "  CC      $@"
	@mkdir -p $(@D)
	@$(CC) $(HOST_CFLAGS) -Isim/include -Isim/monitor -Isim/qemu -fPIC -fvisibility=hidden \
		-shared -o $@ $(FABRIC_SOURCES) -lpng -ldl

GUEST_TOOLS := $(addprefix $(BUILD)/guest-tools/usr/bin/,as-user board-agent board-ctl)

$(GUEST_TOOLS): $(BUILD)/guest-tools/usr/bin/%: sim/guest/%.c sim/guest/host.c sim/guest/host.h \
		sim/include/mailbox.h $(SYSROOT_READY)
	@echo "  ARMHF   $<"
	@mkdir -p $(@D)
	@$(GUEST_CC) $(GUEST_CFLAGS) -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -Isim/include -Isim/monitor \
		-Iuserspace/lib -o $@ $(filter %.c,$^)

# It saves pictures with the library's code, but must work in a guest that has no library.
$(BUILD)/guest-tools/usr/bin/board-ctl: $(addprefix userspace/lib/util/,write_file.c fail.c fail.h \
	utf8.c utf8.h util.h) userspace/lib/vgactl.h $(wildcard sim/monitor/edid*)

# sim/board --run links this into the user's program.
RUN_LIBRARY := $(BUILD)/guest-tools/usr/lib/libboard-run.so

$(RUN_LIBRARY): sim/guest/board-run.c userspace/lib/vgactl.h $(SYSROOT_READY) | $(USERSPACE_READY)
	@echo "  ARMHF   $<"
	@mkdir -p $(@D)
	@$(GUEST_CC) $(GUEST_CFLAGS) -D_GNU_SOURCE -fno-delete-null-pointer-checks -Iuserspace/lib \
		-fPIC -shared -o $@ $< -L$(GUEST)/usr/lib -lvgactl

# The module as the guest gets it: where modprobe finds it, and under a fixed name for insmod.
MODULE_READY := $(BUILD)/modules-$(KERNEL).stamp

$(MODULE_READY): $(MODULE)
	@rm -rf $(basename $@)
	@kdir=$$(sim/cached kernel $(KERNEL)) && release=$$(cat "$$kdir/include/config/kernel.release") && \
		into=$(basename $@)/usr/lib/modules && install -D -m 644 -t $$into/$$release/extra $< && \
		cp "$$kdir"/modules.builtin* "$$kdir/modules.order" $$into/$$release && \
		ln -s $$release/extra/$(<F) $$into && PATH=$$PATH:/sbin depmod -b $(basename $@)/usr $$release
	@touch $@

.PHONY: board-tools board-files
board-tools: $(FABRIC) $(GUEST_TOOLS)
board-files: board-tools guest-files $(RUN_LIBRARY) $(MODULE_READY)
all test-programs: board-files
