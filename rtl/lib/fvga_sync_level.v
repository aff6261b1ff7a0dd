// SPDX-License-Identifier: MIT
// Carries levels into another clock domain, in two clocks. The bits may arrive a clock apart, so
// they must be independent or a Gray code.
`default_nettype none

module fvga_sync_level #(
    parameter             WIDTH = 1,
    parameter [WIDTH-1:0] INIT  = 0   // the output until the clock first runs
) (
    input  wire             clk,  // of the destination
    input  wire [WIDTH-1:0] in,   // straight from registers
    output wire [WIDTH-1:0] out
);
    // Only a register of this name may take a signal from another clock.
    (* ASYNC_REG = "TRUE" *) reg [WIDTH-1:0] fvga_crossing = INIT;
    (* ASYNC_REG = "TRUE" *) reg [WIDTH-1:0] settled = INIT;

    assign out = settled;

    always @(posedge clk) begin
        fvga_crossing <= in;
        settled       <= fvga_crossing;
    end
endmodule

`default_nettype wire
