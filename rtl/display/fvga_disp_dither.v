// SPDX-License-Identifier: MIT
// Reduces one channel to its pins.
`default_nettype none

module fvga_disp_dither #(
    parameter BITS = 8  // 1 to 8
) (
    input  wire            clk_pix,
    input  wire [7:0]      value,
    input  wire [3:0]      threshold,  // sixteenths of a step to add
    output reg  [BITS-1:0] pins = 0    // a clock later
);
    wire [8:0] offset = {1'b0, threshold, 4'd0} >> BITS;
    wire [8:0] sum    = {1'b0, value} + offset;
    wire unused_fraction = &sum;

    always @(posedge clk_pix)
        pins <= sum[7 -: BITS] | {BITS{sum[8]}};
endmodule

`default_nettype wire
