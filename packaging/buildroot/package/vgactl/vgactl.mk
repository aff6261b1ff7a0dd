################################################################################
#
# vgactl (SPDX-License-Identifier: MIT)
#
################################################################################

VGACTL_SITE = $(FPGA_VGA_CHECKOUT)
VGACTL_SITE_METHOD = local
VGACTL_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = \
	--exclude=/userspace/build $(call fpga-vga-only,LICENSES driver userspace)
VGACTL_LICENSE = MIT
VGACTL_LICENSE_FILES = LICENSES/MIT
VGACTL_INSTALL_STAGING = YES

VGACTL_DEPENDENCIES = \
	host-pkgconf \
	libdrm \
	libpng \
	zlib \
	$(if $(BR2_PACKAGE_VGACTL_EVDEV),libevdev) \
	$(if $(BR2_PACKAGE_VGACTL_EXPAT),expat) \
	$(if $(BR2_PACKAGE_VGACTL_FONTCONFIG),fontconfig) \
	$(if $(BR2_PACKAGE_VGACTL_FREETYPE),freetype) \
	$(if $(BR2_PACKAGE_VGACTL_GIF),giflib) \
	$(if $(BR2_PACKAGE_VGACTL_JPEG),jpeg) \
	$(if $(BR2_PACKAGE_VGACTL_JSON),json-c) \
	$(if $(BR2_PACKAGE_VGACTL_PIXMAN),pixman) \
	$(if $(BR2_PACKAGE_VGACTL_ZSTD),zstd)

# Every switch is given, so that the result does not depend on what else has been built.
VGACTL_MAKE = $(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D)/userspace O=build PREFIX=/usr \
	WITH_ZLIB=1 \
	$(foreach name,EVDEV EXPAT FONTCONFIG FREETYPE GIF JPEG JSON PIXMAN ZSTD, \
		WITH_$(name)=$(if $(BR2_PACKAGE_VGACTL_$(name)),1,0))

define VGACTL_BUILD_CMDS
	$(VGACTL_MAKE)
endef

define VGACTL_INSTALL_STAGING_CMDS
	$(VGACTL_MAKE) DESTDIR=$(STAGING_DIR) install
endef

# These two folders have only sources: the examples', and those of the back end for LVGL.
define VGACTL_INSTALL_TARGET_CMDS
	$(VGACTL_MAKE) DESTDIR=$(TARGET_DIR) install
	$(RM) -r $(TARGET_DIR)/usr/share/vgactl $(TARGET_DIR)/usr/share/libvgactl
endef

$(eval $(generic-package))
