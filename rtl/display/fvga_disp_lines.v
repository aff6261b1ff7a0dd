// SPDX-License-Identifier: MIT
// The two line buffers, each in a bank for even x and a bank for odd x.
`default_nettype none

module fvga_disp_lines (
    input  wire        clk_sys,
    input  wire [1:0]  paint_sys,         // the odd bank is above the even one
    input  wire        paint_buffer_sys,
    input  wire [19:0] paint_addr_sys,    // x / 2
    input  wire [47:0] paint_rgb_sys,

    input  wire        clk_pix,
    input  wire        read_pix,
    input  wire        buffer_pix,
    input  wire [10:0] x_pix,
    output reg  [23:0] rgb_pix            // two clocks later
);
    wire [47:0] pair_pix;
    reg         odd_pix;

    genvar i;
    generate
        for (i = 0; i < 2; i = i + 1) begin : bank
            fvga_dual_clock_ram #(.WIDTH(24), .ADDR_BITS(11)) ram (
                .write_clk(clk_sys), .write(paint_sys[i]),
                .write_addr({paint_buffer_sys, paint_addr_sys[10*i +: 10]}),
                .write_data(paint_rgb_sys[24*i +: 24]),
                .read_clk(clk_pix), .read(read_pix), .read_addr({buffer_pix, x_pix[10:1]}),
                .read_data(pair_pix[24*i +: 24])
            );
        end
    endgenerate

    always @(posedge clk_pix) begin
        odd_pix <= x_pix[0];
        rgb_pix <= odd_pix ? pair_pix[47:24] : pair_pix[23:0];
    end
endmodule

`default_nettype wire
