# SPDX-License-Identifier: MIT
# The cross toolchain and the Debian packages for armhf, and the long tests of installing.

.PHONY: toolchain debs test-packages

toolchain:
	@tools/install-packages packaging/toolchain.txt
	@sysroot=$$(sim/cached sysroot --with='$(strip $(WITH))') && \
		packaging/write-toolchain "$$sysroot" $(abspath $(BUILD))/toolchain

# The cached sysroot stands in for the :armhf build dependencies, so that this needs no root and
# no foreign architecture in the host's apt. dpkg-buildpackage writes beside the tree: use a copy.
debs:
	@tools/install-packages packaging/toolchain.txt packaging/debs.txt packages/sdl2.txt
	@rm -rf $(BUILD)/debs && mkdir -p $(BUILD)/debs/fpga-vga
	@tar -c --exclude=userspace/build Kbuild Makefile Documentation debian driver dts packaging \
		userspace | tar -x -C $(BUILD)/debs/fpga-vga
	@sysroot=$$(sim/cached sysroot) && libraries=$$(sim/cached libraries) && sdl=$$(sim/cached sdl2) && \
		cd $(BUILD)/debs/fpga-vga && \
		env -u MAKEFLAGS -u MAKELEVEL -u BUILD CC=$$sysroot/cc PKG_CONFIG=$$sysroot/pkg-config \
		DEB_BUILD_OPTIONS="nocheck noautodbgsym" SHLIBDEPS_FLAGS=-S$$libraries \
		DEB_BUILD_PROFILES=pkg.fpga-vga.sdl2 SDL_BASE=$$sdl \
		dpkg-buildpackage --host-arch armhf --build=binary --no-check-builddeps --no-sign
	@rm -rf $(BUILD)/debs/fpga-vga
	@ls $(BUILD)/debs/*.deb

test-packages:
	@tools/install-packages packages/board.txt packaging/*.txt
	@KERNEL=$(KERNEL) $(RUN_TESTS) --pattern 'packagetest_*.py' $(T)
