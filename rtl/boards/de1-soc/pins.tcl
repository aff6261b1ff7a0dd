# SPDX-License-Identifier: MIT
# The DE1-SoC's oscillator and VGA pins, least significant bit first. The processor's are fixed.

foreach {port pins} {
    vga_red   {A13 C13 E13 B12 C12 D12 E12 F13}
    vga_green {J9 J10 H12 G10 G11 G12 F11 E11}
    vga_blue  {B13 G13 H13 F14 H14 F15 G15 J14}
} {
    for {set bit 0} {$bit < [llength $pins]} {incr bit} {
        set_location_assignment PIN_[lindex $pins $bit] -to $port\[$bit\]
    }
}

foreach {port pin} {
    vga_hsync B11  vga_vsync D11  vga_clk A11  vga_blank_n F10  vga_sync_n C10  clock_50_clk AF14
} {
    set_location_assignment PIN_$pin -to $port
}

foreach ports {vga_* clock_50_clk hps_io_*} {
    set_instance_assignment -name IO_STANDARD "3.3-V LVTTL" -to $ports
}

# These leave from the pins' own registers, as the DAC's clock does, half a period before its edge.
foreach ports {vga_red[*] vga_green[*] vga_blue[*] vga_blank_n} {
    set_instance_assignment -name FAST_OUTPUT_REGISTER ON -to $ports
}
