// SPDX-License-Identifier: MIT
// The classic controller, with its video memory in block RAM. It needs one clock and a 16-bit
// Avalon-MM port, and no path to system memory. Documentation/classic-hardware.md describes it.
`default_nettype none

module fvga_classic #(
    parameter DE2  = 0,  // 1: that generation's depth, timing, and drawing in blanking only
    parameter EDGE = 0   // 1: also send column 800 and row 480, as the public builds do
) (
    input  wire        clk,            // the pixel clock: 30 MHz, or 25 MHz for the DE2
    input  wire        reset,

    input  wire [6:0]  avs_address,    // in 16-bit words
    input  wire        avs_write,
    input  wire [15:0] avs_writedata,
    input  wire        avs_read,
    output reg  [15:0] avs_readdata,   // a clock after avs_read

    output wire [7:0]  vga_red, vga_green, vga_blue,
    output wire        vga_de,         // the DAC's BLANK_N
    output wire        vga_hsync_n, vga_vsync_n
);
    localparam BITS = DE2 != 0 ? 8 : 6;

    localparam [6:0] COMMAND = 0, X1 = 1, Y1 = 2, X2 = 3, Y2 = 4, COLOR = 7;

    reg [15:0]     x1, y1, x2, y2;
    reg [BITS-1:0] color;

    wire            idle, in_picture, in_sync;
    wire [BITS-1:0] result;

    always @(posedge clk) begin
        if (avs_write)
            case (avs_address)
                X1:      x1    <= avs_writedata;
                Y1:      y1    <= avs_writedata;
                X2:      x2    <= avs_writedata;
                Y2:      y2    <= avs_writedata;
                COLOR:   color <= avs_writedata[BITS-1:0];
                default: ;
            endcase

        if (avs_read)
            avs_readdata <= avs_address == COMMAND ? {15'd0, idle} :
                            avs_address == COLOR   ? {{16 - BITS{1'b0}}, result} : 16'd0;
    end

    // A word of memory is two pixels, each in a RAM of its own. The beam reads a word on every
    // other clock, which leaves the rest to the engine.
    wire [17:0]     beam_addr, engine_addr;
    wire            beam_read, engine_read, write_even, write_odd, write_palette;
    wire [BITS-1:0] even, odd, engine_color;
    wire [23:0]     palette_rgb;

    wire        read      = beam_read || engine_read;
    wire [17:0] read_addr = beam_read ? beam_addr : engine_addr;

    fvga_ram #(.WIDTH(BITS), .ADDR_BITS(18)) even_pixels (
        .clk(clk), .write(write_even), .write_addr(engine_addr), .write_data(engine_color),
        .read(read), .read_addr(read_addr), .read_data(even));

    fvga_ram #(.WIDTH(BITS), .ADDR_BITS(18)) odd_pixels (
        .clk(clk), .write(write_odd), .write_addr(engine_addr), .write_data(engine_color),
        .read(read), .read_addr(read_addr), .read_data(odd));

    fvga_classic_engine #(.BITS(BITS)) engine (
        .clk(clk), .reset(reset),
        .start(avs_write && avs_address == COMMAND), .command(avs_writedata),
        .x1(x1), .y1(y1), .x2(x2), .y2(y2), .color(color), .idle(idle), .result(result),
        .may_draw(DE2 == 0 || !in_picture), .may_read(!beam_read), .in_sync(in_sync),
        .addr(engine_addr), .data(engine_color), .write_even(write_even), .write_odd(write_odd),
        .read(engine_read), .even(even), .odd(odd),
        .write_palette(write_palette), .palette_rgb(palette_rgb));

    fvga_classic_video #(
        .BITS(BITS), .WIDTH(EDGE != 0 ? 801 : 800), .HEIGHT(EDGE != 0 ? 481 : 480),
        .H_TOTAL(DE2 != 0 ? 987 : 993),
        .V_SYNC(DE2 != 0 ? 486 : 484), .V_TOTAL(DE2 != 0 ? 505 : 503)
    ) video (
        .clk(clk), .reset(reset), .in_picture(in_picture), .in_sync(in_sync),
        .read(beam_read), .addr(beam_addr), .even(even), .odd(odd),
        .write_palette(write_palette), .palette_index(engine_color), .palette_rgb(palette_rgb),
        .rgb({vga_red, vga_green, vga_blue}), .de(vga_de),
        .hsync_n(vga_hsync_n), .vsync_n(vga_vsync_n));
endmodule

`default_nettype wire
