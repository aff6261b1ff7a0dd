# SPDX-License-Identifier: MIT
# The programs that test and measure our SDL2. They go into the guests that have it.

SDL_TESTS := tests/clients/sdl2
SDL_TEST_BIN := $(SDL_GUEST)/usr/local/bin
SDL_TEST_FLAGS = -isystem "$$(sim/cached sdl2)/include" -I$(GUEST)/usr/include -L$(GUEST)/usr/lib \
	-Wl,-rpath-link,$(GUEST)/usr/lib
SDL_TEST_LIBRARY := $(SDL_GUEST)/usr/lib/vgactl-sdl/libSDL2-2.0.so.0

$(BUILD)/armhf/$(SDL_TESTS)/%.o: GUEST_CFLAGS += -Wno-missing-field-initializers \
	-isystem "$$(sim/cached sdl2)/include"

$(SDL_TEST_BIN)/sdl-tests: $(patsubst %.c,$(BUILD)/armhf/%.o,tests/lib/input/uinput.c \
		$(addprefix $(SDL_TESTS)/,rig.c rendering.c windows.c input.c orders.c costs.c) \
		tests/support/check.c) | $(SDL_READY)
	@mkdir -p $(@D)
	@$(GUEST_CC) $(SDL_TEST_FLAGS) -o $@ $^ $(SDL_TEST_LIBRARY) -lvgactl -lm

$(SDL_GUEST)/usr/lib/sdl-frames.so: $(SDL_TESTS)/frames.c $(METER_SOURCES) | $(SDL_READY)
	@echo "  ARMHF   $<"
	@$(GUEST_CC) $(GUEST_CFLAGS) -D_GNU_SOURCE $(METER_CFLAGS) -fPIC -shared -o $@ $^

# Debian has ImGui's back ends only as source, among its examples.
$(SDL_TEST_BIN)/imgui-demo: $(SDL_TESTS)/imgui_demo.cpp | $(SDL_READY)
	@echo "  ARMHF   $<"
	@mkdir -p $(@D)
	@root=$$(sim/cached sysroot --with libimgui-dev,libstdc++-12-dev) && \
		ends=$$root/usr/share/doc/libimgui-dev/examples/backends && \
		$$root/cc -O2 $(WARNINGS) $(SDL_TEST_FLAGS) -isystem $$root/usr/include/imgui \
		-isystem $$root/usr/include/imgui/backends -o $@ $< $$ends/imgui_impl_sdl.cpp \
		$$ends/imgui_impl_sdlrenderer.cpp $(SDL_TEST_LIBRARY) \
		-Wl,-Bstatic -limgui -lstb -lstdc++ -Wl,-Bdynamic -lm

test-programs: $(SDL_TEST_BIN)/sdl-tests
client-programs: $(SDL_TEST_BIN)/imgui-demo $(SDL_GUEST)/usr/lib/sdl-frames.so
