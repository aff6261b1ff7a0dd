# SPDX-License-Identifier: MIT

create_clock -name clock_50 -period 20.0 [get_ports clock_50_clk]
derive_pll_clocks
derive_clock_uncertainty

# The clock crossings of Documentation/rtl.md. 6.7 ns is a period of the fastest pixel clock.
# Only the hold checks are cut, which mean nothing between unrelated clocks.
set bus [get_clocks *bus_pll*divclk]
set pixel [get_clocks *pixel_pll*divclk]
set_max_delay -from $bus -to $pixel 6.7
set_max_delay -from $pixel -to $bus 6.7
set_false_path -hold -from $bus -to $pixel
set_false_path -hold -from $pixel -to $bus

set_false_path -to [get_ports vga_*]
