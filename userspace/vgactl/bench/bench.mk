# SPDX-License-Identifier: MIT
# Without pixman, vgactl bench does all of the CPU's work in plain C.

$(call optional,PIXMAN,pixman-1,CLI)
