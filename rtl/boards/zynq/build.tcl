# SPDX-License-Identifier: MIT
# Builds fpga-vga-BOARD.bit and .bin in the current directory. This has not been run in Vivado.
#
#   vivado -mode batch -source rtl/boards/zynq/build.tcl -tclargs zedboard|zybo [MODE]

set here [file dirname [file normalize [info script]]]
set rtl [file normalize $here/../..]
source $here/../common.tcl

set boards {
    zedboard {xc7z020clg484-1 {RED_BITS=4 GREEN_BITS=4 BLUE_BITS=4}}
    zybo     {xc7z010clg400-1 {RED_BITS=5 GREEN_BITS=6 BLUE_BITS=5}}
}
lassign [concat $argv 640x480] board mode
if {![dict exists $boards $board] || [llength $argv] > 2} {
    error "usage: -tclargs [join [dict keys $boards] |] \[MODE\]"
}
lassign [dict get $boards $board] part generics
lappend generics PIXEL_KHZ=[pixel_khz $mode]
set name fpga-vga-$board

create_project -force -part $part $board $name
add_files [concat [core_sources $rtl] [list $rtl/fvga_defs.vh] [glob $here/*.v]]
add_files -fileset constrs_1 [list $here/$board.xdc $here/timing.xdc]
set_property USED_IN_SYNTHESIS false [get_files timing.xdc]

source $here/system.tcl
add_files [make_wrapper -top -files [get_files system.bd]]

set_property include_dirs [list $rtl] [current_fileset]
set_property top fvga_zynq [current_fileset]
set_property generic $generics [current_fileset]

launch_runs impl_1 -jobs 4
wait_on_run impl_1
open_run impl_1
report_timing_summary -file $name-timing.txt
foreach check {-setup -hold} {
    if {[get_property SLACK [get_timing_paths $check]] < 0} {
        error "timing is not met: see $name-timing.txt"
    }
}

write_bitstream -force $name.bit
# Linux wants it without the header, and with each word's bytes swapped.
write_cfgmem -force -format BIN -interface SMAPx32 -disablebitswap -loadbit "up 0 $name.bit" $name.bin
