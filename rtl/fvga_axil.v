// SPDX-License-Identifier: MIT
// The AXI4-Lite slave. It takes one read and one write at a time, and answers each with OKAY.
`default_nettype none

module fvga_axil (
    input  wire        clk_sys,
    input  wire        rst_sys,

    input  wire [11:0] s_axil_awaddr,
    input  wire        s_axil_awvalid,
    output wire        s_axil_awready,
    input  wire [31:0] s_axil_wdata,
    input  wire [3:0]  s_axil_wstrb,
    input  wire        s_axil_wvalid,
    output wire        s_axil_wready,
    output wire [1:0]  s_axil_bresp,
    output reg         s_axil_bvalid,
    input  wire        s_axil_bready,
    input  wire [11:0] s_axil_araddr,
    input  wire        s_axil_arvalid,
    output reg         s_axil_arready,
    output reg  [31:0] s_axil_rdata,
    output wire [1:0]  s_axil_rresp,
    output reg         s_axil_rvalid,
    input  wire        s_axil_rready,

    output reg         write,       // for one clock; never for part of a word
    output reg  [11:0] write_addr,
    output reg  [31:0] write_data,
    output reg  [11:0] read_addr,
    input  wire [31:0] read_data    // of read_addr, in the same clock
);
    reg write_ready;

    assign s_axil_awready = write_ready;
    assign s_axil_wready  = write_ready;
    assign s_axil_bresp   = 2'b00;
    assign s_axil_rresp   = 2'b00;

    // A request stays on the bus until READY, so it is copied first and accepted a clock later.
    always @(posedge clk_sys) begin
        write_ready <= 1'b0;
        write       <= 1'b0;
        if (write_ready) begin
            s_axil_bvalid <= 1'b1;
        end else if (s_axil_bvalid) begin
            s_axil_bvalid <= !s_axil_bready;
        end else if (s_axil_awvalid && s_axil_wvalid) begin
            write_ready <= 1'b1;
            write       <= &s_axil_wstrb;
            write_addr  <= s_axil_awaddr;
            write_data  <= s_axil_wdata;
        end

        s_axil_arready <= 1'b0;
        if (s_axil_arready) begin
            s_axil_rvalid <= 1'b1;
            s_axil_rdata  <= read_data;
        end else if (s_axil_rvalid) begin
            s_axil_rvalid <= !s_axil_rready;
        end else if (s_axil_arvalid) begin
            s_axil_arready <= 1'b1;
            read_addr      <= s_axil_araddr;
        end

        if (rst_sys) begin
            write_ready    <= 1'b0;
            write          <= 1'b0;
            s_axil_bvalid  <= 1'b0;
            s_axil_arready <= 1'b0;
            s_axil_rvalid  <= 1'b0;
        end
    end
endmodule

`default_nettype wire
