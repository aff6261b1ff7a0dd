# SPDX-License-Identifier: MIT
"""What can be checked without the vendors' tools: that each board's scripts run, and that they,
its constraints, its top and its device tree agree."""

import json
import re
import shutil
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

from testkit import ROOT
from testkit.tools import attempt, run

BOARDS = ROOT / "rtl/boards"
RECORD = ROOT / "tests/rtl/boards/record.tcl"
STAND_INS = ROOT / "tests/rtl/boards/stand_ins.v"
CORE = {path for pattern in ("fvga_*.v*", "lib/*.v", "display/*.v", "draw/*.v")
        for path in (ROOT / "rtl").glob(pattern)}
MODES = {"640x480": 25175, "800x480": 30000, "800x600": 40000, "1024x768": 65000,
         "1280x720": 74250, "1280x1024": 108000, "1920x1080": 148500}


def pairs(words):
    return dict(zip(words[::2], words[1::2]))


class Calls(list):
    def of(self, *start):
        """The remaining arguments of each call that begins so."""
        return [call[len(start):] for call in self if tuple(call[:len(start)]) == start]

    def one(self, *start):
        [rest] = self.of(*start)
        return rest


class Scripts(unittest.TestCase):
    def setUp(self):
        self.work = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.work)

    def record(self, script, *arguments, cwd=None):
        output = run("tclsh", RECORD, BOARDS / script, *arguments, cwd=cwd or self.work)
        return Calls(line.split("\t") for line in output.splitlines())

    def refusal(self, script, *arguments, slack="0.5"):
        done = attempt("env", f"SLACK={slack}", "tclsh", RECORD, BOARDS / script, *arguments,
                       cwd=self.work)
        self.assertNotEqual(done.returncode, 0)
        self.assertNotRegex(done.stdout, "write_bitstream|quartus_cpf")
        return done.stderr.splitlines()[0]

    def ports(self, path, module, generics=()):
        """As Yosys reads them: each name's direction and width."""
        changes = "".join(f"chparam -set {generic.replace('=', ' ')} {module}; "
                          for generic in generics)
        design = run("yosys", "-q", "-p", f'read_verilog "{path}"; {changes}proc; write_json')
        return {name: (port["direction"], len(port["bits"]))
                for name, port in json.loads(design)["modules"][module]["ports"].items()}

    def assert_one_pin_for_each_bit(self, pins, ports, others=()):
        bits = [f"{name}[{bit}]" if width > 1 else name for name, (_, width) in ports.items()
                for bit in range(width) if name.startswith("vga_")]
        self.assertCountEqual([port for _, port in pins], [*bits, *others])
        self.assertEqual(len({pin for pin, _ in pins}), len(pins))

    def assert_crossings_are_bounded(self, calls, bus, pixel):
        delays = {(call[-4], call[-2]): float(call[-1]) for call in calls.of("set_max_delay")}
        self.assertEqual(set(delays), {(bus, pixel), (pixel, bus)})
        self.assertLessEqual(max(delays.values()), 1e6 / max(MODES.values()))
        for call in calls.of("set_false_path"):
            self.assertTrue("-hold" in call or call == ["-to", "vga_*"], call)

    def assert_tree_has(self, name, *lines):
        tree = run("cpp", "-P", "-undef", "-x", "assembler-with-cpp", ROOT / "dts" / name)
        for line in lines:
            self.assertIn(line, tree)


