# SPDX-License-Identifier: MIT
# The clock crossings of Documentation/rtl.md. 6.7 ns is a period of the fastest pixel clock.

set bus [get_clocks clk_fpga_0]
set pixel [get_clocks -of_objects [get_pins pixel_clock/mmcm/CLKOUT0]]
set_max_delay -datapath_only -from $bus -to $pixel 6.7
set_max_delay -datapath_only -from $pixel -to $bus 6.7

# A ladder has no clock, so what counts is that its bits change together.
set_property IOB TRUE [get_ports {vga_red[*] vga_green[*] vga_blue[*]}]
set_false_path -to [get_ports vga_*]
