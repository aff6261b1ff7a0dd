# SPDX-License-Identifier: MIT
#
#   make install           build and install the driver, the library and vgactl: see Documentation/install.md
#   make toolchain         get a cross compiler for 32-bit ARM, with the libraries that those need
#   make bitstream BOARD=NAME   run the vendor's tool for a board: see Documentation/boards.md
#   make image BOARD=NAME  write the image of an SD card that boots: see Documentation/card.md
#   make demo [CORE=rtl]   boot the virtual board, draw, and save the monitor's picture
#   make test [T=NAME]     run the tests, or those whose names contain NAME
#   make test-all          also run the long tests, and the board tests on the other kernels and the debug kernel
#   make test-packages     install in every way, and run the result on the virtual board
#   make test-image        make cards, and boot them on the virtual board
#   make lint              check style and run the static checkers
#   make docs              generate the references and the man page again
#   make bench             measure speed against the targets
#   make synth             synthesize the core with Yosys, and check its size
#   make timing            place and route the core with nextpnr, and check its clocks' rates
#   make formal [T=NAME]   prove the core's AXI rules, its clipping, and where it reads images
#   make module            build the driver for the virtual board's kernel [KERNEL=6.12]
#   make packages          install every Debian package that these need
#
# Each directory adds its own rules in a build.mk: see Documentation/testing.md.

BUILD ?= build
KERNEL ?= 6.12
CORE ?= model

include userspace/plain-path.mk
$(call need-plain-path,BUILD,$(BUILD))

WARNINGS := -Wall -Wextra -Wno-unused-parameter -Werror
HOST_CFLAGS := -std=gnu11 -O2 -g $(WARNINGS)
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all

# $(call files-under,DIRECTORIES): every file, for use as prerequisites.
files-under = $(if $(wildcard $1),$(shell find $(wildcard $1) -type f ! -name '*.pyc'))

# The targets that people ask for install their packages, and only then start to build.
SUBMAKE = $(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc))
RUN_TESTS = BUILD=$(abspath $(BUILD)) CORE=$(CORE) tools/run-tests
TEST_PYTHONPATH := tools:tests/support

MAKEFLAGS += --no-builtin-rules
.DELETE_ON_ERROR:
.PHONY: all packages test test-all test-programs lint lint-checks lint-sources bench benchmarks
.PHONY: clean FORCE

all:

packages:
	@tools/install-packages packages/*.txt

test: packages
	@$(SUBMAKE) test-programs
	@KERNEL=$(KERNEL) $(RUN_TESTS) $(T)

# Every kernel gets its turn, even after one has failed.
OTHER_KERNELS := $(filter-out $(KERNEL),6.12 6.12-debug 6.1 7.3)

test-all:
	@failed=; THOROUGH=1 $(MAKE) --no-print-directory test || failed=" $(KERNEL)"; \
	for kernel in $(OTHER_KERNELS); do \
		echo "Linux $$kernel"; \
		$(MAKE) --no-print-directory test KERNEL=$$kernel T="$(or $(T),$(BOARD_TESTS)/)" || \
			failed="$$failed $$kernel"; \
	done; \
	echo "Linux 6.12-debug, with faults injected"; \
	KERNEL=6.12-debug $(RUN_TESTS) --pattern 'debugtest_*.py' || failed="$$failed injection"; \
	$(MAKE) --no-print-directory test-packages || failed="$$failed packages"; \
	echo "Kernels with failures:$${failed:- none}"; [ -z "$$failed" ]

lint: packages
	@$(SUBMAKE) --keep-going --output-sync lint-checks

lint-checks: lint-sources
lint-sources:
	@BUILD=$(BUILD) tools/lint

bench: packages
	@$(MAKE) --no-print-directory --keep-going benchmarks

clean:
	rm -rf $(BUILD)

include packaging/install.mk

# A plain `make` for another system is `make product`, and that reads nothing of the tests' rules.
ifneq ($(KDIR)$(CROSS_COMPILE)$(if $(wildcard sim/cross.mk),,alone),)
.DEFAULT_GOAL := product
endif
GOALS := $(or $(MAKECMDGOALS),$(.DEFAULT_GOAL))

# The product is built through relative paths, but for that of the build directory.
ifneq ($(filter-out $(if $(filter /%,$(BUILD)),$(PRODUCT_GOALS)) clean dtbs install-udev packages,$(GOALS)),)
$(call need-plain-path,the checkout,$(CURDIR))
endif
# Tests build in temporary directories.
ifneq ($(filter test test-all test-image test-packages,$(GOALS)),)
$(call need-plain-path,TMPDIR,$(value TMPDIR))
endif

# The shell may be set up for a cross build, but every other target chooses its own compilers.
ifeq ($(filter $(PRODUCT_GOALS),$(GOALS)),)
unexport ARCH CROSS_COMPILE
endif

ifneq ($(filter-out $(PRODUCT_GOALS) clean packages,$(GOALS)),)
$(call need-plain-path,FPGA_VGA_CACHE,$(value FPGA_VGA_CACHE))
include sim/cross.mk
include $(filter-out build/%,$(wildcard */build.mk */*/build.mk */*/*/build.mk))
endif
