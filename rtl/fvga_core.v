// SPDX-License-Identifier: MIT
// The fpga-vga core. Documentation/hardware.md is its contract, and Documentation/rtl.md its map.
// Each master uses one AXI ID, so there are no ID ports: tie those of the interconnect to 0.
`default_nettype none
`include "fvga_defs.vh"

module fvga_core #(
    parameter SPRITES    = `FVGA_MAX_SPRITES,  // 0 to 512
    parameter DRAW       = 1,                  // 0 leaves the drawing engine out
    parameter RED_BITS   = 8,                  // pins for each channel, 1 to 8
    parameter GREEN_BITS = 8,
    parameter BLUE_BITS  = 8
) (
    input  wire        clk_sys,  // bus clock
    input  wire        rst_sys,  // synchronous, active high; resets the pixel side too
    output wire        irq,      // level, active high

    // Registers: AXI4-Lite
    input  wire [11:0] s_axil_awaddr,
    input  wire        s_axil_awvalid,
    output wire        s_axil_awready,
    input  wire [31:0] s_axil_wdata,
    input  wire [3:0]  s_axil_wstrb,
    input  wire        s_axil_wvalid,
    output wire        s_axil_wready,
    output wire [1:0]  s_axil_bresp,
    output wire        s_axil_bvalid,
    input  wire        s_axil_bready,
    input  wire [11:0] s_axil_araddr,
    input  wire        s_axil_arvalid,
    output wire        s_axil_arready,
    output wire [31:0] s_axil_rdata,
    output wire [1:0]  s_axil_rresp,
    output wire        s_axil_rvalid,
    input  wire        s_axil_rready,

    // Display: AXI3, reads only
    output wire [31:0] m_axi_disp_araddr,
    output wire [3:0]  m_axi_disp_arlen,
    output wire [2:0]  m_axi_disp_arsize,
    output wire [1:0]  m_axi_disp_arburst,
    output wire [3:0]  m_axi_disp_arcache,
    output wire [2:0]  m_axi_disp_arprot,
    output wire [3:0]  m_axi_disp_arqos,
    output wire        m_axi_disp_arvalid,
    input  wire        m_axi_disp_arready,
    input  wire [63:0] m_axi_disp_rdata,
    input  wire [1:0]  m_axi_disp_rresp,
    input  wire        m_axi_disp_rlast,
    input  wire        m_axi_disp_rvalid,
    output wire        m_axi_disp_rready,

    // Drawing: AXI3
    output wire [31:0] m_axi_draw_araddr,
    output wire [3:0]  m_axi_draw_arlen,
    output wire [2:0]  m_axi_draw_arsize,
    output wire [1:0]  m_axi_draw_arburst,
    output wire [3:0]  m_axi_draw_arcache,
    output wire [2:0]  m_axi_draw_arprot,
    output wire [3:0]  m_axi_draw_arqos,
    output wire        m_axi_draw_arvalid,
    input  wire        m_axi_draw_arready,
    input  wire [63:0] m_axi_draw_rdata,
    input  wire [1:0]  m_axi_draw_rresp,
    input  wire        m_axi_draw_rlast,
    input  wire        m_axi_draw_rvalid,
    output wire        m_axi_draw_rready,
    output wire [31:0] m_axi_draw_awaddr,
    output wire [3:0]  m_axi_draw_awlen,
    output wire [2:0]  m_axi_draw_awsize,
    output wire [1:0]  m_axi_draw_awburst,
    output wire [3:0]  m_axi_draw_awcache,
    output wire [2:0]  m_axi_draw_awprot,
    output wire [3:0]  m_axi_draw_awqos,
    output wire        m_axi_draw_awvalid,
    input  wire        m_axi_draw_awready,
    output wire [63:0] m_axi_draw_wdata,
    output wire [7:0]  m_axi_draw_wstrb,
    output wire        m_axi_draw_wlast,
    output wire        m_axi_draw_wvalid,
    input  wire        m_axi_draw_wready,
    input  wire [1:0]  m_axi_draw_bresp,
    input  wire        m_axi_draw_bvalid,
    output wire        m_axi_draw_bready,

    // Video: every pin comes from a register on clk_pix
    input  wire                  clk_pix,  // up to 148.5 MHz; may stop
    output wire [RED_BITS-1:0]   video_red,
    output wire [GREEN_BITS-1:0] video_green,
    output wire [BLUE_BITS-1:0]  video_blue,
    output wire                  video_de,
    output wire                  video_hsync,
    output wire                  video_vsync
);
endmodule

`default_nettype wire
