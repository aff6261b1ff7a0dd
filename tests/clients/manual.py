# SPDX-License-Identifier: MIT
"""Runs a command from the manual as it is written, and watches it."""

import os
import re
import shlex
import socket
import struct
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from typing import Callable

from testkit import BUILD, ROOT, Picture
from testkit.viewer import Viewer

PICTURES = BUILD / "clients"
DOWNLOAD_SECONDS = 1800
PATIENCE_SECONDS = 600
POLL_SECONDS = 0.5


def commands(heading: str, page: str = "other-programs.md") -> list[str]:
    text = (ROOT / "Documentation" / page).read_text()
    section = text.partition(f"\n## {heading}\n")[2].partition("\n## ")[0]
    return re.findall(r"^sim/board .*", section, re.MULTILINE)


class ManualTestCase(unittest.TestCase):
    """The command runs in `self.directory`, which starts empty."""

    def setUp(self) -> None:
        self.directory = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self._log = self.directory / "output"
        self._seen = 0
        PICTURES.mkdir(parents=True, exist_ok=True)

    @property
    def output(self) -> str:
        return self._log.read_text(errors="replace")

    def start(self, heading: str, index: int = 0, page: str = "other-programs.md") -> None:
        program, *arguments = shlex.split(commands(heading, page)[index])
        kernel = ["--kernel", os.environ["KERNEL"]] if os.environ.get("KERNEL") else []
        with open(self._log, "w") as log:
            self.process = self.enterContext(subprocess.Popen(
                [str(ROOT / program), *kernel, *arguments], cwd=self.directory,
                stdin=subprocess.PIPE, stdout=log, stderr=log))
        self.addCleanup(self.process.terminate)

        if "--view" in arguments:
            self._wait(self._connect, "a VNC server", DOWNLOAD_SECONDS)

    def _connect(self) -> bool:
        if not (found := re.search(r"viewer at 127\.0\.0\.1:(\d+)", self.output)):
            return False
        try:
            connection = socket.create_connection(("127.0.0.1", int(found[1])), PATIENCE_SECONDS)
        except ConnectionRefusedError:
            return False
        self.viewer = Viewer(self.enterContext(connection))
        return True

    def _wait(self, condition: Callable[[], object], what: str, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while not condition():
            if self.process.poll() is not None or time.monotonic() > deadline:
                self.fail(f"waited in vain for {what}\n{self.output[-3000:]}")
            time.sleep(POLL_SECONDS)

    def see(self, what: str, condition: Callable[[Picture], object]) -> Picture:
        """Waits until the monitor shows this, and saves the last picture either way."""
        picture = Picture(1, 1)

        def look() -> object:
            nonlocal picture
            picture = self.viewer.look()
            return condition(picture)

        self._seen += 1
        try:
            self._wait(look, what, PATIENCE_SECONDS)
        except (ConnectionError, struct.error):
            self.fail(f"the board stopped before it showed {what}\n{self.output[-3000:]}")
        finally:
            picture.save(PICTURES / f"{self.id().rpartition('.test_')[2]}-{self._seen}.png")
        return picture

    def read(self, text: str) -> None:
        self._wait(lambda: text in self.output, f"'{text}'", PATIENCE_SECONDS)

    def finish(self, last_input: bytes = b"") -> None:
        """The command must end, and succeed; the board fails it on any kernel warning."""
        self.process.communicate(last_input, DOWNLOAD_SECONDS)
        self.assertEqual(self.process.returncode, 0, self.output[-3000:])
