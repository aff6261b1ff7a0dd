// SPDX-License-Identifier: MIT
// Makes a fixed pixel clock from the 100 MHz bus clock, in one MMCM.
`default_nettype none

module fvga_zynq_clock #(
    parameter KHZ = 25175
) (
    input  wire clk_sys,
    output wire clk_pix
);
    // The input divider, then the multiplier and the output divider in eighths. They keep the VCO
    // between 600 and 1200 MHz.
    function [47:0] settings(input integer khz);
        case (khz)
            25175:   settings = {16'd1, 16'd72, 16'd286};
            30000:   settings = {16'd1, 16'd72, 16'd240};
            40000:   settings = {16'd1, 16'd80, 16'd200};
            65000:   settings = {16'd1, 16'd78, 16'd120};
            74250:   settings = {16'd5, 16'd297, 16'd80};
            108000:  settings = {16'd5, 16'd432, 16'd80};
            148500:  settings = {16'd5, 16'd297, 16'd40};
            default: settings = 0;  // which Vivado refuses
        endcase
    endfunction

    localparam [47:0] SETTINGS = settings(KHZ);

    wire feedback, unbuffered, locked, locked_sys;

    // Linux stops the bus clock while no driver wants it, and an MMCM that has lost its input must
    // be reset. So reset it after each 650 us without a lock.
    reg [15:0] waited = 0;
    reg        restart = 0;

    fvga_sync_level sync_locked (.clk(clk_sys), .in(locked), .out(locked_sys));

    always @(posedge clk_sys) begin
        waited  <= locked_sys ? 16'd0 : waited + 16'd1;
        restart <= &waited[15:4];
    end

    MMCME2_BASE #(
        .CLKIN1_PERIOD   (10.0),
        .DIVCLK_DIVIDE   ({16'd0, SETTINGS[47:32]}),
        .CLKFBOUT_MULT_F (SETTINGS[31:16] / 8.0),
        .CLKOUT0_DIVIDE_F(SETTINGS[15:0] / 8.0)
    ) mmcm (
        .CLKIN1(clk_sys), .RST(restart), .PWRDWN(1'b0), .CLKFBIN(feedback), .CLKFBOUT(feedback),
        .CLKOUT0(unbuffered), .LOCKED(locked)
    );

    BUFG buffer (.I(unbuffered), .O(clk_pix));
endmodule

`default_nettype wire
