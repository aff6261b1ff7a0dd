# SPDX-License-Identifier: MIT
"""The command line of sim/board."""

import argparse
import math
import os
import re
import shlex
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import atomic

from . import kernel

DEFAULT_TIMEOUT, DEBUG_TIMEOUT = 900, 7200
ADV7513_PIXEL_HZ = 74_250_000
EPILOG = """\
With no command, it gives a shell. The exit status is the command's; or 124 after a time-out, and
125 if the board failed, as it does on a kernel warning.

examples:
  sim/board --screenshot line.png -- vgactl line 0 0 799 479 red
  sim/board --share . --with fbcat -- sh -c 'fbcat > console.ppm'
  sim/board --view
  sim/board --view --run userspace/examples/bounce.c
"""


@dataclass
class Options:
    core: str
    kernel: str
    cpus: int
    share: Path | None
    packages: list[str]
    installed: Path | None
    image: Path | None
    screenshot: Path | None
    insmod: bool
    view: bool
    viewer: str | None
    sources: list[Path]
    stop_after: float
    timeout: float
    icount: bool
    slow_cpu: bool
    append: list[str]
    dts: list[Path]
    pixel_clock: int
    output: str  # empty where a card is to decide
    edid: str | None
    unplugged: bool
    blocks: str
    vgem: bool
    sdl: bool
    console: bool
    command: list[str]  # with sources, the program's arguments

    @property
    def shell(self) -> bool:
        return not self.command and not self.sources


def _directory(text: str) -> Path:
    if not os.path.isdir(text):
        raise argparse.ArgumentTypeError(f"{text} is not a directory")
    return Path(text).resolve()


def _input_file(text: str) -> Path:
    if not os.path.isfile(text) or not os.access(text, os.R_OK):
        raise argparse.ArgumentTypeError(f"{text} is not a file that can be read")
    return Path(text).resolve()


def _source(text: str) -> Path:
    """It keeps the user's spelling, for the compiler's messages."""
    _input_file(text)
    if Path(text).suffix != ".c":
        raise argparse.ArgumentTypeError(f"{text} is not a C source file, whose name ends in .c")
    return Path(text)


def _viewer(text: str) -> str:
    with suppress(ValueError):
        if shlex.split(text):
            return text
    raise argparse.ArgumentTypeError(f"'{text}' is not a command")


def _output_file(text: str) -> Path:
    if not atomic.can_write(Path(text)):
        raise argparse.ArgumentTypeError(f"cannot write {text}")
    return Path(text)


def _edid(text: str) -> str:
    """The fabric reads the file, with the code that `board-ctl plug` uses."""
    return text if text in ("default", "none") else str(_input_file(text))


def _blocks(text: str) -> str:
    if text in ("model", "rtl"):
        return text
    if not text.endswith(".so"):
        raise argparse.ArgumentTypeError(f"{text} is not model, rtl or the path of a BLOCKS.so")
    return str(_input_file(text))


def _packages(text: str) -> list[str]:
    names = [name.strip() for name in text.split(",")]
    for name in names:
        if not re.fullmatch(r"[a-z0-9][a-z0-9+.-]*[a-z0-9+]", name):
            raise argparse.ArgumentTypeError(f"'{name}' is not the name of a Debian package")
    return names


def _seconds(text: str) -> float:
    try:
        if 0 <= float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text} is not a number of seconds")


