# SPDX-License-Identifier: MIT
# Takes the paths in FPGA_VGA_FILES from the checkout, and lays them out in ${S} as they are there.

PV = "2.0.0"

FILESEXTRAPATHS:prepend := "${FPGA_VGA_CHECKOUT}:"
SRC_URI = "${@' '.join('file://%s;subdir=${BP}' % path for path in d.getVar('FPGA_VGA_FILES').split())}"
