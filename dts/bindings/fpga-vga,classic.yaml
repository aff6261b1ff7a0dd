# SPDX-License-Identifier: MIT
%YAML 1.2
---
$id: http://devicetree.org/schemas/fpga-vga,classic.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: fpga-vga classic controller

maintainers:
  - The fpga-vga project <fpga-vga@example.invalid>

description:
  A teaching controller with seven 16-bit registers, private video memory, one
  fixed timing and no interrupt. Its generation is found by probing.

properties:
  compatible:
    const: fpga-vga,classic

  reg:
    maxItems: 1
    description: At most 0x100 bytes, since other devices follow closely.

  memory-region:
    maxItems: 1
    description: A shared-dma-pool for all buffers, in place of the default CMA area.

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    display@ff210000 {
        compatible = "fpga-vga,classic";
        reg = <0xff210000 0x100>;
    };
