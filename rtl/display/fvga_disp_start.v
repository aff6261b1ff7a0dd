// SPDX-License-Identifier: MIT
// Starts and stops the pixel side, whose clock may be dead. Its reset follows a four-phase
// handshake, so it sees every stop, however short and however late, and the bus side knows from
// when its events can be believed.
`default_nettype none

module fvga_disp_start (
    input  wire clk_sys,
    input  wire rst_sys,
    input  wire enable_sys,
    output wire started_sys,  // for one clock, as running_sys is about to rise
    output wire running_sys,  // the pixel side has been reset since enable_sys last rose

    input  wire clk_pix,
    output reg  rst_pix = 1'b1
);
    reg  hold_sys = 1'b1;
    reg  released_sys;  // the pixel side has been seen to leave reset
    reg  stale_sys;     // it was told to stop before that
    wire hold_pix, held_sys;

    assign started_sys = !hold_sys && !released_sys && !held_sys && enable_sys && !stale_sys;
    assign running_sys = released_sys && enable_sys;

    always @(posedge clk_sys)
        if (rst_sys) begin
            hold_sys     <= 1'b1;
            released_sys <= 1'b0;
        end else if (hold_sys) begin
            hold_sys  <= !(held_sys && enable_sys);
            stale_sys <= 1'b0;
        end else if (enable_sys && !stale_sys) begin
            released_sys <= !held_sys;
        end else begin
            hold_sys     <= !held_sys;
            released_sys <= 1'b0;
            stale_sys    <= 1'b1;
        end

    fvga_sync_level #(.INIT(1'b1)) request (.clk(clk_pix), .in(hold_sys), .out(hold_pix));

    always @(posedge clk_pix)
        rst_pix <= hold_pix;

    fvga_sync_level answer (.clk(clk_sys), .in(rst_pix), .out(held_sys));
endmodule

`default_nettype wire
