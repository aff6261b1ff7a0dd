# SPDX-License-Identifier: MIT
"""Compiles the device tree of a run."""

from pathlib import Path

from .common import CROSS_COMPILE, ROOT, run

FIXED_PIXEL_CLOCK = """
/ {
    pixel_clock: clock-pixel {
        compatible = "fixed-clock";
        #clock-cells = <0>;
        clock-frequency = <%d>;
    };
};
&vga { clocks = <&bus_100mhz>, <&pixel_clock>; };
"""


def build(base: Path, additions: list[Path], pixel_hz: int, kernel: Path, work: Path) -> Path:
    source, expanded, blob = (work / f"board.{suffix}" for suffix in ("dts", "i", "dtb"))
    source.write_text(f'#include "{base}"\n' + (FIXED_PIXEL_CLOCK % pixel_hz if pixel_hz else "")
                      + "".join(f'#include "{path}"\n' for path in additions))
    # Linux 6.5 moved the Zynq's files into a directory of their own.
    includes = [ROOT / "dts", kernel / "arch/arm/boot/dts/xilinx", kernel / "arch/arm/boot/dts",
                kernel / "include"]
    run([f"{CROSS_COMPILE}gcc", "-E", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
         *(f"-I{path}" for path in includes), "-o", expanded, source])
    run(["dtc", "--quiet", "--symbols", "-I", "dts", "-O", "dtb", "-o", blob, expanded])
    return blob
