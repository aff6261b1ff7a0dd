# SPDX-License-Identifier: MIT
"""Turns the options of a run into QEMU's command line, the guest's files and the fabric's
settings."""

import os
import time
from dataclasses import dataclass
from pathlib import Path

from . import checkout, devicetree, image, kernel, program, qemu, rootfs, view
from .common import BoardError
from .options import Options
from .plugin import Plugin

MEMORY_MIB = 512
BOARD_ARGUMENTS = "console=ttyPS0 earlycon=cdns,0xe0001000 cma=128M"
# Any warning or oops becomes a panic, and any panic ends QEMU at once. With random addresses QEMU
# would translate each program anew every time it starts, which takes six times as long.
KERNEL_ARGUMENTS = "norandmaps panic_on_warn=1 oops=panic panic=-1"
KERNEL_ARGUMENTS_LIMIT = 1023


@dataclass
class Machine:
    command: list[str]
    environment: dict[str, str]
    verdict: Path
    screenshot: Path | None  # where the monitor's last frame is left, if that is wanted
    program_screenshot: Path  # where the program of --run leaves its own last picture
    view: bool
    viewer: list[str]


def _kernel_arguments(options: Options, first: list[str], reserved: int = 0) -> str:
    text = " ".join([*first, KERNEL_ARGUMENTS, "loglevel=8" if options.console else "loglevel=5",
                     *options.append])
    if reserved + len(os.fsencode(text)) > KERNEL_ARGUMENTS_LIMIT:
        raise BoardError(f"the kernel's command line is over {KERNEL_ARGUMENTS_LIMIT} bytes")
    return text


def _export(tag: str, directory: Path, flags: str = "") -> list[str]:
    path = str(directory).replace(",", ",,")
    return ["-fsdev", f"local,id={tag},path={path},security_model=none,multidevs=remap{flags}",
            "-device", f"virtio-9p-device,fsdev={tag},mount_tag={tag}"]


def _init_variables(options: Options, icount: bool, terminal: bool) -> dict[str, str]:
    flags = {"load_module": options.insmod, "share": options.share, "packages": options.packages,
             "screen_shell": options.view and options.shell, "program": options.sources,
             "program_screenshot": options.sources and options.screenshot,
             "hold": options.view and view.is_attended() and not options.stop_after}
    variables = {name: "yes" for name, wanted in flags.items() if wanted}
    variables["agent_options"] = ("-t " * terminal + "-f " * bool(options.screenshot)
                                  + f"-s {options.stop_after:.3f}" * bool(options.stop_after))
    if not icount:
        variables["now"] = str(int(time.time()))
    if terminal:
        size = os.get_terminal_size(0)
        variables["terminal_size"] = f"rows {size.lines} cols {size.columns}"
    return variables


def _command(options: Options) -> list[str]:
    if not options.sources:
        return options.command or ["sh"]
    return ["run-program", options.sources[0].stem, *options.command]


def _boot_kernel(options: Options, plugin: Plugin, build: Path, work: Path,
                 script: bytes) -> list[str]:
    linux, initramfs = kernel.tree(options.kernel), work / "initramfs"
    trees = ([rootfs.with_merged_usr(options.installed, work / "installed")] if options.installed
             else [build / "guest", build / f"modules-{options.kernel}"])
    trees += [build / "guest-sdl2"] * options.sdl
    if options.sources:
        trees.append(program.compile_sources(options.sources, build, work))
    rootfs.write_initramfs(initramfs, [build / "guest-tools", *trees], script)
    blob = devicetree.build(plugin.device_tree, options, linux, work)
    arguments = _kernel_arguments(options, [
        BOARD_ARGUMENTS, *([] if options.vgem else ["initcall_blacklist=vgem_init"])])
    return ["-serial", "null", "-serial", "stdio", "-kernel", str(linux / kernel.IMAGE),
            "-dtb", str(blob), "-initrd", str(initramfs), "-append", arguments,
            "-device", "virtio-keyboard-device"]


def _boot_card(options: Options, card: image.Card, build: Path, work: Path,
               script: bytes) -> list[str]:
    more = ["earlycon", image.START, *([] if options.insmod else ["modprobe.blacklist=fpga_vga"])]
    image.adapt(card, options.cpus, _kernel_arguments(options, more, image.OWN_ARGUMENTS), work)
    drive = str(card.disk.path).replace(",", ",,")
    return [*["-serial", "null"] * card.uart, "-serial", "stdio", "-kernel", str(card.u_boot),
            "-drive", f"if=sd,format=raw,cache=unsafe,file={drive}",
            "-device", "usb-kbd,bus=usb-bus.0",
            *_export(image.TAG, image.tools(build, script, work), ",readonly=on")]


def prepare(options: Options, plugin: Plugin, card: image.Card | None, build: Path, work: Path,
            terminal: bool) -> Machine:
    icount = options.icount or options.slow_cpu or plugin.lock_step
    emulator, memory_mib = qemu.program(), card.memory_mib if card else MEMORY_MIB
    script = rootfs.run_script(_init_variables(options, icount, terminal), _command(options))
    command = [
        str(emulator), "-L", str(emulator.parent), "-machine", "xilinx-zynq-a9",
        "-smp", str(options.cpus), "-accel", f"tcg,thread={'single' if icount else 'multi'}",
        "-m", str(memory_mib), "-nodefaults", "-no-user-config", "-no-reboot", "-display", "none",
        *(_boot_card(options, card, build, work, script) if card
          else _boot_kernel(options, plugin, build, work, script)),
        "-global", f"fpga-bridge.library={build / 'fabric.so'}",
        "-global", "virtio-mmio.force-legacy=false", "-device", "virtio-tablet-device",
    ]
    if icount:
        # With a person at the controls, an idle guest must not race ahead.
        sleep = "on" if terminal or options.view else "off"
        command += ["-icount", f"shift={3 if options.slow_cpu else 1},sleep={sleep}", "-seed", "1"]
    if options.share:
        command += _export("share", options.share)
    if options.packages:
        command += _export("packages", rootfs.packages(options.packages), ",readonly=on")
    pictures = work / "pictures"
    if options.sources:
        pictures.mkdir()
        command += _export("source", options.sources[0].parent.resolve(), ",readonly=on")
        command += _export("screenshot", pictures)

    verdict = work / "verdict"
    screenshot = work / "screenshot.png" if options.screenshot else None
    return Machine(command, {
        "FABRIC_PLUGIN": str(plugin.path),
        "FABRIC_PLUGIN_OPTIONS": plugin.options,
        "FABRIC_MEMORY_SIZE": str(memory_mib << 20),
        "FABRIC_PIXEL_HZ": str(options.pixel_clock),
        "FABRIC_OUTPUT": options.output,
        "FABRIC_EDID": options.edid or "default",
        "FABRIC_UNPLUGGED": str(int(options.unplugged)),
        "FABRIC_BLOCKS": {"model": "", "rtl": str(build / checkout.RTL_BLOCKS)}.get(
            options.blocks, options.blocks),
        "FABRIC_VERDICT": str(verdict),
        "FABRIC_SCREENSHOT": str(screenshot or ""),
    }, verdict, screenshot, pictures / "last.png", options.view,
        view.choose_viewer(options.viewer) if options.view else [])
