# SPDX-License-Identifier: MIT
"""Runs shell scripts on the virtual board: one a boot, or many in one boot."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

from .paths import BUILD, ROOT
from .picture import Picture

# Runs each script that is named on its input, and answers with the status, sizes and output.
# DRM reports some of a driver's mistakes only in the log, so at the end that is searched.
SERVER = """
echo ready
while read -r user script; do
    as=; [ "$user" = root ] || as=as-user
    $as sh -e "/share/$script" </dev/null >/tmp/.out 2>/tmp/.err
    status=$?
    cp /tmp/.out /tmp/.out.sent; cp /tmp/.err /tmp/.err.sent; rm /tmp/.out /tmp/.err
    echo $status $(stat -c %s /tmp/.out.sent /tmp/.err.sent)
    cat /tmp/.out.sent /tmp/.err.sent
done
! dmesg | grep -F '*ERROR*' >&2
"""


@dataclass
class Result:
    status: int
    data: bytes  # standard output
    stderr: str

    @property
    def stdout(self) -> str:
        return self.data.decode(errors="replace")

    def check(self, script: str) -> None:
        if self.status:
            raise AssertionError(f"status {self.status} from: {script}\n{self.stdout}{self.stderr}")


def _command(options: Sequence[str], script: str) -> list[str]:
    chosen = [word for name in ("core", "kernel") if (value := os.environ.get(name.upper()))
              for word in (f"--{name}", value)]
    return [str(ROOT / "sim/board"), *chosen, *options, "--", "sh", "-c", script]


def run_on_board(script: str, options: Sequence[str] = (), share: Path | None = None,
                 check: bool = True) -> Result:
    """Boots for this one script, which stops at its first failure. Options are sim/board's."""
    command = _command([*options, *(["--share", str(share)] if share else [])], f"set -e\n{script}")
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True)
    result = Result(done.returncode, done.stdout, done.stderr.decode(errors="replace"))
    if check:
        result.check(script)
    return result


class Board:
    """A running board. The host's directory `share` is the working directory in the guest."""

    def __init__(self, options: Sequence[str] = ()) -> None:
        self.share = Path(tempfile.mkdtemp(prefix="board-share-"))
        self.share.chmod(0o777)
        self._errors = tempfile.TemporaryFile("w+", errors="replace")
        self._process = subprocess.Popen(
            _command([*options, "--share", str(self.share)], SERVER), stdin=subprocess.PIPE,
            stdout=subprocess.PIPE, stderr=self._errors)
        assert self._process.stdin and self._process.stdout
        self._requests, self._replies = self._process.stdin, self._process.stdout
        self._reply()

    def __enter__(self) -> "Board":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @property
    def running(self) -> bool:
        return not self._errors.closed

    def _reply(self) -> bytes:
        if line := self._replies.readline():
            return line
        self.close()
        raise AssertionError("the board stopped for no reason")

    def run(self, script: str, check: bool = True, user: bool = False) -> Result:
        """Runs a script under `sh -e`, as root or as the plain user in group video."""
        (self.share / ".script").write_text(script)
        try:
            os.write(self._requests.fileno(), b"user .script\n" if user else b"root .script\n")
        except BrokenPipeError:
            pass  # _reply() will say why the board has gone
        status, out_size, error_size = map(int, self._reply().split())
        result = Result(status, self._replies.read(out_size),
                        self._replies.read(error_size).decode(errors="replace"))
        if check:
            result.check(script)
        return result

    def shot(self) -> Picture:
        """The monitor's next whole frame."""
        self.run("board-shot .shot.png")
        return Picture.load(self.share / ".shot.png")

    def monitor(self) -> Any:
        """What the monitor has measured, after its next whole frame if there is a signal."""
        return json.loads(self.run("board-ctl monitor").stdout)

    def close(self) -> None:
        """Fails on a kernel warning, a DRM error, a broken contract or a time-out."""
        if not self.running:
            return
        self._process.communicate()
        shutil.rmtree(self.share)
        with self._errors:
            self._errors.seek(0)
            Result(self._process.returncode, b"", self._errors.read()).check("sim/board")


class BoardTestCase(unittest.TestCase):
    """The tests of a class share one boot, `self.board`, unless one of them brings it down."""

    options: Sequence[str] = ()
    board: Board

    @classmethod
    def _boot(cls) -> None:
        cls.board = Board(cls.options)
        cls.addClassCleanup(cls.board.close)

    @classmethod
    def setUpClass(cls) -> None:
        cls._boot()

    def setUp(self) -> None:
        if not self.board.running:
            self._boot()

    def assert_picture(self, actual: Picture, expected: Picture) -> None:
        """On failure, leaves both pictures under build/failures."""
        if difference := actual.difference(expected):
            directory = BUILD / "failures"
            directory.mkdir(parents=True, exist_ok=True)
            actual.save(directory / f"{self.id()}-actual.png")
            expected.save(directory / f"{self.id()}-expected.png")
            self.fail(f"{difference}; see {directory}/{self.id()}-*.png")
