# SPDX-License-Identifier: MIT
# Builds and installs for a real system: see Documentation/install.md. Nothing here may need sim/.

PREFIX ?= /usr/local
UDEVDIR ?= $(PREFIX)/lib/udev/rules.d
PRODUCT := $(abspath $(BUILD))/product

PRODUCT_GOALS := product product-driver product-userspace install install-driver \
	install-userspace install-udev no-driver dtbs bitstream product-sdl2 install-sdl2
.PHONY: $(PRODUCT_GOALS)

# The running kernel is the target only of a native build, and only if its headers are there.
RUNNING_KDIR = /lib/modules/$(shell uname -r)/build
TARGET_KDIR = $(or $(KDIR),$(if $(CROSS_COMPILE),,$(wildcard $(RUNNING_KDIR))))
NO_KDIR = set KDIR to the target kernel's build tree$(if $(CROSS_COMPILE),,$(OR_HEADERS))
OR_HEADERS = , or install the running kernel's headers

product: product-userspace $(if $(TARGET_KDIR),product-driver,no-driver)
install: install-userspace install-udev $(if $(TARGET_KDIR),install-driver,no-driver)

# If any part does not build, none is installed.
ifneq ($(filter install,$(MAKECMDGOALS)),)
install-userspace install-udev install-driver: product
endif

no-driver: product-userspace
	@echo "The driver is left out: $(NO_KDIR)." >&2

# A cross build's CC often has a sysroot and floating-point flags, which a kernel must not get.
KERNEL_CC ?= $(if $(CROSS_COMPILE)$(filter default,$(origin CC)),,$(CC))
KERNEL_MAKE = $(MAKE) -C "$(TARGET_KDIR)" M=$(PRODUCT)/driver $(if $(KERNEL_CC),CC="$(KERNEL_CC)")

# So the kernel sees our command line only as its environment, where it heeds no CC.
product-driver install-driver: private MAKEOVERRIDES =

# Older kernels build modules only beside their sources, so these are linked in.
product-driver:
	@$(if $(TARGET_KDIR),,$(error To build the driver, $(NO_KDIR)))
	@test -f "$(TARGET_KDIR)/include/config/auto.conf" || { \
		echo "$(TARGET_KDIR) is not a built kernel or its headers: check KDIR." >&2; false; }
	@mkdir -p $(PRODUCT)/driver && find $(PRODUCT)/driver -type l -exec rm {} +
	@cp -Rs "$$(pwd -P)/Kbuild" "$$(pwd -P)/driver" $(PRODUCT)/driver
	+$(KERNEL_MAKE) modules

# A distribution's headers lack the System.map without which the kernel's own rule runs no depmod.
install-driver: product-driver
	+$(KERNEL_MAKE) INSTALL_MOD_PATH="$(or $(INSTALL_MOD_PATH),$(INSTALL_ROOT))" modules_install
	$(if $(DESTDIR)$(INSTALL_MOD_PATH),,depmod $(TARGET_RELEASE))

TARGET_RELEASE = $$(cut -d'"' -f2 "$(TARGET_KDIR)/include/generated/utsrelease.h")
# The other makes run elsewhere, so a relative path has to be completed.
from-here = $(if $1,$(if $(filter /%,$(firstword $1)),,$(CURDIR)/)$1)
INSTALL_ROOT = $(call from-here,$(DESTDIR))
USERSPACE_MAKE = $(MAKE) -C userspace O=$(PRODUCT)/userspace

product-userspace:
	+$(USERSPACE_MAKE)

install-userspace: product-userspace
	+$(USERSPACE_MAKE) DESTDIR="$(INSTALL_ROOT)" PREFIX="$(PREFIX)" install
	@# musl has no ldconfig and needs none, and only root may run glibc's.
	$(if $(DESTDIR),,ldconfig 2>/dev/null || true)

# Our SDL2 needs SDL's source, so it is no part of `product`: see Documentation/sdl.md.
SDL2_MAKE = $(MAKE) -C userspace/backends/sdl2 O=$(PRODUCT)/sdl2 \
	SDL_SOURCE="$(call from-here,$(SDL_SOURCE))" \
	VGACTL_CFLAGS=-I../../lib VGACTL_LIBS="-L$(PRODUCT)/userspace -lvgactl"

product-sdl2: product-userspace
	+$(SDL2_MAKE)

install-sdl2: product-sdl2
	+$(SDL2_MAKE) DESTDIR="$(INSTALL_ROOT)" PREFIX="$(PREFIX)" install

install-udev:
	install -d "$(DESTDIR)$(UDEVDIR)"
	install -m 644 packaging/60-fpga-vga.rules "$(DESTDIR)$(UDEVDIR)"

# The real boards' device trees and overlays. Linux 6.5 moved the base trees into directories.

REAL_BOARDS := $(basename $(notdir $(wildcard dts/*.dtso)))
DTS_INCLUDES = $(addprefix -I$(TARGET_KDIR)/,include arch/arm/boot/dts \
	arch/arm/boot/dts/xilinx arch/arm/boot/dts/intel/socfpga)

define compile-tree
	@$(if $(TARGET_KDIR),,$(error To build device trees, set KDIR to a kernel's source))
	@echo "  DTC     $@"
	@mkdir -p $(@D)
	@$(CROSS_COMPILE)gcc -E -nostdinc -undef -x assembler-with-cpp $(DTS_INCLUDES) \
		$(if $(PIXEL_HZ),-DFPGA_VGA_PIXEL_HZ=$(PIXEL_HZ)) -o $@.i $<
	@dtc --quiet --symbols -I dts -O dtb -o $@ $@.i
endef

dtbs: $(foreach board,$(REAL_BOARDS),$(BUILD)/dts/$(board).dtb $(BUILD)/dts/$(board).dtbo)

$(BUILD)/dts/%.dtb: dts/%.dts FORCE
	$(compile-tree)

$(BUILD)/dts/%.dtbo: dts/%.dtso FORCE
	$(compile-tree)

# A board's bitstream: see Documentation/boards.md. The values come through the environment, so that
# a file's name may hold spaces and quotes.
bitstream:
	@boards/bitstream.py --board="$$BOARD" --mode="$$MODE" --reference="$$REFERENCE" \
		--directory=$(BUILD)/bitstream
