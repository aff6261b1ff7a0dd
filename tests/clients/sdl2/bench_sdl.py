# SPDX-License-Identifier: MIT
"""The SDL2 rows of `make bench-clients`."""

import shutil
import tempfile
from pathlib import Path
from typing import Iterator

from cost import DISPLAY_OFF, Reading, Row, readings
from programs import IMGUI, IMGUI_OPEN, SOFTWARE, SPRITES, Program, doom, pygame
from testkit import Picture, run_on_board

HERE = Path(__file__).parent
MESA = ["--with", "libgl1-mesa-dri,libegl1,libgles2,libudev1"]
THROUGH_MESA = "SDL_VIDEODRIVER=kmsdrm SDL_FRAMEBUFFER_ACCELERATION=opengles2"
RTL_FRAMES = 14


def run(program: Program, script: str, *options: str) -> dict[str, Reading]:
    """A path that fails without a word is cheap, so each must have left a picture."""
    with tempfile.TemporaryDirectory() as name:
        share = Path(name)
        shutil.copy(HERE / "flip.py", share)
        found = readings(run_on_board(script, [*program.options, *options, "--timeout", "3600"],
                                      share).stdout)
        for path in found:
            pixels = Picture.load(share / f"{path}.png").pixels
            if pixels.count(0) > 0.9 * len(pixels):
                raise SystemExit(f"{program.command} left the monitor dark on the path '{path}'")
    return found


def on_rtl(program: Program, skip: int) -> Reading:
    return run(program, f"{DISPLAY_OFF}\n{program.frames(skip, RTL_FRAMES, 'rtl')}",
               "--core", "rtl")["rtl"]


def against_software(name: str, program: Program, skip: int, most: int | None, rate: float) -> Row:
    """Without a target of its own, a program may cost a fifth of the software renderer."""
    found = run(program, program.frames(skip, 140, "ours")
                + program.frames(skip, 35, "other", SOFTWARE), "--core", "model")
    return Row(name, found["ours"], found["other"], most or found["other"].instructions // 5,
               on_rtl(program, skip), rate)


def flipping() -> Row:
    """Debian's own SDL has no way to the screen but through OpenGL."""
    program = pygame("flip.py")
    found = run(program, program.frames(5, 120, "ours")
                + program.frames(3, 5, "other", THROUGH_MESA, launcher=""),
                "--core", "model", *MESA)
    return Row("pygame.display.flip()", found["ours"], found["other"], 1_500_000,
               on_rtl(program, 3), 60)


def rows() -> Iterator[Row]:
    # The first frames are the melting screen with which a level starts.
    yield against_software("chocolate-doom", doom("-playdemo demo1"), 50, 4_000_000, 35)
    yield flipping()
    yield against_software("testsprite2, 500 sprites", SPRITES, 3, None, 60)
    yield against_software("ImGui's demo window", IMGUI, 5, None, 60)
    yield against_software("The same, with its basic widgets open", IMGUI_OPEN, 5, None, 60)
