# SPDX-License-Identifier: MIT

SUMMARY = "Library and command for an fpga-vga display"
DESCRIPTION = "libvgactl sets modes, draws, moves sprites and flips pages. vgactl does the same \
from the shell."
SECTION = "graphics"
LICENSE = "MIT"
LIC_FILES_CHKSUM = "file://LICENSES/MIT;md5=8a5fd637080c9daeeae017e92c72a600"

DEPENDS = "libdrm libpng"

FPGA_VGA_FILES = "LICENSES driver/include userspace"
require conf/include/fpga-vga-source.inc

B = "${WORKDIR}/build"

inherit pkgconfig

PACKAGECONFIG ??= "evdev expat fontconfig freetype jpeg json pixman zlib zstd"
PACKAGECONFIG[evdev] = "WITH_EVDEV=1,WITH_EVDEV=0,libevdev"
PACKAGECONFIG[expat] = "WITH_EXPAT=1,WITH_EXPAT=0,expat"
PACKAGECONFIG[fontconfig] = "WITH_FONTCONFIG=1,WITH_FONTCONFIG=0,fontconfig"
PACKAGECONFIG[freetype] = "WITH_FREETYPE=1,WITH_FREETYPE=0,freetype"
# giflib is in meta-oe, which this layer does not need otherwise, so it is off by default.
PACKAGECONFIG[gif] = "WITH_GIF=1,WITH_GIF=0,giflib"
PACKAGECONFIG[jpeg] = "WITH_JPEG=1,WITH_JPEG=0,jpeg"
PACKAGECONFIG[json] = "WITH_JSON=1,WITH_JSON=0,json-c"
PACKAGECONFIG[pixman] = "WITH_PIXMAN=1,WITH_PIXMAN=0,pixman"
PACKAGECONFIG[zlib] = "WITH_ZLIB=1,WITH_ZLIB=0,zlib"
PACKAGECONFIG[zstd] = "WITH_ZSTD=1,WITH_ZSTD=0,zstd"

EXTRA_OEMAKE = "-C ${S}/userspace O=${B} PREFIX=${prefix} BINDIR=${bindir} LIBDIR=${libdir} \
                INCLUDEDIR=${includedir} DATADIR=${datadir} MANDIR=${mandir} \
                ${PACKAGECONFIG_CONFARGS}"

do_configure[cleandirs] = "${B}"

do_compile() {
    oe_runmake
}

do_install() {
    oe_runmake DESTDIR=${D} install
}

PACKAGES =+ "libvgactl ${PN}-examples"
FILES:libvgactl = "${libdir}/libvgactl${SOLIBS}"
FILES:${PN}-examples = "${datadir}/vgactl"
FILES:${PN}-dev += "${datadir}/libvgactl"
