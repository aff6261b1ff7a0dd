// SPDX-License-Identifier: MIT
// Walks a line by the line rule, a pixel a clock, and gives each horizontal run as one span.
// A horizontal line is one span at once. Spans are not clipped here.
`default_nettype none

module fvga_draw_line (
    input  wire               clk_sys,
    input  wire               flush,

    input  wire               start,      // the inputs hold until busy falls
    input  wire signed [15:0] x1, y1, x2, y2,
    input  wire               omit_last,
    input  wire [11:0]        clip_left, clip_top, clip_right, clip_bottom,
    output wire               busy,

    output wire               span_valid,
    input  wire               span_ready,
    output wire signed [15:0] span_left, span_right, span_y
);
    localparam [2:0] IDLE = 0, MEASURE = 1, COMPARE = 2, PREPARE = 3, WALK = 4;

    reg [2:0]         state;
    reg               leftward, upward, steep;
    reg [15:0]        width, height;  // absolute extents
    reg signed [15:0] x, y;
    reg signed [15:0] run_start;
    reg [15:0]        steps;          // after this pixel
    reg               gone;           // has passed the clip rectangle, never to return
    // Not negative where the next step moves along the minor axis too.
    reg signed [17:0] decision;
    reg signed [17:0] straight_gain, diagonal_gain;

    wire [15:0] major = steep ? height : width;
    wire [15:0] minor = steep ? width : height;

    wire diagonal = !decision[17];
    wire moves_x  = !steep || diagonal;
    wire moves_y  = steep || diagonal;
    wire last     = steps == 16'd0 || gone;

    wire signed [15:0] x_step = leftward ? -16'sd1 : 16'sd1;
    wire signed [15:0] next_x = moves_x ? x + x_step : x;

    assign busy       = state != IDLE;
    assign span_valid = state == WALK && (moves_y || last);
    assign span_left  = leftward ? x : run_start;
    assign span_right = leftward ? run_start : x;
    assign span_y     = y;

    function past(input signed [15:0] position, input falling, input [11:0] low, high);
        past = falling ? position < $signed({4'd0, low}) : position > $signed({4'd0, high});
    endfunction

    always @(posedge clk_sys) begin
        case (state)
            IDLE: if (start) begin
                leftward <= x2 < x1;
                upward   <= y2 < y1;
                state    <= MEASURE;
            end
            MEASURE: begin
                width  <= leftward ? x1 - x2 : x2 - x1;
                height <= upward ? y1 - y2 : y2 - y1;
                state  <= COMPARE;
            end
            COMPARE: begin
                steep <= height > width;
                state <= PREPARE;
            end
            PREPARE: begin
                decision      <= {1'b0, minor, 1'b0} - {2'd0, major};
                straight_gain <= {1'b0, minor, 1'b0};
                diagonal_gain <= {1'b0, minor, 1'b0} - {1'b0, major, 1'b0};
                run_start     <= x1;
                y             <= y1;
                gone          <= 1'b0;
                if (height == 16'd0) begin
                    x     <= omit_last ? x2 - x_step : x2;
                    steps <= 16'd0;
                end else begin
                    x     <= x1;
                    steps <= major - {15'd0, omit_last};
                end
                state <= omit_last && major == 16'd0 ? IDLE : WALK;
            end
            default: if (span_ready) begin
                x        <= next_x;
                steps    <= steps - 16'd1;
                decision <= decision + (diagonal ? diagonal_gain : straight_gain);
                gone     <= past(x, leftward, clip_left, clip_right) ||
                            past(y, upward, clip_top, clip_bottom);
                if (moves_y) begin
                    y         <= y + (upward ? -16'sd1 : 16'sd1);
                    run_start <= next_x;
                end
                if (last) state <= IDLE;
            end
        endcase

        if (flush) state <= IDLE;
    end
endmodule

`default_nettype wire