class Zynq(Scripts):
    DEPTHS = {"zedboard": [4, 4, 4], "zybo": [5, 6, 5]}

    def test_each_board_gets_all_sources_and_a_pin_for_each_bit(self):
        for board, depths in self.DEPTHS.items():
            calls = self.record("zynq/build.tcl", board)
            sources, constraints, _ = (call[-1].split() for call in calls.of("add_files"))
            self.assertEqual(set(map(Path, sources)), CORE | set(BOARDS.glob("zynq/*.v")))
            top = calls.one("set_property", "top")[0]
            ports = self.ports(BOARDS / f"zynq/{top}.v", top,
                               calls.one("set_property", "generic")[0].split())
            self.assertEqual([ports[f"vga_{name}"][1] for name in ("red", "green", "blue")], depths)
            self.assert_one_pin_for_each_bit(
                self.record(constraints[0]).of("set_property", "PACKAGE_PIN"), ports)

    def test_the_top_joins_just_what_the_block_design_exports(self):
        calls = self.record("zynq/build.tcl", "zybo")
        buses = [name for name, _ in calls.of("set_property", "name")]
        wires = {call[-1]: {"I": "input", "O": "output"}[call[1]]
                 for call in calls.of("create_bd_port")}
        ports = self.ports(STAND_INS, calls.one("create_bd_design")[0] + "_wrapper")
        self.assertEqual({name: port[0] for name, port in ports.items()
                          if not name.startswith(tuple(buses))}, wires)
        for bus in buses:
            self.assertTrue(any(name.startswith(f"{bus}_") for name in ports), bus)

    def test_the_device_tree_has_the_address_interrupt_clocks_and_firmware(self):
        for board in self.DEPTHS:
            calls = self.record("zynq/build.tcl", board)
            address = pairs(calls.of("assign_bd_address")[0])
            [ps] = [pairs(call[0].split()) for call in calls.of("set_property", "-dict")
                    if call[1] == "ps"]
            khz = re.search(r"PIXEL_KHZ=(\d+)", calls.one("set_property", "generic")[0])[1]
            # The first fabric interrupt is 29, and FCLK0 is clock 15.
            self.assertEqual(calls.one("connect_bd_net", "irq"), ["ps/IRQ_F2P"])
            self.assertEqual(calls.one("connect_bd_net", "ps/FCLK_CLK0")[0], "clk_sys")
            self.assert_tree_has(
                f"{board}.dtso", f"reg = <{address['-offset']} {address['-range']}>",
                "interrupts = <0 29 4>", " clocks = <&clkc 15>, <&vga_pixel_clock>",
                f"assigned-clock-rates = <{ps['CONFIG.PCW_FPGA0_PERIPHERAL_FREQMHZ']}000000>",
                f"clock-frequency = <{khz}000>",
                f'firmware-name = "{calls.one("write_cfgmem")[-1]}"')

    def test_the_mmcm_makes_each_modes_clock_within_its_limits(self):
        rows = re.findall(r"(\d+): +settings = \{16'd(\d+), 16'd(\d+), 16'd(\d+)\}",
                          (BOARDS / "zynq/fvga_zynq_clock.v").read_text())
        settings = {int(khz): list(map(int, rest)) for khz, *rest in rows}
        for mode, khz in MODES.items():
            generics = self.record("zynq/build.tcl", "zybo", mode).one("set_property", "generic")
            self.assertIn(f"PIXEL_KHZ={khz}", generics[0].split())
            divider, multiplier, output = settings[khz]
            vco = Fraction(100_000 * multiplier, 8 * divider)
            self.assertTrue(600_000 <= vco <= 1_200_000 and 16 <= multiplier <= 512, mode)
            self.assertAlmostEqual(vco * 8 / output, khz, delta=1)

    def test_the_crossings_are_bounded_from_the_mmcm_that_the_top_has(self):
        pin = "pixel_clock/mmcm/CLKOUT0"
        self.assert_crossings_are_bounded(self.record("zynq/timing.xdc"), "clk_fpga_0", pin)
        self.assertIn(") pixel_clock (", (BOARDS / "zynq/fvga_zynq.v").read_text())
        self.assertIn(") mmcm (", (BOARDS / "zynq/fvga_zynq_clock.v").read_text())

    def test_wrong_arguments_and_missed_timing_give_no_bitstream(self):
        self.assertIn("zedboard|zybo", self.refusal("zynq/build.tcl", "pynq"))
        self.assertIn("zedboard|zybo", self.refusal("zynq/build.tcl"))
        self.assertIn("no mode 1x1: choose from", self.refusal("zynq/build.tcl", "zybo", "1x1"))
        self.assertIn("timing is not met", self.refusal("zynq/build.tcl", "zybo", slack="-0.1"))


