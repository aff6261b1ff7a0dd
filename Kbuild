# SPDX-License-Identifier: GPL-2.0
# Builds the module outside the kernel's tree. The options of driver/Kconfig are variables here:
#
#   make -C $KDIR M=$PWD CONFIG_DRM_FPGA_VGA_FBDEV=n CONFIG_DRM_FPGA_VGA_CLASSIC=n

CONFIG_DRM_FPGA_VGA := m
CONFIG_DRM_FPGA_VGA_FBDEV ?= y
CONFIG_DRM_FPGA_VGA_CLASSIC ?= y

$(foreach option,CONFIG_DRM_FPGA_VGA_FBDEV CONFIG_DRM_FPGA_VGA_CLASSIC, \
	$(if $(filter y n,$($(option))),,$(error $(option) must be y or n)) \
	$(if $(filter y,$($(option))),$(eval ccflags-y += -D$(option)=1)))

fpga_vga_dir := driver/
include $(src)/driver/Makefile

# What the target kernel must be. Its configuration is not read for "make clean".
ifdef CONFIG_MODULES
ifeq ($(shell test $$(($(VERSION) * 100 + $(PATCHLEVEL))) -ge 601 && echo y),)
$(error fpga-vga needs Linux 6.1 or later, and this is $(VERSION).$(PATCHLEVEL))
endif

fpga_vga_needs := COMMON_CLK OF DRM DRM_KMS_HELPER DRM_GEM_DMA_HELPER \
	$(if $(filter y,$(CONFIG_DRM_FPGA_VGA_FBDEV)),FB_SYS_FILLRECT FB_SYS_COPYAREA FB_SYS_IMAGEBLIT)
fpga_vga_lacks := $(strip $(foreach option,$(addprefix CONFIG_,$(fpga_vga_needs)), \
	$(if $($(option)),,$(option))))

# KBUILD_MODPOST_WARN=1 asks for a compile test, whose module need not load.
ifneq ($(if $(KBUILD_MODPOST_WARN),,$(fpga_vga_lacks)),)
$(error fpga-vga needs a kernel with $(fpga_vga_lacks): merge driver/fpga_vga.config into its configuration)
endif
endif
