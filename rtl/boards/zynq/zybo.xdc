# SPDX-License-Identifier: MIT
# The Zybo's VGA pins, from Digilent's master constraints. Bit 0 is the least significant.

set_property PACKAGE_PIN M19  [get_ports {vga_red[0]}]
set_property PACKAGE_PIN L20  [get_ports {vga_red[1]}]
set_property PACKAGE_PIN J20  [get_ports {vga_red[2]}]
set_property PACKAGE_PIN G20  [get_ports {vga_red[3]}]
set_property PACKAGE_PIN F19  [get_ports {vga_red[4]}]

set_property PACKAGE_PIN H18  [get_ports {vga_green[0]}]
set_property PACKAGE_PIN N20  [get_ports {vga_green[1]}]
set_property PACKAGE_PIN L19  [get_ports {vga_green[2]}]
set_property PACKAGE_PIN J19  [get_ports {vga_green[3]}]
set_property PACKAGE_PIN H20  [get_ports {vga_green[4]}]
set_property PACKAGE_PIN F20  [get_ports {vga_green[5]}]

set_property PACKAGE_PIN P20  [get_ports {vga_blue[0]}]
set_property PACKAGE_PIN M20  [get_ports {vga_blue[1]}]
set_property PACKAGE_PIN K19  [get_ports {vga_blue[2]}]
set_property PACKAGE_PIN J18  [get_ports {vga_blue[3]}]
set_property PACKAGE_PIN G19  [get_ports {vga_blue[4]}]

set_property PACKAGE_PIN P19  [get_ports vga_hsync]
set_property PACKAGE_PIN R19  [get_ports vga_vsync]

set_property IOSTANDARD LVCMOS33 [get_ports vga_*]
