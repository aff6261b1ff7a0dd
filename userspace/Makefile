# SPDX-License-Identifier: MIT
#
# libvgactl, vgactl and the examples, for any Linux board:
#
#   make [O=DIR] [CROSS_COMPILE=PREFIX | CC=...] [PKG_CONFIG=...] [WITH_NAME=0|1]
#   make install [DESTDIR=DIR] [PREFIX=/usr/local]

VERSION := 2.0.0
SONAME := libvgactl.so.1

O ?= build
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man

include plain-path.mk
PLACES := O $(if $(filter install,$(MAKECMDGOALS)),PREFIX BINDIR LIBDIR INCLUDEDIR DATADIR MANDIR)
$(foreach name,$(PLACES),$(call need-plain-path,$(name),$($(name))))

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
ifeq ($(origin AR),default)
AR := $(CROSS_COMPILE)ar
endif
PKG_CONFIG ?= $(if $(shell command -v $(CROSS_COMPILE)pkg-config),$(CROSS_COMPILE))pkg-config
CFLAGS ?= -O2 -g

MAKEFLAGS += --no-builtin-rules
.DELETE_ON_ERROR:
.PHONY: all examples install clean FORCE

all:

# pkg-config names of what the library, and beyond it the command, are built on.
LIB_PACKAGES := libdrm libpng
CLI_PACKAGES :=
FEATURES :=

# A library that has no pkg-config file is named -lNAME, and is found by compiling its HEADER_NAME.
has-header = $(CC) $(CPPFLAGS) $(CFLAGS) -E -include $1 -x c /dev/null >/dev/null
has-package = $(shell $(if $(filter -l%,$1),$(call has-header,$(HEADER_$(1:-l%=%))), \
	$(PKG_CONFIG) --exists $1) 2>/dev/null && echo 1)
package-flags = $(shell $(PKG_CONFIG) $1 $(filter-out -l%,$2))

# $(call optional,NAME,PACKAGE,LIB|CLI) uses the package if it is there, and then defines
# HAVE_NAME. WITH_NAME=0 leaves it out, and WITH_NAME=1 insists on it.
define optional-template
WITH_$1 ?= $$(call has-package,$2)
ifeq ($$(WITH_$1),1)
$3_PACKAGES += $2
FEATURES += -DHAVE_$1
endif
endef
optional = $(eval $(call optional-template,$1,$2,$3))

