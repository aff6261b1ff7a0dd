# SPDX-License-Identifier: MIT
"""Every path between the core's two clocks ends in a named synchroniser or a dual-clock RAM.

A simulation cannot show this, since it has no metastability. So Yosys gives the netlist, and each
register's inputs are traced back to the registers that feed them.
"""

import functools
import json
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

RTL = Path("rtl")


def netlist(rtl):
    sources = [path for pattern in ("fvga_*.v", "lib/*.v", "display/*.v", "draw/*.v")
               for path in sorted(rtl.glob(pattern))]
    script = (f"read_verilog -I{rtl} {' '.join(map(str, sources))}; hierarchy -top fvga_core; "
              "proc; flatten; opt_clean; opt_dff; opt_clean; memory_dff; memory_collect; "
              "opt_clean; write_json")
    design = json.loads(subprocess.check_output(["yosys", "-q", "-p", script]))
    return design["modules"]["fvga_core"]


class Netlist:
    def __init__(self, module):
        self.ports = module["ports"]
        self.clocks = {name: self.ports[name]["bits"][0] for name in ("clk_sys", "clk_pix")}
        self.names = {}
        for name, net in module["netnames"].items():
            for bit in net["bits"] if not net["hide_name"] else []:
                self.names.setdefault(bit, []).append(name)
        self.launched = {}  # a bit that leaves a register or a port: its clock
        self.logic = {}     # any other bit: the bits that it depends on
        self.ends = []      # (what, its clock, its inputs, whether it may take a foreign register)
        for name, port in self.ports.items():
            clock = self.clocks["clk_pix" if name.startswith("video_") else "clk_sys"]
            if port["direction"] == "input":
                self.launched |= dict.fromkeys(port["bits"], clock)
            else:
                self.ends.append((name, clock, port["bits"], False))
        for name, cell in module["cells"].items():
            self.add_cell(name, cell)

    def add_cell(self, name, cell):
        pins = cell["connections"]
        if cell["type"] == "$mem_v2":
            self.add_memory(name, cell)
        elif "CLK" in pins:
            names = self.names.get(pins["Q"][0], [name])
            clock = pins["CLK"][0]
            self.launched |= dict.fromkeys(pins["Q"], clock)
            self.ends.append((names[0], clock, pins["D"],
                              any(each.endswith(".fvga_crossing") for each in names)))
            self.ends.append((names[0], clock, pins.get("EN", []) + pins.get("SRST", []), False))
        elif cell["type"] != "$scopeinfo":  # a newer Yosys's note of where a module was
            inputs = [bit for pin, bits in pins.items() if pin != "Y" for bit in bits]
            self.logic |= dict.fromkeys(pins["Y"], inputs)

    def add_memory(self, name, cell):
        pins = cell["connections"]
        write_clock = read_clock = pins["WR_CLK"][0]
        if "fvga_dual_clock_ram.v" in cell["attributes"]["src"]:
            read_clock = pins["RD_CLK"][0]
        elif pins["RD_CLK"][0] not in (write_clock, "x"):
            self.ends.append((name, pins["RD_CLK"][0], pins["RD_DATA"], False))
        self.launched |= dict.fromkeys(pins["RD_DATA"], read_clock)
        self.ends.append((name, write_clock, pins["WR_ADDR"] + pins["WR_DATA"] + pins["WR_EN"],
                          False))
        self.ends.append((name, read_clock, pins["RD_ADDR"] + pins["RD_EN"], False))

    def bare_crossings(self):
        @functools.cache
        def clocks_of(bit):
            if bit in self.launched:
                return frozenset([self.launched[bit]])
            return frozenset().union(*map(clocks_of, self.logic.get(bit, [])))

        return sorted({what for what, clock, bits, synchroniser in self.ends for bit in bits
                       if clocks_of(bit) - {clock} and not (synchroniser and bit in self.launched)})


class Crossings(unittest.TestCase):
    def test_every_crossing_has_a_synchroniser(self):
        self.assertEqual(Netlist(netlist(RTL)).bare_crossings(), [])

    def test_a_bare_crossing_and_logic_before_a_synchroniser_are_found(self):
        with tempfile.TemporaryDirectory() as directory:
            rtl = shutil.copytree(RTL, Path(directory) / "rtl")
            display = rtl / "display" / "fvga_display.v"
            display.write_text(display.read_text()
                               .replace(".hsync_high(hsync_high_pix)", ".hsync_high(hsync_high)")
                               .replace(".in(lines_done_sys)", ".in(lines_done_sys + 2'd1)"))
            found = Netlist(netlist(rtl)).bare_crossings()
        self.assertEqual(len(found), 2, found)
