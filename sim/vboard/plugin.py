# SPDX-License-Identifier: MIT
"""Reads what a core plugin says about itself: the start of struct core_plugin."""

import ctypes
from dataclasses import dataclass
from pathlib import Path

from .common import ROOT, BoardError

ABI = 1
LOCK_STEP = 1 << 0


class _Head(ctypes.Structure):
    _fields_ = [("abi", ctypes.c_uint32), ("flags", ctypes.c_uint32),
                ("device_tree", ctypes.c_char_p)]


@dataclass
class Plugin:
    path: Path
    options: str
    lock_step: bool
    device_tree: Path


def built_in() -> list[str]:
    """The names of the plugins that the checkout's make fragments build."""
    return sorted(path.parent.name for path in ROOT.glob("sim/*/build.mk")
                  if f"plugins/{path.parent.name}.so" in path.read_text())


def load(path: Path, options: str) -> Plugin:
    try:
        head = _Head.in_dll(ctypes.CDLL(str(path)), "core_plugin")
    except (OSError, ValueError) as error:
        raise BoardError(f"not a core plugin: {error}") from None
    if head.abi != ABI:
        raise BoardError(f"{path} has plugin ABI {head.abi}, and this board has {ABI}: rebuild it")

    name = (head.device_tree or b"").decode(errors="replace")
    device_tree = ROOT / f"dts/virtual-{name}.dts"
    if not device_tree.is_file():
        raise BoardError(f"{path} asks for the device tree {device_tree}, which does not exist")
    return Plugin(path, options, bool(head.flags & LOCK_STEP), device_tree)
