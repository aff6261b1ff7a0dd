// SPDX-License-Identifier: MIT
// Carries one-clock pulses into another clock domain. They must be at least three clocks of the
// destination apart.
`default_nettype none

module fvga_sync_pulse (
    input  wire in_clk,
    input  wire in,
    input  wire out_clk,
    output wire out
);
    // No reset, which would itself look like a pulse.
    reg  toggle = 1'b0;
    reg  seen   = 1'b0;
    wire arrived;

    assign out = arrived != seen;

    always @(posedge in_clk)
        if (in)
            toggle <= !toggle;

    fvga_sync_level sync (.clk(out_clk), .in(toggle), .out(arrived));

    always @(posedge out_clk)
        seen <= arrived;
endmodule

`default_nettype wire
