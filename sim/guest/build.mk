# SPDX-License-Identifier: MIT
# Our SDL2, which sim/board lays over the root of a guest that wants it.

SDL_GUEST := $(BUILD)/guest-sdl2
SDL_READY := $(SDL_GUEST).stamp

$(SDL_READY): $(call files-under,userspace/backends/sdl2) sim/vboard/sdl.py $(USERSPACE_READY)
	@echo "  ARMHF   userspace/backends/sdl2"
	@tools/install-packages packages/sdl2.txt
	+@base=$$(sim/cached sdl2) && $(MAKE) -s -C userspace/backends/sdl2 SDL_BASE="$$base" \
		O=$(abspath $(BUILD))/sdl2-armhf CC=$(GUEST_CC) CFLAGS="-O2 -g -Werror" \
		PKG_CONFIG=$(GUEST_PKG_CONFIG) VGACTL_CFLAGS=-I$(abspath $(GUEST))/usr/include \
		VGACTL_LIBS="-L$(abspath $(GUEST))/usr/lib -lvgactl" \
		DESTDIR=$(abspath $(SDL_GUEST)) PREFIX=/usr install
	@touch $@

.PHONY: board-files-sdl2
board-files-sdl2: board-files $(SDL_READY)