class De1Soc(Scripts):
    def setUp(self):
        super().setUp()
        (self.work / "golden.qsys").touch()
        self.calls = self.record("de1-soc/build.tcl", "golden.qsys")
        self.component = self.record("de1-soc/fvga_de1_soc_hw.tcl", cwd=BOARDS / "de1-soc")

    def top_ports(self):
        return self.ports(BOARDS / "de1-soc/fvga_de1_soc.v", "fvga_de1_soc")

    def test_the_component_has_the_tops_ports_and_all_sources(self):
        self.assertEqual({name: (direction.lower(), int(width)) for _, name, _, direction, width
                          in self.component.of("add_interface_port")}, self.top_ports())
        self.assertEqual({(BOARDS / "de1-soc" / call[-1]).resolve()
                          for call in self.component.of("add_fileset_file")},
                         CORE | {BOARDS / "de1-soc/fvga_de1_soc.v"})

    def test_the_system_keeps_only_the_processor_and_connects_every_interface(self):
        self.assertEqual(self.calls.of("remove_instance"), [["clk_0"], ["led_pio"]])
        self.assertEqual(self.calls.one("add_instance", "display"),
                         self.component.one("set_module_property", "NAME"))
        ends = [end for name in ("add_connection", "set_interface_property")
                for call in self.calls.of(name) for end in call if end.startswith("display.")]
        self.assertCountEqual(ends, [f"display.{call[0]}"
                                     for call in self.component.of("add_interface")])

    def test_each_bit_has_a_pin(self):
        pins = [(pin, port) for pin, _, port in self.calls.of("set_location_assignment")]
        clock = self.record("de1-soc/timing.sdc").one("create_clock")[-1]
        self.assert_one_pin_for_each_bit(pins, self.top_ports(), [clock])
        self.assertEqual(self.calls.one("add_interface", clock.removesuffix("_clk")),
                         ["clock", "sink"])

    def test_the_device_tree_has_the_address_interrupt_and_clocks(self):
        def hertz(clock):
            [pll] = [start.partition(".")[0] for start, end in self.calls.of("add_connection")
                     if end == f"display.{clock}"]
            [mhz] = self.calls.one("set_instance_parameter_value", pll,
                                   "gui_output_clock_frequency0")
            return round(float(mhz) * 1e6)

        place = {name: int(value, 0)
                 for _, name, value in self.calls.of("set_connection_parameter_value")}
        self.assertEqual(self.calls.one("add_connection", "hps_0.f2h_irq0"), ["display.interrupt"])
        self.assert_tree_has(
            "de1-soc.dtso", f"reg = <{0xff200000 + place['baseAddress']:#x} 0x1000>",
            f"interrupts = <0 {40 + place['irqNumber']} 4>",
            *(f'clock-vga-{name} {{\n  compatible = "fixed-clock";\n  #clock-cells = <0>;\n'
              f"  clock-frequency = <{hertz(f'{name}_clock')}>" for name in ("bus", "pixel")))

    def test_the_crossings_are_bounded_between_the_systems_plls(self):
        bus, pixel = (f"*{name}*divclk" for name, kind in self.calls.of("add_instance")
                      if kind == "altera_pll")
        self.assert_crossings_are_bounded(self.record("de1-soc/timing.sdc"), bus, pixel)

    def test_wrong_arguments_and_missed_timing_give_no_bitstream(self):
        script = "de1-soc/build.tcl"
        self.assertIn("REFERENCE.qsys", self.refusal(script, "absent.qsys"))
        self.assertIn("no mode 1x1: choose from", self.refusal(script, "golden.qsys", "1x1"))
        self.assertIn("timing is not met", self.refusal(script, "golden.qsys", slack="-0.1"))
