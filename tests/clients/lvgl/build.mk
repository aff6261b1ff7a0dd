# SPDX-License-Identifier: MIT
# The LVGL back end, compiled against an armhf LVGL that the user has built and installed.

.PHONY: test-lvgl lvgl-programs

LVGL_BUILD := $(BUILD)/lvgl
LVGL_ROOT := $(abspath $(LVGL))
LVGL_CFLAGS := -DLV_CONF_INCLUDE_SIMPLE -isystem $(LVGL_ROOT)/include/lvgl -Iuserspace/backends/lvgl
LVGL_BACK_END := $(wildcard userspace/backends/lvgl/*.c)
LVGL_NEEDS := include/lvgl/lvgl_private.h include/lvgl/demos/lv_demos.h lib/liblvgl.a \
	lib/liblvgl_demos.a

lvgl-objects = $(patsubst %.c,$(LVGL_BUILD)/%.o,$(LVGL_BACK_END) $1)

# Another LVGL, or the same one built again, has everything compiled anew.
$(LVGL_BUILD)/settings: FORCE
	@[ -n "$(LVGL)" ] || { echo "usage: make test-lvgl LVGL=DIR, an armhf build of LVGL"; false; }
	@for file in $(LVGL_NEEDS); do [ -e "$(LVGL_ROOT)/$$file" ] || \
		{ echo "$(LVGL) has no $$file: see Documentation/testing.md#lvgl"; exit 1; }; done
	@mkdir -p $(@D)
	@cksum $(addprefix $(LVGL_ROOT)/,$(LVGL_NEEDS)) > $@.new
	@cmp -s $@.new $@ && rm $@.new || mv $@.new $@

$(LVGL_BUILD)/%.o: %.c $(LVGL_BUILD)/settings $(BUILD)/sysroot.stamp userspace/lib/vgactl.h \
		$(wildcard userspace/backends/lvgl/*.h tests/clients/lvgl/*.h)
	@echo "  ARMHF   $<"
	@mkdir -p $(@D)
	@$(GUEST_CC) $(GUEST_CFLAGS) $(LVGL_CFLAGS) $(METER_CFLAGS) -Iuserspace/lib -c -o $@ $<

$(LVGL_BUILD)/bin/lvgl-scenes: $(call lvgl-objects,$(METER_SOURCES) \
	$(addprefix tests/clients/lvgl/,scenes.c software.c dashboard.c awkward.c mishaps.c))
$(LVGL_BUILD)/bin/lvgl-form: $(call lvgl-objects,tests/clients/lvgl/form.c)
$(LVGL_BUILD)/bin/lvgl-guide: $(call lvgl-objects,$(LVGL_BUILD)/guide.c)

$(LVGL_BUILD)/guide.c: Documentation/lvgl.md
	@mkdir -p $(@D)
	@sed -n '/^```c$$/,/^```$$/{/^```/!p}' $< > $@

$(LVGL_BUILD)/bin/lvgl-plugin-%.so: tests/clients/lvgl/plugin.c tests/clients/lvgl/scenes.h \
		$(LVGL_BUILD)/settings $(BUILD)/sysroot.stamp
	@mkdir -p $(@D)
	@$(GUEST_CC) $(GUEST_CFLAGS) $(LVGL_CFLAGS) -Iuserspace/lib -DNUMBER=$* -shared -fPIC -o $@ $<

# The plugins' fonts need LVGL's functions from the program.
$(LVGL_BUILD)/bin/%: | $(BUILD)/userspace-armhf.stamp
	@mkdir -p $(@D)
	@$(GUEST_CC) -o $@ $^ -L$(LVGL_ROOT)/lib -llvgl_demos -llvgl -L$(GUEST)/usr/lib -lvgactl \
		-rdynamic -pthread -lm $(LVGL_LIBS)

lvgl-programs: $(addprefix $(LVGL_BUILD)/bin/lvgl-,scenes form guide plugin-1.so plugin-2.so)

test-lvgl: packages
	@$(SUBMAKE) lvgl-programs
	@$(SUBMAKE) board-files $(BUILD)/plugins/model.so
	@KERNEL=$(KERNEL) PYTHONPATH=tests/clients $(RUN_TESTS) --pattern 'compare_lvgl.py' $(T)
