#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""An oscilloscope with four traces of 800 points, through ctypes. Ctrl-C ends it."""

import argparse
import contextlib
import ctypes
import math
import signal
import sys
from array import array
from ctypes import c_char_p, c_int, c_size_t, c_uint, c_uint32, c_void_p
from typing import Any, Callable

POINTS = 800
OPEN_MASTER, DOUBLE, NONE = 1, 1, 0x04000000  # VGACTL_* in vgactl.h
PAPER, GRID = 0x081014, 0x24383c

# A name, a colour, samples to advance in a frame, and a wave whose period is 2 pi.
CHANNELS: list[tuple[str, int, int, Callable[[float], float]]] = [
    ("sine", 0xffe040, 3, lambda t: math.sin(4 * t)),
    ("square", 0x40e0ff, 2, lambda t: sum(math.sin(3 * n * t) / n for n in range(1, 16, 2))),
    ("AM", 0xff60c0, 4, lambda t: math.sin(40 * t) * (0.6 + 0.4 * math.sin(2 * t))),
    ("ring", 0x60ff80, 5, lambda t: math.sin(30 * t) * math.exp(-1.2 * (t % math.pi))),
]

lib = ctypes.CDLL("libvgactl.so.1")
lib.vgactl_error.restype = c_char_p


def bind(name: str, result: Any, *arguments: Any) -> Callable[..., int]:
    """Declares a function, and makes its failure end the program with the library's message."""
    def check(value: int | None, *call: object) -> int:
        if value is None or (result is c_int and value < 0):
            sys.exit(f"scope.py: {lib.vgactl_error().decode()}")
        return value

    function: Any = getattr(lib, f"vgactl_{name}")
    function.restype, function.argtypes = result, arguments
    if result:
        function.errcheck = check
    bound: Callable[..., int] = function
    return bound


open_device = bind("open", c_void_p, c_char_p, c_uint)
close_device = bind("close", None, c_void_p)
get_screen = bind("screen", c_void_p, c_void_p)
surface_width = bind("surface_width", c_int, c_void_p)
surface_height = bind("surface_height", c_int, c_void_p)
set_buffering = bind("set_buffering", c_int, c_void_p, c_int)
clear = bind("clear", c_int, c_void_p, c_uint32)
fill_rect = bind("fill_rect", c_int, c_void_p, c_int, c_int, c_int, c_int, c_uint32)
draw_polyline = bind("draw_polyline", c_int, c_void_p, c_void_p, c_size_t, c_uint32)
draw_text = bind("draw_text", c_int, c_void_p, c_int, c_int, c_char_p, c_uint32, c_uint32,
                 c_void_p, c_int)
show_frame = bind("frame", c_int, c_void_p)
frame_count = bind("frame_count", c_uint32, c_void_p)


class Scope:
    """Python never loops over the points of a frame: it copies slices, and passes an array."""

    def __init__(self, screen: int) -> None:
        self.screen = screen
        self.width, self.height = surface_width(screen), surface_height(screen)
        self.band = self.height // len(CHANNELS)
        # x and y in turn, as in an array of struct vgactl_point.
        self.points = array("i", (value for i in range(POINTS)
                                  for value in (i * self.width // POINTS, 0)))
        # Each wave twice over, so that any phase is one slice.
        self.samples = [
            array("i", (round(self.band * (row + 0.5 - 0.36 * wave(2 * math.pi * i / POINTS)))
                        for i in range(POINTS))) * 2
            for row, (_, _, _, wave) in enumerate(CHANNELS)]

    def draw(self, frame: int) -> None:
        clear(self.screen, PAPER)
        for step in range(1, 10):
            fill_rect(self.screen, step * self.width // 10, 0, 1, self.height, GRID)
        for step in range(1, 8):
            fill_rect(self.screen, 0, step * self.height // 8, self.width, 1, GRID)
        for row, (name, colour, speed, _) in enumerate(CHANNELS):
            start = frame * speed % POINTS
            self.points[1::2] = self.samples[row][start:start + POINTS]
            draw_polyline(self.screen, self.points.buffer_info()[0], POINTS, colour)
            draw_text(self.screen, 4, row * self.band + 1, name.encode(), colour, NONE, None, 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--frames", type=int, default=math.inf, help="end after this many")
    parser.add_argument("--hold", action="store_true", help="then keep the last until Ctrl-C")
    arguments = parser.parse_args()
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell's & has it ignored

    vga = open_device(None, OPEN_MASTER)
    set_buffering(vga, DOUBLE)
    scope = Scope(get_screen(vga))
    shown = dropped = last = 0
    try:
        while shown < arguments.frames:
            scope.draw(shown)
            show_frame(vga)
            count = frame_count(vga)
            dropped += max((count - last) % 2**32 - 1, 0) if shown else 0
            shown, last = shown + 1, count
    except KeyboardInterrupt:
        arguments.hold = False
    with contextlib.suppress(KeyboardInterrupt):
        print(f"scope: {shown} frames, {dropped} dropped", flush=True)
        if arguments.hold:
            signal.pause()
    close_device(vga)


if __name__ == "__main__":
    main()