def _hertz(text: str) -> int:
    if not text.isdecimal() or not 1_000_000 <= int(text) <= 1_000_000_000:
        raise argparse.ArgumentTypeError(f"{text} is not a rate in Hz from 1 MHz to 1 GHz")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="sim/board", epilog=EPILOG,
        usage="%(prog)s [OPTIONS] [-- COMMAND...]\n"
              "       %(prog)s [OPTIONS] --run FILE.c [-- ARGUMENTS...]",
        description="Boots ARM Linux on a virtual Zynq, loads fpga_vga.ko, and runs a command.",
        formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False)
    add = parser.add_argument
    add("--run", dest="sources", type=_source, action="append", default=[], metavar="FILE.c",
        help="compile this with libvgactl, and run it in the working directory; "
             "repeat it for a program of several files")
    add("--core", default="model", metavar="CORE[:KEY=VALUE,...]",
        help="model (the default), rtl, classic, classic-rtl, or the path of a PLUGIN.so")
    add("--kernel", choices=kernel.NAMES, metavar="VERSION",
        help=f"{', '.join(kernel.RELEASES)} or {kernel.CARD}; default: {kernel.DEFAULT}")
    add("--debug", action="store_true",
        help="a kernel with KASAN, lockdep, kmemleak, DMA-API debugging and fault injection")
    add("--cpus", type=int, default=1, choices=(1, 2), metavar="1|2",
        help="two run in parallel, or take turns with --icount; default: %(default)s")
    add("--share", type=_directory, metavar="DIR",
        help="read-write at /share, which becomes the working directory")
    add("--with", dest="packages", type=_packages, action="extend", default=[], metavar="PKG,...",
        help="more Debian armhf packages in the guest")
    add("--installed", type=_directory, metavar="DIR",
        help="these files in place of the checkout's module and programs; implies --no-insmod")
    add("--image", type=_input_file, metavar="FILE",
        help="boot a copy of a Zynq's card from `make image`, starting at the card's own U-Boot")
    add("--screenshot", type=_output_file, metavar="FILE.png",
        help="save the monitor's last whole frame after the command, "
             "or the last picture of the program of --run")
    add("--stop-after", type=_seconds, default=0, metavar="SECONDS",
        help="end the run with status 0 once the command has run this long, in the guest's time")
    add("--no-insmod", dest="insmod", action="store_false", help="leave the module unloaded")
    add("--view", action="store_true",
        help="serve screen, keyboard and pointer by VNC on loopback; "
             "from a terminal on a desktop, also open a window")
    add("--viewer", type=_viewer, metavar="COMMAND",
        help="like --view, but always open this VNC viewer; or none")
    add("--timeout", type=_seconds, metavar="SECONDS",
        help=f"0 for none; default: {DEFAULT_TIMEOUT}, or {DEBUG_TIMEOUT} with --debug, "
             "but none for a shell or with --view")
    add("--icount", action="store_true",
        help="repeatable guest time: 2 ns an instruction, and idling takes no real time")
    add("--slow-cpu", action="store_true",
        help="like --icount, at 8 ns an instruction: loops that spin for a time end sooner")
    add("--append", action="append", default=[], metavar="TEXT",
        help="add to the kernel's command line")
    add("--dts", type=_input_file, action="append", default=[], metavar="FILE",
        help="add source to the end of the device tree, where the core is &vga")
    add("--pixel-clock", type=_hertz, default=0, metavar="HZ",
        help="a fixed pixel clock in place of the synthesizer")
    add("--output", choices=("vga", "hdmi", "adv7513"), metavar="SOCKET",
        help="vga (the default); hdmi, on the FPGA's pins; or adv7513, through that transmitter")
    add("--edid", type=_edid, metavar="FILE",
        help="the HDMI monitor's EDID, as bytes or hexadecimal text; or none")
    add("--unplugged", action="store_true", help="start with the monitor unplugged")
    add("--blocks", type=_blocks, metavar="model|rtl",
        help="the clock block, the GPIO and the DVI encoder; default: rtl with --core rtl")
    add("--vgem", action="store_true", help="start vgem too; it takes /dev/dri/card0")
    add("--sdl", action="store_true",
        help="add our SDL2 and vgactl-sdl to the guest; implied by a command that names vgactl-sdl")
    add("--console", action="store_true", help="show the kernel's messages on standard error")
    add("command", nargs=argparse.REMAINDER, help=argparse.SUPPRESS)
    return parser


def _refuse_with_image(parser: argparse.ArgumentParser, values: argparse.Namespace) -> None:
    for what, given in {
        "kernel": {"--kernel": values.kernel, "--debug": values.debug, "--vgem": values.vgem},
        "root file system": {"--with": values.packages, "--installed": values.installed,
                             "--run": values.sources, "--sdl": values.sdl},
        "device tree": {"--dts": values.dts, "--pixel-clock": values.pixel_clock},
    }.items():
        for option in filter(given.get, given):
            parser.error(f"{option} cannot be used with --image: the card has its own {what}")


def parse(arguments: list[str]) -> Options:
    parser = _parser()
    values = parser.parse_args(arguments)
    if values.image:
        _refuse_with_image(parser, values)
    if values.sources and (values.installed or not values.insmod):
        parser.error(f"--run cannot be used with --{'installed' if values.insmod else 'no-insmod'}"
                     ": nothing would load the module")
    if values.sources:
        values.share = values.share or Path.cwd()
    values.view = values.view or bool(values.viewer)
    values.output = values.output or ("" if values.image else "vga")
    if values.edid and values.output == "vga":
        parser.error("the VGA socket has no lines for an EDID: --edid needs --output hdmi")
    if values.output == "adv7513":
        values.pixel_clock = values.pixel_clock or ADV7513_PIXEL_HZ
    values.blocks = values.blocks or ("rtl" if values.core.partition(":")[0] == "rtl" else "model")
    if values.command[:1] == ["--"]:
        del values.command[0]
    values.kernel = values.kernel or kernel.DEFAULT
    if values.installed:
        values.insmod = False
    elif not values.image:
        values.sdl |= any("vgactl-sdl" in word for word in values.command)
    if vars(values).pop("debug"):
        values.kernel = values.kernel.removesuffix(kernel.DEBUG) + kernel.DEBUG
    if values.timeout is None:
        usual = DEBUG_TIMEOUT if values.kernel.endswith(kernel.DEBUG) else DEFAULT_TIMEOUT
        values.timeout = usual if (values.command or values.sources) and not values.view else 0
    return Options(**vars(values))