LIB_SOURCES := $(wildcard lib/*/*.c)
CLI_SOURCES := $(wildcard vgactl/*.c vgactl/*/*.c demos/*.c)
EXAMPLES := $(patsubst %.c,$(O)/%,$(wildcard examples/*.c))

# A part with optional libraries, generated files or data to install has a NAME.mk of its own.
include $(filter-out %/build.mk,$(wildcard lib/*/*.mk vgactl/*/*.mk demos/*.mk backends/*.mk))

ADVICE := $(if $(CROSS_COMPILE),A cross build needs a compiler with the target's libraries. \
	For 32-bit ARM run "make toolchain" at the top of the checkout and use the CROSS_COMPILE \
	that it prints. Or set CC and PKG_CONFIG to tools that find them,Install a C compiler and \
	pkg-config and the development files. \
	Debian's are gcc pkgconf libc6-dev libdrm-dev libpng-dev)

PACKAGES := $(LIB_PACKAGES) $(CLI_PACKAGES)
ifneq ($(MAKECMDGOALS),clean)
MISSING := $(foreach name,$(PACKAGES),$(if $(call has-package,$(name)),,$(name)))
ifneq ($(strip $(MISSING)),)
$(error $(PKG_CONFIG) cannot find $(strip $(MISSING)). $(ADVICE))
endif
PACKAGE_CFLAGS := $(patsubst -I%,-isystem %,$(call package-flags,--cflags,$(PACKAGES)))
LIB_LIBS := $(call package-flags,--libs,$(LIB_PACKAGES)) $(filter -l%,$(LIB_PACKAGES)) -lm
STATIC_LIBS := $(call package-flags,--static --libs,$(LIB_PACKAGES)) $(filter -l%,$(LIB_PACKAGES)) -lm
CLI_LIBS := $(if $(CLI_PACKAGES),$(shell $(PKG_CONFIG) --libs $(CLI_PACKAGES))) -lm
endif

ALL_CFLAGS := -std=gnu11 -Wall -Wextra -Wno-unused-parameter -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	-DVERSION=\"$(VERSION)\" $(FEATURES) -Ilib -I. -I$(O) -I../driver/include/uapi \
	$(PACKAGE_CFLAGS) $(CPPFLAGS) $(CFLAGS)
LIB_CFLAGS := -fPIC -fvisibility=hidden -fno-semantic-interposition -fno-math-errno

LIB_OBJECTS := $(LIB_SOURCES:%.c=$(O)/%.o)
CLI_OBJECTS := $(CLI_SOURCES:%.c=$(O)/%.o)
SHARED := $(O)/libvgactl.so.$(VERSION)

all: $(SHARED) $(O)/libvgactl.a $(O)/bin/vgactl
examples: $(EXAMPLES)

# pkg-config may have answered for the host, so only the compiler knows what the target has.
CHECK_LIBRARIES = $(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $(O)/probe probe.c \
	$(LIB_LIBS) $(CLI_LIBS) $(LDLIBS) 2>$(O)/probe.log || { \
	echo $(call quote,$(CC) cannot build a program with $(strip $(PACKAGES)):); \
	{ grep -m 1 -E 'error|cannot|not found' $(O)/probe.log || cat $(O)/probe.log; } | sed 's/^/  /'; \
	echo $(call quote,$(ADVICE).); exit 1; } >&2

# When the compiler or its flags change, they are checked, and everything is rebuilt.
SETTINGS := $(call quote,$(CC) $(ALL_CFLAGS) $(LDFLAGS))
$(O)/settings: FORCE
	@mkdir -p $(@D)
	@echo $(SETTINGS) | cmp -s - $@ || { $(CHECK_LIBRARIES); echo $(SETTINGS) > $@; }

$(O)/%.o: %.c $(O)/settings
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) $(if $(filter lib/%,$<),$(LIB_CFLAGS)) -MMD -MP -c -o $@ $<

$(SHARED): $(LIB_OBJECTS) lib/libvgactl.map
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) -Wl,-Bsymbolic-functions \
		-Wl,--version-script=lib/libvgactl.map -o $@ $(LIB_OBJECTS) $(LIB_LIBS)
	ln -sf $(@F) $(O)/$(SONAME)
	ln -sf $(SONAME) $(O)/libvgactl.so

$(O)/libvgactl.a: $(LIB_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^

LINK = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) -L$(O) -lvgactl \
	-Wl,--as-needed $(LIB_LIBS) $(CLI_LIBS) $(LDLIBS)

$(O)/bin/vgactl: $(CLI_OBJECTS) $(O)/lib/util/utf8.o $(SHARED)
	@mkdir -p $(@D)
	$(LINK)

$(EXAMPLES): %: %.o $(SHARED)
	$(LINK)

install: all
	install -d $(foreach dir,$(BINDIR) $(LIBDIR)/pkgconfig $(INCLUDEDIR) $(MANDIR)/man1,"$(DESTDIR)"$(dir))
	install -m 755 $(O)/bin/vgactl "$(DESTDIR)"$(BINDIR)
	install -m 644 vgactl/vgactl.1 "$(DESTDIR)"$(MANDIR)/man1
	install -m 644 $(SHARED) $(O)/libvgactl.a "$(DESTDIR)"$(LIBDIR)
	ln -sf $(notdir $(SHARED)) "$(DESTDIR)"$(LIBDIR)/$(SONAME)
	ln -sf $(SONAME) "$(DESTDIR)"$(LIBDIR)/libvgactl.so
	install -p -m 644 lib/vgactl.h ../driver/include/uapi/drm/fpga_vga_drm.h \
		"$(DESTDIR)"$(INCLUDEDIR)
	sed -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR)|' -e 's|@VERSION@|$(VERSION)|' \
		-e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' -e 's|@LIBS@|$(filter-out -L%,$(STATIC_LIBS))|' \
		lib/libvgactl.pc.in > "$(DESTDIR)"$(LIBDIR)/pkgconfig/libvgactl.pc

clean:
	rm -rf $(addprefix $(O)/,bin demos examples lib vgactl probe probe.log settings libvgactl.*)

-include $(LIB_OBJECTS:.o=.d) $(CLI_OBJECTS:.o=.d) $(EXAMPLES:=.d)
