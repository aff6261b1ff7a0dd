// SPDX-License-Identifier: MIT
// A deep FIFO in block RAM. A word shows at the output two clocks after its push. There is no
// full flag: the writer reserves room, and keeps fewer than 2^ADDR_BITS words in it.
`default_nettype none

module fvga_block_fifo #(
    parameter WIDTH     = 8,
    parameter ADDR_BITS = 9
) (
    input  wire             clk,
    input  wire             rst,        // empties it
    input  wire             push,
    input  wire [WIDTH-1:0] push_data,
    input  wire             pop,        // only while valid
    output wire [WIDTH-1:0] pop_data,   // the oldest word
    output reg              valid
);
    reg [ADDR_BITS-1:0] head, tail;

    wire read = head != tail && (pop || !valid);

    fvga_ram #(.WIDTH(WIDTH), .ADDR_BITS(ADDR_BITS)) ram (
        .clk(clk), .write(push), .write_addr(tail), .write_data(push_data),
        .read(read), .read_addr(head), .read_data(pop_data)
    );

    always @(posedge clk) begin
        if (push)
            tail <= tail + 1'b1;
        if (read)
            head <= head + 1'b1;
        valid <= read || (valid && !pop);
        if (rst) begin
            head  <= 0;
            tail  <= 0;
            valid <= 1'b0;
        end
    end
endmodule

`default_nettype wire
