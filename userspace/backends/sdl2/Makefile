# SPDX-License-Identifier: MIT
#
# A libSDL2 with the fpga-vga back end, which installs beside the system's, and vgactl-sdl:
#
#   make SDL_SOURCE=DIR [O=DIR] [CROSS_COMPILE=PREFIX | CC=...] [PKG_CONFIG=...]
#   make install [DESTDIR=DIR] [PREFIX=/usr/local]
#
# libvgactl is found through pkg-config, or else is named by VGACTL_CFLAGS and VGACTL_LIBS.
# SDL_BASE may name what build-base has already made of the source.

O ?= build
SDL_BASE ?= $(O)/base
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
MANDIR ?= $(PREFIX)/share/man
SDLDIR ?= $(LIBDIR)/vgactl-sdl
SONAME := libSDL2-2.0.so.0

include ../../plain-path.mk
PLACES := O SDL_BASE $(if $(filter install,$(MAKECMDGOALS)),PREFIX BINDIR MANDIR SDLDIR)
$(foreach name,$(PLACES),$(call need-plain-path,$(name),$($(name))))

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
PKG_CONFIG ?= $(if $(shell command -v $(CROSS_COMPILE)pkg-config),$(CROSS_COMPILE))pkg-config
CFLAGS ?= -O2 -g
VGACTL_CFLAGS ?= $(shell $(PKG_CONFIG) --cflags libvgactl)
VGACTL_LIBS ?= $(shell $(PKG_CONFIG) --libs libvgactl)
DRM_CFLAGS = $(shell $(PKG_CONFIG) --cflags libdrm)

MAKEFLAGS += --no-builtin-rules
.DELETE_ON_ERROR:
.PHONY: all install clean FORCE

OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard *.c))

all: $(O)/$(SONAME)

# When the compiler or its flags change, everything is rebuilt.
SETTINGS := $(call quote,$(CC) $(CPPFLAGS) $(CFLAGS))
$(O)/settings: FORCE
	@mkdir -p $(@D)
	@echo $(SETTINGS) | cmp -s - $@ || echo $(SETTINGS) > $@

NO_SOURCE = SDL has not been built with this compiler ($(CC)) and these flags. To build it, set \
	SDL_SOURCE to SDL 2's source, as from `apt-get source libsdl2`

$(O)/base/libSDL2.a: build-base sdl2.patch $(O)/settings
	@$(if $(SDL_SOURCE),,$(error $(NO_SOURCE)))
	CC="$(CC)" CFLAGS="$(CPPFLAGS) $(CFLAGS)" ./build-base "$(SDL_SOURCE)" $(@D)

$(O)/%.o: %.c $(SDL_BASE)/libSDL2.a $(O)/settings
	@mkdir -p $(@D)
	$(CC) -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers -fPIC \
		-fvisibility=hidden -fno-math-errno -isystem $(SDL_BASE)/include -isystem $(SDL_BASE)/src \
		$(VGACTL_CFLAGS) $(DRM_CFLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(O)/$(SONAME): $(OBJECTS) $(SDL_BASE)/libSDL2.a
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) -Wl,-z,defs -o $@ $(OBJECTS) \
		-Wl,--whole-archive $(SDL_BASE)/libSDL2.a -Wl,--no-whole-archive \
		-Wl,--as-needed $(VGACTL_LIBS) -pthread -ldl -lm

install: all
	install -d $(foreach dir,$(BINDIR) $(SDLDIR) $(MANDIR)/man1,"$(DESTDIR)"$(dir))
	install -m 644 $(O)/$(SONAME) "$(DESTDIR)"$(SDLDIR)
	install -m 644 $(SDL_BASE)/LICENSE.txt "$(DESTDIR)"$(SDLDIR)/SDL-LICENSE.txt
	install -m 644 vgactl-sdl.1 "$(DESTDIR)"$(MANDIR)/man1
	sed 's|@SDLDIR@|$(SDLDIR)|' vgactl-sdl.in > "$(DESTDIR)"$(BINDIR)/vgactl-sdl
	chmod 755 "$(DESTDIR)"$(BINDIR)/vgactl-sdl

clean:
	rm -rf $(addprefix $(O)/,base settings $(SONAME)) $(OBJECTS) $(OBJECTS:.o=.d)

-include $(OBJECTS:.o=.d)
