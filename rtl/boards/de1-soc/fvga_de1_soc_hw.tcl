# SPDX-License-Identifier: MIT
# Describes fvga_de1_soc.v to Platform Designer, which runs this in its own directory.

package require -exact qsys 16.1
source ../common.tcl

set_module_property NAME fvga_de1_soc
set_module_property VERSION 1.0
set_module_property DISPLAY_NAME "fpga-vga for the DE1-SoC"

add_fileset synthesis QUARTUS_SYNTH "" ""
set_fileset_property synthesis TOP_LEVEL fvga_de1_soc
add_fileset_file fvga_defs.vh VERILOG_INCLUDE PATH ../../fvga_defs.vh
foreach path [concat [core_sources ../..] fvga_de1_soc.v] {
    add_fileset_file [file tail $path] VERILOG PATH $path
}

# Each of the signals is a role and a width, and its port is INTERFACE_ROLE.
proc add_ports {interface direction signals} {
    foreach {role width} $signals {
        add_interface_port $interface ${interface}_$role $role $direction $width
    }
}

proc add_clocked {interface type end} {
    add_interface $interface $type $end
    set_interface_property $interface associatedClock bus_clock
    set_interface_property $interface associatedReset reset
}

add_interface bus_clock clock end
add_interface_port bus_clock clk_sys clk Input 1
add_interface pixel_clock clock end
add_interface_port pixel_clock clk_pix clk Input 1

add_interface reset reset end
set_interface_property reset associatedClock bus_clock
set_interface_property reset synchronousEdges BOTH
add_interface_port reset rst_sys reset Input 1

add_clocked regs axi4lite end
add_ports regs Input {
    awaddr 12 awprot 3 awvalid 1 wdata 32 wstrb 4 wvalid 1 bready 1
    araddr 12 arprot 3 arvalid 1 rready 1
}
add_ports regs Output {awready 1 wready 1 bresp 2 bvalid 1 arready 1 rdata 32 rresp 2 rvalid 1}

foreach master {disp draw} {
    add_clocked $master axi start
    # The sprite budget counts on 8 reads in flight.
    set_interface_property $master readIssuingCapability 8
    set_interface_property $master writeIssuingCapability 8
    set_interface_property $master combinedIssuingCapability 16
    add_ports $master Output {
        awid 1 awaddr 32 awlen 4 awsize 3 awburst 2 awlock 2 awcache 4 awprot 3 awvalid 1
        arid 1 araddr 32 arlen 4 arsize 3 arburst 2 arlock 2 arcache 4 arprot 3 arvalid 1
        wid 1 wdata 64 wstrb 8 wlast 1 wvalid 1 bready 1 rready 1
    }
    add_ports $master Input {
        awready 1 wready 1 bid 1 bresp 2 bvalid 1 arready 1 rid 1 rdata 64 rresp 2 rlast 1 rvalid 1
    }
}

add_clocked interrupt interrupt end
set_interface_property interrupt associatedAddressablePoint regs
add_interface_port interrupt irq irq Output 1

add_interface vga conduit end
add_ports vga Output {red 8 green 8 blue 8 hsync 1 vsync 1 clk 1 blank_n 1 sync_n 1}
