# SPDX-License-Identifier: MIT
# What the scripts of all boards share. Platform Designer's Tcl is old: no dict, and no {*}.

# The core's Verilog, given the rtl directory.
proc core_sources {rtl} {
    set sources {}
    foreach pattern {fvga_*.v lib/*.v display/*.v draw/*.v} {
        set sources [concat $sources [lsort [glob [file join $rtl $pattern]]]]
    }
    return $sources
}

# A bitstream has one pixel clock, and so is built for a mode.
proc pixel_khz {mode} {
    set modes {
        640x480 25175  800x480 30000  800x600 40000  1024x768 65000
        1280x720 74250  1280x1024 108000  1920x1080 148500
    }
    foreach {name khz} $modes {
        if {$name == $mode} {
            return $khz
        }
        lappend names $name
    }
    error "no mode $mode: choose from [join $names {, }]"
}
