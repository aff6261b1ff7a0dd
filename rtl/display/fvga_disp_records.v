// SPDX-License-Identifier: MIT
// The table of records. Each hit gives the record with the row that it shows on this line, and
// moves it on to the next line in place: the table is loaded anew for every frame. A hit takes two
// clocks, and its update lands in a third: in time, since a mark comes before the same record does.
`default_nettype none
`include "fvga_defs.vh"

module fvga_disp_records #(
    parameter INDEX_BITS = 10
) (
    input  wire                      clk_sys,
    input  wire                      flush,

    input  wire                      record_write,
    input  wire [INDEX_BITS-1:0]     record_index,
    input  wire [`FVGA_REC_BITS-1:0] record,

    input  wire                      hit_valid,
    output wire                      hit_ready,
    input  wire                      hit_ends_line,
    input  wire [INDEX_BITS-1:0]     hit_index,

    // The fields are those of the record.
    output reg                       row_valid,
    input  wire                      row_ready,
    output reg                       row_ends_line,  // it is the mark, and has no fields
    output wire [31:0]               row_addr,       // of column 0
    output wire [12:0]               row_src_width,
    output wire [11:0]               row_first_column,
    output wire [11:0]               row_columns,
    output wire [10:0]               row_x,
    output wire [11:0]               row_width,
    output wire [1:0]                row_format,
    output wire                      row_keyed,
    output wire [15:0]               row_key,
    output wire                      row_leftward,
    output wire [2:0]                row_scale,      // less 1
    output wire [2:0]                row_x_phase
);
    reg  [INDEX_BITS-1:0] index;
    reg                   update;
    reg  [46:0]           next_place;
    wire [31:0]           wrap_row;
    wire [15:3]           pitch;
    wire [11:0]           src_height, rows_left;  // 4096 is kept as 0
    wire [2:0]            y_phase;

    wire [11:0] x_field      = record[`FVGA_REC_X];
    wire [15:0] pitch_field  = record[`FVGA_REC_PITCH];
    wire [12:0] column_field = record[`FVGA_REC_FIRST_COLUMN];
    wire [12:0] height_field = record[`FVGA_REC_SRC_HEIGHT];
    wire [12:0] rows_field   = record[`FVGA_REC_FIRST_ROWS];
    wire unused_bits = &{record, x_field[11], pitch_field[2:0], column_field[12], height_field[12],
                         rows_field[12]};

    wire        read        = hit_valid && hit_ready;
    wire [46:0] first_place = {record[`FVGA_REC_ROW], rows_field[11:0], record[`FVGA_REC_Y_PHASE]};
    wire [31:0] next_row    = row_addr + {{16{pitch[15]}}, pitch, 3'd0};

    assign hit_ready = !row_valid;

    fvga_ram #(.WIDTH(143), .ADDR_BITS(INDEX_BITS)) fixed (
        .clk(clk_sys), .write(record_write), .write_addr(record_index),
        .write_data({record[`FVGA_REC_WRAP_ROW], pitch_field[15:3], height_field[11:0],
                     record[`FVGA_REC_SRC_WIDTH], column_field[11:0], record[`FVGA_REC_COLUMNS],
                     x_field[10:0], record[`FVGA_REC_WIDTH], record[`FVGA_REC_FORMAT],
                     record[`FVGA_REC_KEYED], record[`FVGA_REC_KEY], record[`FVGA_REC_LEFTWARD],
                     record[`FVGA_REC_SCALE], record[`FVGA_REC_X_PHASE]}),
        .read(read), .read_addr(hit_index),
        .read_data({wrap_row, pitch, src_height,
                    row_src_width, row_first_column, row_columns,
                    row_x, row_width, row_format,
                    row_keyed, row_key, row_leftward,
                    row_scale, row_x_phase})
    );

    fvga_ram #(.WIDTH(47), .ADDR_BITS(INDEX_BITS)) places (
        .clk(clk_sys), .write(record_write || update),
        .write_addr(record_write ? record_index : index),
        .write_data(record_write ? first_place : next_place),
        .read(read), .read_addr(hit_index), .read_data({row_addr, rows_left, y_phase})
    );

    always @(posedge clk_sys) begin
        update <= row_valid && row_ready && !row_ends_line;
        if (row_valid)
            next_place <= y_phase != row_scale ? {row_addr, rows_left, y_phase + 1'b1} :
                          rows_left == 1       ? {wrap_row, src_height, 3'd0} :
                                                 {next_row, rows_left - 1'b1, 3'd0};

        if (read) begin
            row_valid     <= 1'b1;
            row_ends_line <= hit_ends_line;
            index         <= hit_index;
        end else if (row_ready) begin
            row_valid <= 1'b0;
        end
        if (flush)
            row_valid <= 1'b0;
    end
endmodule

`default_nettype wire
