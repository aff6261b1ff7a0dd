// SPDX-License-Identifier: MIT
// Takes a 1-bit image from the ring, a byte a clock, and gives each byte as a span of up to
// eight pixels. Spans are not clipped here.
`default_nettype none

module fvga_draw_expand (
    input  wire               clk_sys,
    input  wire               flush,

    input  wire               start,   // the inputs hold until busy falls
    input  wire signed [15:0] x, y,
    input  wire [11:0]        width, height,
    input  wire               opaque,
    output wire               busy,

    input  wire               word_valid,
    output wire               word_ready,
    input  wire [63:0]        word,
    input  wire               word_is_second,  // of its slot

    output wire               span_valid,
    input  wire               span_ready,
    output reg  signed [16:0] span_left,
    output wire signed [16:0] span_right,
    output reg  signed [16:0] span_y,
    output wire [7:0]         span_bits        // bit 7 is the leftmost pixel
);
    localparam [1:0] IDLE = 0, WALK = 1, PADDING = 2;

    reg [1:0]  state;
    reg [2:0]  byte_index;  // in the word
    reg [11:0] columns;     // left in this row, less 1
    reg [11:0] rows;        // left, this one included

    wire ends_row   = columns[11:3] == 9'd0;
    wire ends_image = ends_row && rows == 12'd1;
    wire has_byte   = state == WALK && word_valid;
    wire stepping   = has_byte && span_ready;

    assign busy       = state != IDLE;
    assign span_bits  = word[8*byte_index +: 8];
    assign span_valid = has_byte && (opaque || span_bits != 8'd0);
    assign span_right = span_left + {14'd0, ends_row ? columns[2:0] : 3'd7};
    assign word_ready = state == PADDING || (stepping && (&byte_index || ends_image));

    always @(posedge clk_sys) begin
        if (start || (stepping && ends_row)) begin
            span_left <= {x[15], x};
            columns   <= width - 12'd1;
        end else if (stepping) begin
            span_left <= span_left + 17'sd8;
            columns   <= columns - 12'd8;
        end

        if (start) begin
            span_y     <= {y[15], y};
            rows       <= height;
            byte_index <= 3'd0;
            if (width != 12'd0 && height != 12'd0) state <= WALK;
        end else if (stepping) begin
            byte_index <= byte_index + 3'd1;
            if (ends_row) begin
                span_y <= span_y + 17'sd1;
                rows   <= rows - 12'd1;
            end
            if (ends_image) state <= word_is_second ? IDLE : PADDING;
        end else if (state == PADDING && word_valid) begin
            state <= IDLE;
        end

        if (flush) state <= IDLE;
    end
endmodule

`default_nettype wire
