# SPDX-License-Identifier: MIT
"""Runs one set of vgactl's tests in two places: the board, and the host under the sanitizers."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Sequence

from testkit import BUILD, Board, BoardTestCase, Picture, Result, write_png

WIDTH, HEIGHT = 800, 480
BACKGROUND = 0x102031  # exact in 16 bits
SANITIZER_STATUS = 99


class Host(Board):
    """The host's vgactl on a fake card. Its picture is that of `vgactl screenshot`."""

    def __init__(self, depth: int) -> None:
        self.share = Path(tempfile.mkdtemp(prefix="fake-card-"))
        card, wrapper = self.share / ".card", self.share / ".bin/vgactl"
        card.touch()
        wrapper.parent.mkdir()
        wrapper.write_text(
            f'#!/bin/sh\nexec "{BUILD}/userspace-asan/bin/vgactl" --device "{card}" "$@"\n')
        wrapper.chmod(0o755)
        self.environment = os.environ | {
            "PATH": f"{wrapper.parent}:{os.environ['PATH']}", "FAKE_CARD_DEPTH": str(depth),
            "ASAN_OPTIONS": f"exitcode={SANITIZER_STATUS}",
            "UBSAN_OPTIONS": f"exitcode={SANITIZER_STATUS}"}

    def run(self, script: str, check: bool = True, user: bool = False) -> Result:
        done = subprocess.run(["sh", "-ec", script], cwd=self.share, env=self.environment,
                              stdin=subprocess.DEVNULL, capture_output=True, timeout=300)
        result = Result(done.returncode, done.stdout, done.stderr.decode(errors="replace"))
        if check or result.status == SANITIZER_STATUS:
            result.check(script)
        return result

    def shot(self) -> Picture:
        self.run("vgactl screenshot .shot.png")
        return Picture.load(self.share / ".shot.png")

    def close(self) -> None:
        shutil.rmtree(self.share)


class CliCase(BoardTestCase):
    """Each test starts with no sprites, and both the screen and `expected` all BACKGROUND."""

    def setUp(self) -> None:
        self.start()

    def power_on(self, depth: int) -> str:
        """Returns the commands that bring the screen to its first state."""
        BoardTestCase.setUp(self)
        return f"console off\nsprite free all\nmode 800x480 --depth {depth}\n"

    def start(self, depth: int = 32) -> None:
        self.script(f"{self.power_on(depth)}palette 9 0x{BACKGROUND:06x}\nclear 9")
        self.expected = Picture(WIDTH, HEIGHT, BACKGROUND)

    def script(self, lines: str) -> str:
        """Runs these commands in one vgactl, which is much quicker than one each."""
        (self.board.share / ".lines").write_text(lines)
        return self.board.run("vgactl run .lines", user=True).stdout

    def png(self, name: str, width: int, pixels: Sequence[int]) -> None:
        """Writes 0xaarrggbb pixels."""
        write_png(self.board.share / name, width, len(pixels) // width, pixels, alpha=True)

    def check_shown(self) -> None:
        self.assert_picture(self.board.shot(), self.expected)

    def check_refused(self, command: str, status: int, *causes: str) -> None:
        result = self.board.run(command, check=False)
        self.assertEqual((result.status, result.stdout), (status, ""), (command, result.stderr))
        self.assertRegex(result.stderr, r"\Avgactl: [^\n]+\n\Z")
        for cause in causes:
            self.assertIn(cause, result.stderr)


class HostCase(CliCase):
    """Put first among a class's bases, it moves the tests from the board to the host."""

    @classmethod
    def setUpClass(cls) -> None:
        pass

    def power_on(self, depth: int) -> str:
        self.board = Host(depth)
        self.addCleanup(self.board.close)
        return ""
