// SPDX-License-Identifier: MIT
// Takes a word from another clock domain while a synchronised signal says that it is steady.
`default_nettype none

module fvga_sync_word #(
    parameter WIDTH = 32
) (
    input  wire             clk,   // of the destination
    input  wire             rst,   // zeroes the output
    input  wire             take,  // the word has been steady for two clocks when this last is high
    input  wire [WIDTH-1:0] in,    // straight from registers
    output wire [WIDTH-1:0] out
);
    // Only a register of this name may take a signal from another clock.
    reg [WIDTH-1:0] fvga_crossing;

    assign out = fvga_crossing;

    always @(posedge clk)
        if (rst)
            fvga_crossing <= {WIDTH{1'b0}};
        else if (take)
            fvga_crossing <= in;
endmodule

`default_nettype wire
