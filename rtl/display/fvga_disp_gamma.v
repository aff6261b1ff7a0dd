// SPDX-License-Identifier: MIT
// The gamma table. It is written only in vertical blanking.
`default_nettype none

module fvga_disp_gamma (
    input  wire        clk_sys,
    input  wire        write_sys,
    input  wire [6:0]  addr_sys,    // of a pair of entries
    input  wire [47:0] data_sys,    // the odd entry above the even one

    input  wire        clk_pix,
    input  wire        enable_pix,  // 0 passes colours through
    input  wire [23:0] in_pix,
    output wire [23:0] out_pix      // a clock later
);
    reg [23:0] plain_pix;

    always @(posedge clk_pix)
        plain_pix <= in_pix;

    genvar i;
    generate
        for (i = 0; i < 24; i = i + 8) begin : channel
            wire [7:0] even, odd;

            fvga_dual_clock_ram #(.WIDTH(16), .ADDR_BITS(7)) ram (
                .write_clk(clk_sys), .write(write_sys), .write_addr(addr_sys),
                .write_data({data_sys[24+i +: 8], data_sys[i +: 8]}),
                .read_clk(clk_pix), .read(enable_pix), .read_addr(in_pix[i+1 +: 7]),
                .read_data({odd, even})
            );

            assign out_pix[i +: 8] = !enable_pix ? plain_pix[i +: 8] : plain_pix[i] ? odd : even;
        end
    endgenerate
endmodule

`default_nettype wire
