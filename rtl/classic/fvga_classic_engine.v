// SPDX-License-Identifier: MIT
// Runs the classic controller's commands: a pixel a clock, or two along a horizontal line.
`default_nettype none

module fvga_classic_engine #(
    parameter BITS = 6  // of a pixel
) (
    input  wire               clk,
    input  wire               reset,

    input  wire               start,          // ignored unless idle
    input  wire [15:0]        command,
    input  wire signed [15:0] x1, y1, x2, y2, // taken at the start
    input  wire [BITS-1:0]    color,
    output wire               idle,
    output reg  [BITS-1:0]    result,         // of the last get pixel

    input  wire               may_draw,       // the memory can be used in this clock
    input  wire               may_read,       // and its read port is free
    input  wire               in_sync,        // the vertical pulse

    output wire [17:0]        addr,           // of a word
    output reg  [BITS-1:0]    data,           // for both of its pixels; or a palette index
    output wire               write_even, write_odd,
    output wire               read,
    input  wire [BITS-1:0]    even, odd,      // a clock after read

    output wire               write_palette,
    output wire [23:0]        palette_rgb
);
    localparam [15:0] HLINE = 'h01, VLINE = 'h02, LINE = 'h03, PUT_PIXEL = 'h0a, GET_PIXEL = 'h0b,
                      SET_PALETTE = 'h10;

    localparam [2:0] IDLE = 0, MEASURE = 1, PREPARE = 2, STEP = 3, SPAN = 4, READ = 5, FETCH = 6,
                     PALETTE = 7;

    reg [2:0]         state;
    reg signed [15:0] x, y, end_x, end_y;
    reg [15:0]        dx, dy;          // absolute
    reg               leftward, upward, steep;
    reg [15:0]        major, minor;
    reg [15:0]        steps;           // still to take
    reg [16:0]        remainder;       // of the line rule's division

    wire [17:0] advanced  = {1'b0, remainder} + {1'b0, minor, 1'b0};
    wire        aside     = advanced >= {1'b0, major, 1'b0};
    wire        last_word = x[15:1] == end_x[15:1];
    wire        drawing   = may_draw && (state == STEP || state == SPAN);

    assign idle          = state == IDLE;
    assign addr          = {y[8:0], x[9:1]};
    assign write_even    = drawing && !x[0];
    assign write_odd     = drawing && (x[0] || (state == SPAN && x != end_x));
    assign read          = state == READ && may_draw && may_read;
    assign write_palette = state == PALETTE && in_sync;
    assign palette_rgb   = {x[7:0], y};

    always @(posedge clk) begin
        case (state)
            IDLE: begin
                x     <= x1;
                y     <= y1;
                end_x <= command == HLINE || command == LINE ? x2 : x1;
                end_y <= command == VLINE || command == LINE ? y2 : y1;
                data  <= color;
                if (start)
                    case (command)
                        HLINE, VLINE, LINE: state <= MEASURE;
                        PUT_PIXEL:          state <= SPAN;
                        GET_PIXEL:          state <= READ;
                        SET_PALETTE:        state <= PALETTE;
                        default:            ;
                    endcase
            end
            MEASURE: begin
                leftward <= end_x < x;
                upward   <= end_y < y;
                dx       <= end_x < x ? x - end_x : end_x - x;
                dy       <= end_y < y ? y - end_y : end_y - y;
                state    <= PREPARE;
            end
            PREPARE: begin
                steep     <= dy > dx;
                major     <= dy > dx ? dy : dx;
                minor     <= dy > dx ? dx : dy;
                steps     <= dy > dx ? dy : dx;
                remainder <= {1'b0, dy > dx ? dy : dx};
                state     <= dy == 0 ? SPAN : STEP;
                if (dy == 0 && leftward) begin
                    x     <= end_x;
                    end_x <= x;
                end
            end
            STEP:
                if (may_draw) begin
                    remainder <= advanced[16:0] - (aside ? {major, 1'b0} : 17'd0);
                    steps     <= steps - 1'b1;
                    if (aside || !steep)
                        x <= x + (leftward ? -16'sd1 : 16'sd1);
                    if (aside || steep)
                        y <= y + (upward ? -16'sd1 : 16'sd1);
                    if (steps == 0)
                        state <= IDLE;
                end
            SPAN:
                if (may_draw) begin
                    x <= {x[15:1] + 1'b1, 1'b0};
                    if (last_word)
                        state <= IDLE;
                end
            READ:
                if (read)
                    state <= FETCH;
            FETCH: begin
                result <= x[0] ? odd : even;
                state  <= IDLE;
            end
            PALETTE:
                if (in_sync)
                    state <= IDLE;
        endcase

        if (reset)
            state <= IDLE;
    end
endmodule

`default_nettype wire
