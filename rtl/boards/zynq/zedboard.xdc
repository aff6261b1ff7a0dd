# SPDX-License-Identifier: MIT
# The ZedBoard's VGA pins, from Digilent's master constraints. Bit 0 is the least significant.

set_property PACKAGE_PIN V20  [get_ports {vga_red[0]}]
set_property PACKAGE_PIN U20  [get_ports {vga_red[1]}]
set_property PACKAGE_PIN V19  [get_ports {vga_red[2]}]
set_property PACKAGE_PIN V18  [get_ports {vga_red[3]}]

set_property PACKAGE_PIN AB22 [get_ports {vga_green[0]}]
set_property PACKAGE_PIN AA22 [get_ports {vga_green[1]}]
set_property PACKAGE_PIN AB21 [get_ports {vga_green[2]}]
set_property PACKAGE_PIN AA21 [get_ports {vga_green[3]}]

set_property PACKAGE_PIN Y21  [get_ports {vga_blue[0]}]
set_property PACKAGE_PIN Y20  [get_ports {vga_blue[1]}]
set_property PACKAGE_PIN AB20 [get_ports {vga_blue[2]}]
set_property PACKAGE_PIN AB19 [get_ports {vga_blue[3]}]

set_property PACKAGE_PIN AA19 [get_ports vga_hsync]
set_property PACKAGE_PIN Y19  [get_ports vga_vsync]

set_property IOSTANDARD LVCMOS33 [get_ports vga_*]
