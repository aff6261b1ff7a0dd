// SPDX-License-Identifier: MIT
// fvga_fifo with a register on its output, for a reader that has no time left for the LUT RAM.
// A word shows two clocks after its push.
`default_nettype none

module fvga_staged_fifo #(
    parameter WIDTH     = 8,
    parameter ADDR_BITS = 5   // it holds 2^ADDR_BITS + 1 words
) (
    input  wire             clk,
    input  wire             rst,        // empties it
    input  wire             push,       // only while not full
    input  wire [WIDTH-1:0] push_data,
    output wire             full,
    input  wire             pop,        // ignored unless valid
    output reg  [WIDTH-1:0] pop_data,   // the oldest word
    output reg              valid
);
    wire [WIDTH-1:0] next_data;
    wire             next_valid;
    wire             refill = next_valid && (pop || !valid);

    fvga_fifo #(.WIDTH(WIDTH), .ADDR_BITS(ADDR_BITS)) fifo (
        .clk(clk), .rst(rst), .push(push), .push_data(push_data), .full(full),
        .pop(refill), .pop_data(next_data), .valid(next_valid)
    );

    always @(posedge clk) begin
        if (refill) pop_data <= next_data;
        valid <= !rst && (refill || (valid && !pop));
    end
endmodule

`default_nettype wire
