# SPDX-License-Identifier: MIT
"""--view. QEMU takes the first of VNC's ports that is free, and is then asked which that was.
Where there is a person at a desktop, a viewer is opened on that port."""

import json
import os
import shlex
import shutil
import socket
import subprocess
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from typing import IO, Any, Callable

import png_file

from . import checkout
from .common import BoardError, die_with_parent, say

FIRST_PORT, LAST_DISPLAY = 5900, 99
NO_VIEWER = "none"
ADDRESS = "{host}::{port}"  # as most viewers take it
# In order of preference. packages/viewer.txt has the first.
VIEWERS = [
    f"xtigervncviewer -Shared -RemoteResize=0 -DotWhenNoCursor -AlertOnFatalError=0 {ADDRESS}",
    "gvncviewer {host}:{display}",
    f"vncviewer {ADDRESS}",
]


def is_attended() -> bool:
    """Whether a person is at the terminal. A script that reads our messages gets no window."""
    return os.isatty(0) and os.isatty(2)


def _installed_viewer() -> list[str]:
    return next((words for words in map(str.split, VIEWERS) if shutil.which(words[0])), [])


def choose_viewer(chosen: str | None) -> list[str]:
    """The command that opens the window, with fields for the address; empty for none."""
    if chosen == NO_VIEWER:
        return []
    if chosen:
        words = shlex.split(chosen)
        if not shutil.which(words[0]):
            raise BoardError(f"the viewer {words[0]} is not installed")
        return words if "{port}" in chosen or "{display}" in chosen else [*words, ADDRESS]

    if not is_attended() or not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        return []
    if not _installed_viewer():
        say(f"installing a VNC viewer; --viewer {NO_VIEWER} does without")
        if not checkout.install_lists(["viewer"]) or not _installed_viewer():
            say("no VNC viewer is installed, so no window opens")
    return _installed_viewer()


def options(control: socket.socket) -> list[str]:
    """For a QEMU that inherits this socket, whose other end is for a View."""
    return ["-vnc", f"127.0.0.1:0,to={LAST_DISPLAY}", "-mon", "chardev=control,mode=control",
            "-chardev", f"socket,id=control,fd={control.fileno()}"]


class View:
    """Announces the port, and opens the viewer. When the user closes that, it saves the picture,
    if there is a path for it, and calls switch_off()."""

    def __init__(self, control: socket.socket, viewer: list[str], screenshot: Path | None,
                 switch_off: Callable[[], None]) -> None:
        self.closed_by_user = False
        self._control, self._answers = control, control.makefile("rb")
        self._viewer, self._screenshot, self._switch_off = viewer, screenshot, switch_off
        self._window: subprocess.Popen[bytes] | None = None
        self._ended = False
        threading.Thread(target=self._attend, daemon=True).start()

    def end(self) -> None:
        self._ended = True
        if self._window:
            self._window.terminate()

    def _ask(self, command: str, **arguments: str) -> Any:
        """QEMU answers only once it listens. If it cannot, it ends, and itself says why."""
        self._control.sendall(json.dumps({"execute": command, "arguments": arguments}).encode())
        for answer in map(json.loads, self._answers):
            if "return" in answer or "error" in answer:
                return answer.get("return")
        raise ConnectionResetError

    def _attend(self) -> None:
        with suppress(OSError), self._control, self._answers:
            self._ask("qmp_capabilities")
            server = self._ask("query-vnc")
            say("point a VNC viewer at {host}:{service}".format(**server)
                + ", or use the window that opens; closing it ends the run" * bool(self._viewer))
            if self._viewer and self._show(server["host"], int(server["service"])):
                if self._screenshot:
                    self._save(self._screenshot)
                self.closed_by_user = True
                self._switch_off()

    def _open(self, host: str, port: int, log: IO[bytes]) -> subprocess.Popen[bytes]:
        command = [word.replace("{host}", host).replace("{port}", str(port))
                   .replace("{display}", str(port - FIRST_PORT)) for word in self._viewer]
        return subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log,
                                start_new_session=True, preexec_fn=die_with_parent)

    def _show(self, host: str, port: int) -> bool:
        """Runs the viewer, and says whether it was the user who ended it."""
        with tempfile.TemporaryFile() as log:
            self._window = self._open(host, port, log)
            status = self._window.wait()
            log.seek(0)
            last_line = log.read().decode(errors="replace").strip().rpartition("\n")[2]
        if status and not self._ended and self._server_is_up():
            say(f"{self._viewer[0]} failed, and the board runs on: {last_line.strip() or status}")
        return not status and not self._ended and self._server_is_up()

    def _server_is_up(self) -> bool:
        """A viewer also ends when the board does."""
        return bool(self._ask("query-status")["running"])

    def _save(self, path: Path) -> None:
        dump = path.with_suffix(".ppm")
        self._ask("screendump", filename=str(dump))
        _, size, _, data = dump.read_bytes().split(b"\n", 3)
        width, height = map(int, size.split())
        png_file.write_png(path, width, height, (int.from_bytes(data[at:at + 3], "big")
                                                 for at in range(0, len(data), 3)))
