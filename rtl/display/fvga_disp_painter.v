// SPDX-License-Identifier: MIT
// Paints rows into the two line buffers by turns, and keeps count of which may be painted and
// which are finished.
`default_nettype none

module fvga_disp_painter (
    input  wire        clk_sys,
    input  wire        flush,
    input  wire        blanking,      // one clock: no buffer is free
    input  wire        line_wanted,   // one clock: one more buffer is free
    output wire        buffer_free,
    output reg  [1:0]  lines_done,    // modulo 4, in Gray code

    input  wire        palette_write,
    input  wire [6:0]  palette_addr,
    input  wire [47:0] palette_data,

    input  wire        row_push,      // as its words are asked for
    output wire        rows_full,
    input  wire        row_ends_line,
    input  wire [10:0] row_x,
    input  wire [11:0] row_width,
    input  wire [1:0]  row_format,
    input  wire        row_keyed,
    input  wire [15:0] row_key,
    input  wire        row_leftward,
    input  wire [2:0]  row_scale,
    input  wire [2:0]  row_x_phase,

    input  wire        word_valid,
    output wire        word_pop,
    input  wire [63:0] word_data,
    input  wire [2:0]  word_first,
    input  wire [2:0]  word_last,
    input  wire        word_failed,

    // The odd lane is above the even one.
    output wire [1:0]  paint,
    output wire        paint_buffer,
    output wire [19:0] paint_addr,    // x / 2
    output wire [47:0] paint_rgb
);
    localparam LANE_CLOCKS = 4;

    wire        valid, pop, ends_line, keyed, leftward;
    wire [10:0] x;
    wire [11:0] width;
    wire [1:0]  format;
    wire [15:0] key;
    wire [2:0]  scale, x_phase;

    wire [1:0]  pair_valid, pair_format;
    wire [19:0] pair_addr;
    wire [63:0] pair_pixels;
    wire        pair_keyed;
    wire [15:0] pair_key;

    wire        line_end, line_painted;
    reg  [1:0]  free_buffers;

    wire [10:0] first_x = row_leftward ? row_x + row_width[10:0] - 1'b1 : row_x;

    assign buffer_free  = free_buffers != 0;
    assign paint_buffer = ^lines_done;

    fvga_fifo #(.WIDTH(50)) rows (
        .clk(clk_sys), .rst(flush),
        .push(row_push), .full(rows_full),
        .push_data({row_ends_line, first_x, row_width, row_format, row_keyed, row_key, row_leftward,
                    row_scale, row_x_phase}),
        .pop(pop), .valid(valid),
        .pop_data({ends_line, x, width, format, keyed, key, leftward, scale, x_phase})
    );

    fvga_disp_unpack #(.BLEND_WAIT(LANE_CLOCKS + 1)) unpack (
        .clk_sys(clk_sys), .flush(flush), .buffer_free(buffer_free), .line_end(line_end),
        .row_valid(valid), .row_pop(pop), .row_ends_line(ends_line), .row_x(x), .row_width(width),
        .row_format(format), .row_keyed(keyed), .row_key(key), .row_leftward(leftward),
        .row_scale(scale), .row_x_phase(x_phase),
        .word_valid(word_valid), .word_pop(word_pop), .word_data(word_data),
        .word_first(word_first), .word_last(word_last), .word_failed(word_failed),
        .pair_valid(pair_valid), .pair_addr(pair_addr), .pair_pixels(pair_pixels),
        .pair_format(pair_format), .pair_keyed(pair_keyed), .pair_key(pair_key)
    );

    genvar i;
    generate
        for (i = 0; i < 2; i = i + 1) begin : lanes
            fvga_disp_lane lane (
                .clk_sys(clk_sys),
                .palette_write(palette_write), .palette_addr(palette_addr),
                .palette_data(palette_data),
                .valid(pair_valid[i]), .addr(pair_addr[10*i +: 10]),
                .pixel(pair_pixels[32*i +: 32]),
                .format(pair_format), .keyed(pair_keyed), .key(pair_key),
                .paint(paint[i]), .paint_addr(paint_addr[10*i +: 10]),
                .paint_rgb(paint_rgb[24*i +: 24])
            );
        end
    endgenerate

    fvga_delay #(.CLOCKS(LANE_CLOCKS)) end_delay (
        .clk(clk_sys), .rst(flush), .in(line_end), .out(line_painted)
    );

    always @(posedge clk_sys) begin
        if (blanking)
            free_buffers <= 0;
        else if (line_wanted != line_end)
            free_buffers <= free_buffers + {line_end, 1'b1};

        if (flush)
            lines_done <= 0;
        else if (line_painted)
            lines_done <= {lines_done[0], !lines_done[1]};
    end
endmodule

`default_nettype wire
