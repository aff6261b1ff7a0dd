# SPDX-License-Identifier: MIT
# Lints the boards' tops, with empty stand-ins for what the vendors' tools supply.

lint-checks: lint-boards
.PHONY: lint-boards

LINT_TOP = $(VERILATOR) --lint-only -Wall $(RTL_SOURCES) tests/rtl/boards/stand_ins.v \
	$(wildcard rtl/boards/zynq/*.v rtl/boards/de1-soc/*.v) --top-module

lint-boards:
	@$(LINT_TOP) fvga_zynq
	@$(LINT_TOP) fvga_zynq -GPIXEL_KHZ=148500 -GRED_BITS=5 -GGREEN_BITS=6 -GBLUE_BITS=5
	@$(LINT_TOP) fvga_de1_soc
	@echo "  LINT    the boards' tops"
