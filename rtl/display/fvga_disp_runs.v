// SPDX-License-Identifier: MIT
// Turns a row of a record into runs of bytes to read: one, and one more for each repeat.
`default_nettype none
`include "fvga_defs.vh"

module fvga_disp_runs (
    input  wire        clk_sys,
    input  wire        flush,

    input  wire        row_valid,
    output wire        row_ready,
    input  wire [31:0] row_addr,
    input  wire [12:0] row_src_width,
    input  wire [11:0] row_first_column,
    input  wire [11:0] row_columns,
    input  wire [1:0]  row_format,

    output wire        run_valid,
    input  wire        run_ready,
    output reg  [31:0] run_addr,
    output wire [14:0] run_bytes
);
    localparam [1:0] IDLE = 0, MEASURE = 1, OFFER = 2;

    reg [1:0]  state;
    reg [31:0] addr;
    reg [1:0]  shift;  // a pixel has 1 << this many bytes
    reg [12:0] src_width, to_edge;
    reg [11:0] column, columns_left, run_columns;
    reg        repeats;

    wire reaches_past_edge = {1'b0, columns_left} > to_edge;

    assign row_ready = state == IDLE;
    assign run_valid = state == OFFER;
    assign run_bytes = {3'd0, run_columns} << shift;

    always @(posedge clk_sys) begin
        case (state)
        IDLE:
            if (row_valid) begin
                addr         <= row_addr;
                shift        <= row_format == `FVGA_FORMAT_ARGB8888 ? 2'd2 : row_format;
                src_width    <= row_src_width;
                to_edge      <= row_src_width - {1'b0, row_first_column};
                column       <= row_first_column;
                columns_left <= row_columns;
                state        <= MEASURE;
            end
        MEASURE: begin
            run_addr    <= addr + ({20'd0, column} << shift);
            run_columns <= reaches_past_edge ? to_edge[11:0] : columns_left;
            repeats     <= reaches_past_edge;
            state       <= OFFER;
        end
        default:
            if (run_ready) begin
                to_edge      <= src_width;
                column       <= 0;
                columns_left <= columns_left - run_columns;
                state        <= repeats ? MEASURE : IDLE;
            end
        endcase
        if (flush)
            state <= IDLE;
    end
endmodule

`default_nettype wire
