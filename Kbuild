# SPDX-License-Identifier: GPL-2.0

obj-m := fpga_vga.o

fpga_vga-y := $(addprefix driver/,drv.o fops.o param.o)
fpga_vga-y += $(addprefix driver/base/,damage.o gem.o memory.o scene.o)
fpga_vga-y += $(addprefix driver/kms/,commit.o crtc.o kms.o mode.o mode_list.o output.o \
	plane.o query.o sprites.o timing.o vblank.o)
fpga_vga-y += $(addprefix driver/render/,scheduler.o submit.o validate.o)
fpga_vga-y += $(addprefix driver/hw/,bandwidth.o clock.o core.o descriptor.o display.o \
	display_list.o drop.o emit.o engine.o scanlines.o scene_buffer.o)
fpga_vga-y += $(addprefix driver/fbdev/,buffer.o console.o fbdev.o first_mode.o memory.o \
	mode.o screen.o text.o update.o var.o)
fpga_vga-y += $(addprefix driver/classic/,changes.o classic.o color.o detect.o edge.o \
	paint.o port.o shadow.o update.o vblank.o)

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

ccflags-y := -I$(src)/driver -I$(src)/driver/include/uapi -I$(obj)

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
