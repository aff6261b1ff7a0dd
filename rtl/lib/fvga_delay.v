// SPDX-License-Identifier: MIT
// Keeps signals in step with a pipeline.
`default_nettype none

module fvga_delay #(
    parameter WIDTH  = 1,
    parameter CLOCKS = 2   // at least 2
) (
    input  wire             clk,
    input  wire             rst,  // zeroes every stage
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);
    reg [CLOCKS*WIDTH-1:0] stages;

    assign out = stages[CLOCKS*WIDTH-1 -: WIDTH];

    always @(posedge clk)
        stages <= rst ? {CLOCKS*WIDTH{1'b0}} : {stages[(CLOCKS-1)*WIDTH-1:0], in};
endmodule

`default_nettype wire
