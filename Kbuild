# SPDX-License-Identifier: GPL-2.0

obj-m := fpga_vga.o

fpga_vga-y := $(addprefix driver/fpga_vga_, \
	budget.o change.o check.o clock.o command.o commit.o \
	classic.o classic_changes.o classic_color.o classic_detect.o classic_edge.o \
	classic_paint.o classic_port.o classic_shadow.o classic_update.o classic_vblank.o \
	core.o core_display.o core_engine.o core_frame.o \
	crtc.o draw.o drop.o drv.o fops.o \
	fbdev.o fbdev_buffer.o fbdev_console.o fbdev_first.o fbdev_memory.o fbdev_mode.o \
	fbdev_text.o fbdev_var.o \
	gem.o job.o kms.o load.o memory.o mode.o mode_list.o output.o param.o plane.o query.o \
	record.o scene.o screen.o sprites.o table.o timing.o vblank.o watch.o)

# What the target kernel must be. Its configuration is not read for "make clean".
ifdef CONFIG_MODULES
ifeq ($(shell test $$(($(VERSION) * 100 + $(PATCHLEVEL))) -ge 601 && echo y),)
$(error fpga-vga needs Linux 6.1 or later, and this is $(VERSION).$(PATCHLEVEL))
endif

fpga_vga_needs := COMMON_CLK OF DRM DRM_KMS_HELPER DRM_GEM_DMA_HELPER \
	FB_SYS_FILLRECT FB_SYS_COPYAREA FB_SYS_IMAGEBLIT
fpga_vga_lacks := $(strip $(foreach option,$(addprefix CONFIG_,$(fpga_vga_needs)), \
	$(if $($(option)),,$(option))))

# KBUILD_MODPOST_WARN=1 asks for a compile test, whose module need not load.
ifneq ($(if $(KBUILD_MODPOST_WARN),,$(fpga_vga_lacks)),)
$(error fpga-vga needs a kernel with $(fpga_vga_lacks): merge driver/fpga_vga.config into its configuration)
endif
endif

ccflags-y := -I$(src)/driver/include/uapi -I$(obj)

# Ask the compiler what this kernel has: see driver/compat/probe.c.
quiet_cmd_probes = PROBE   $@
      cmd_probes = \
	for probe in $$(sed -n 's/.*defined(PROBE_\(.*\))$$/\1/p' $<); do \
		if $(CC) $(NOSTDINC_FLAGS) $(LINUXINCLUDE) $(KBUILD_CPPFLAGS) $(KBUILD_CFLAGS) \
			-include $(srctree)/include/linux/compiler_types.h \
			-DKBUILD_MODNAME='"probe"' -DKBUILD_BASENAME='"probe"' -DPROBE_$$probe \
			-Wno-error -Werror=incompatible-pointer-types -fsyntax-only $< 2>/dev/null; \
		then printf '\043define FPGA_VGA_HAVE_%s\n' $$probe; fi; \
	done > $@; : $(KERNELRELEASE) $(objtree)

$(obj)/fpga_vga_probes.h: $(src)/driver/compat/probe.c FORCE
	$(call if_changed,probes)

$(addprefix $(obj)/,$(fpga_vga-y)): $(obj)/fpga_vga_probes.h

targets += fpga_vga_probes.h
