// SPDX-License-Identifier: MIT
// The classic controller's beam: fixed timing, a word of two pixels every other clock, and the
// palette.
`default_nettype none

module fvga_classic_video #(
    parameter       BITS    = 6,  // of a pixel
    parameter [9:0] WIDTH   = 800,
    parameter [8:0] HEIGHT  = 480,
    parameter [9:0] H_TOTAL = 993,
    parameter [8:0] V_SYNC  = 484,
    parameter [8:0] V_TOTAL = 503
) (
    input  wire            clk,
    input  wire            reset,
    output wire            in_picture,
    output wire            in_sync,        // the vertical pulse

    output wire            read,
    output wire [17:0]     addr,           // of a word
    input  wire [BITS-1:0] even, odd,      // a clock after read

    input  wire            write_palette,
    input  wire [BITS-1:0] palette_index,
    input  wire [23:0]     palette_rgb,

    output reg  [23:0]     rgb,            // these are three clocks behind the beam
    output reg             de, hsync_n, vsync_n
);
    localparam [9:0] H_SYNC = 825, H_SYNC_END = 897;
    localparam [8:0] V_SYNC_END = V_SYNC + 9'd7;

    reg [9:0] x;
    reg [8:0] y;

    assign in_picture = x < WIDTH && y < HEIGHT;
    assign in_sync    = y >= V_SYNC && y < V_SYNC_END;
    assign read       = in_picture && !x[0];
    assign addr       = {y, x[9:1]};

    always @(posedge clk) begin
        x <= x == H_TOTAL - 1'b1 ? 10'd0 : x + 1'b1;
        if (x == H_TOTAL - 1'b1)
            y <= y == V_TOTAL - 1'b1 ? 9'd0 : y + 1'b1;
        if (reset) begin
            x <= 0;
            y <= 0;
        end
    end

    // It is written only during sync, when what is read does not show.
    (* no_rw_check *) reg [23:0] palette [0:(1 << BITS) - 1];
    integer i;

    initial begin
        for (i = 8; i < 1 << BITS; i = i + 1)
            palette[i] = 0;
        palette[0] = 24'h000000;
        palette[1] = 24'hffffff;
        palette[2] = 24'hff0000;
        palette[3] = 24'h00ff00;
        palette[4] = 24'h0000ff;
        palette[5] = 24'hffff00;
        palette[6] = 24'h00ffff;
        palette[7] = 24'hff00ff;
    end

    // A suffix counts the clocks since the beam.
    reg            fresh_1;
    reg [BITS-1:0] odd_2;
    reg [23:0]     rgb_2;
    reg [2:0]      signals_1, signals_2;

    always @(posedge clk) begin
        if (write_palette)
            palette[palette_index] <= palette_rgb;

        fresh_1   <= read;
        signals_1 <= {in_picture, x < H_SYNC || x >= H_SYNC_END, !in_sync};

        odd_2     <= odd;
        rgb_2     <= palette[fresh_1 ? even : odd_2];
        signals_2 <= signals_1;

        rgb <= signals_2[2] ? rgb_2 : 24'd0;
        {de, hsync_n, vsync_n} <= signals_2;
    end
endmodule

`default_nettype wire
