# SPDX-License-Identifier: MIT
"""One run of sim/board, from its arguments to its exit status."""

import os
import re
import signal
import sys
import tempfile
from pathlib import Path

import atomic

from . import checkout, image, kernel, machine, plugin, program, progress, qemu, rootfs, supervise
from .common import BoardError, say
from .options import Options, parse

TIMED_OUT, FAILED = 124, 125
BUILD_STEPS = 4
CONTEXT_LINES = 15
REPORT_LINES = 120
KERNEL_TROUBLE = re.compile(r"^\[[ \d.]+\] (WARNING: |BUG: |Internal error: |Kernel panic)")


def _build(options: Options) -> tuple[plugin.Plugin, Path]:
    checkout.check_paths()
    name, _, plugin_options = options.core.partition(":")
    own = name.endswith(".so")
    if not own and name not in plugin.built_in():
        raise BoardError(f"no core {name}: choose from {', '.join(plugin.built_in())}, "
                         "or give the path of a PLUGIN.so")
    loaded = plugin.load(Path(name).resolve(), plugin_options) if own else None

    checkout.install_packages(None if own else name, options.blocks == "rtl")
    with progress.step(1, BUILD_STEPS):
        if not options.image:
            kernel.tree(options.kernel)
    with progress.step(2, BUILD_STEPS):
        qemu.program()
    with progress.step(3, BUILD_STEPS):
        goal = ("board-files-sdl2" if options.sdl else
                "board-tools" if options.installed or options.image else "board-files")
        build = checkout.build(options.kernel, None if own else name, goal, options.blocks == "rtl")
    with progress.step(4, BUILD_STEPS):
        if not options.image:
            rootfs.base()
    return loaded or plugin.load(build / f"plugins/{name}.so", plugin_options), build


def _open_card(path: Path, options: Options, work: Path) -> image.Card:
    """Also gives the options the socket and the clock of the card's board."""
    checkout.check_paths()
    checkout.install_packages("card")
    card = image.open_copy(path, work)
    if options.output not in ("", card.output) or (options.edid and card.output == "vga"):
        option = "--edid" if options.edid and card.output == "vga" else f"--output {options.output}"
        raise BoardError(f"{option} cannot be used with {path}, whose socket is {card.output}")
    options.output, options.pixel_clock = card.output, card.pixel_hz
    return card


def _show_console(lines: list[str]) -> None:
    if lines:
        print("\n".join(lines[:REPORT_LINES]), file=sys.stderr)


def _judge(ending: supervise.Ending, verdict: str, timeout: float) -> int | None:
    """Explains a run that failed, and returns the status for that; None if it did not fail."""
    lines = [line for line in ending.console.splitlines() if line]
    trouble = next((at for at, line in enumerate(lines) if KERNEL_TROUBLE.match(line)), None)
    kind, _, detail = verdict.partition(" ")
    if trouble is None and kind == "exit":
        return None

    in_u_boot = ending.console.endswith(supervise.U_BOOT_PROMPT.decode())
    _show_console(lines if in_u_boot else lines[-CONTEXT_LINES:] if trouble is None
                  else lines[max(trouble - CONTEXT_LINES, 0):])
    if kind == "fail":
        say(detail)
    elif trouble is not None:
        say(f"the kernel failed: {lines[trouble].partition('] ')[2]}")
    elif in_u_boot:
        say("U-Boot did not start Linux")
    elif ending.timed_out:
        say(f"timed out after {timeout:g} s")
        return TIMED_OUT
    elif ending.qemu_status:
        say(f"QEMU ended with status {ending.qemu_status}")
    else:
        say("the guest stopped before the command had ended")
    return FAILED


def _run(options: Options, work: Path) -> int:
    card = _open_card(options.image, options, work) if options.image else None
    core, build = _build(options)
    if options.output != "vga" and core.device_tree.stem == "virtual-classic":
        raise BoardError(f"the classic controller has only a VGA socket, and no {options.output}")
    if card and core.device_tree.stem != "virtual-core":
        raise BoardError(f"--core {options.core} cannot be used with --image: "
                         "the card's device tree is for the core")
    terminal = options.shell and os.isatty(0)
    board = machine.prepare(options, core, card, build, work, terminal)
    ending = supervise.run(board, options.timeout, terminal, options.console)

    verdict = board.verdict.read_text(errors="replace") if board.verdict.exists() else ""
    if ending.window_closed and not verdict:
        verdict = "exit 0"
    if failure := _judge(ending, verdict, options.timeout):
        if failure == TIMED_OUT and options.screenshot:
            say("note: for a picture of a program that does not end, use --stop-after")
        return failure
    status = int(verdict.split()[1])
    if status and options.sources and options.share:
        program.explain_unseen(options.command, options.share)
    if options.screenshot:
        taken = [path for path in (board.program_screenshot, board.screenshot)
                 if path and path.exists()]
        if not taken:
            say("no screenshot: the monitor never had a picture")
            return status or FAILED
        atomic.write(options.screenshot, taken[0].read_bytes())
    return status


def main() -> int:
    options = parse(sys.argv[1:])
    # Leave through the handlers that restore the terminal and remove the temporary files.
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(number, lambda caught, frame: sys.exit(128 + caught))
    try:
        with tempfile.TemporaryDirectory(prefix="board-") as work:
            return _run(options, Path(work))
    except (BoardError, OSError) as error:
        say(str(error))
        return FAILED
