# SPDX-License-Identifier: MIT
# Builds fpga-vga-de1-soc.rbf in the current directory. This has not been run in Quartus.
#
#   quartus_sh -t rtl/boards/de1-soc/build.tcl REFERENCE.qsys [MODE]

package require ::quartus::project
package require ::quartus::flow

set here [file dirname [file normalize [info script]]]
source $here/../common.tcl

# These tools report their progress on standard error, which exec would take for a failure.
proc run {args} {
    exec {*}$args >@stdout 2>@stdout
}

lassign [concat $argv 640x480] reference mode
if {![file isfile $reference] || [llength $argv] > 2} {
    error "usage: build.tcl REFERENCE.qsys \[MODE\], with the board's reference design"
}
set mhz [expr {[pixel_khz $mode] / 1000.0}]

file mkdir fpga-vga-de1-soc
file copy -force $reference fpga-vga-de1-soc/reference.qsys
cd fpga-vga-de1-soc

set search --search-path=$here,\$
run qsys-script $search "--cmd=set PIXEL_MHZ $mhz" --script=$here/system.tcl
run qsys-generate fpga_vga.qsys $search --synthesis=VERILOG

project_new -overwrite fpga_vga
set_global_assignment -name FAMILY "Cyclone V"
set_global_assignment -name DEVICE 5CSEMA5F31C6
set_global_assignment -name TOP_LEVEL_ENTITY fpga_vga
set_global_assignment -name QIP_FILE fpga_vga/synthesis/fpga_vga.qip
set_global_assignment -name SEARCH_PATH fpga_vga/synthesis/submodules
set_global_assignment -name SDC_FILE $here/timing.sdc
source $here/pins.tcl

# The generated script that assigns the memory's pins needs a netlist.
execute_module -tool map
project_close
run quartus_sta -t fpga_vga/synthesis/submodules/hps_sdram_p0_pin_assignments.tcl fpga_vga
project_open fpga_vga
execute_flow -compile
project_close

set report [open fpga_vga.sta.summary]
set summary [read $report]
close $report
if {[regexp {Slack *: *-} $summary]} {
    error "timing is not met: see fpga-vga-de1-soc/fpga_vga.sta.rpt"
}

run quartus_cpf -c -o bitstream_compression=on fpga_vga.sof ../fpga-vga-de1-soc.rbf
