# SPDX-License-Identifier: MIT
"""What every part of the package shares: where the checkout is, messages, and running tools."""

import ctypes
import os
import shlex
import signal
import subprocess
import tempfile
from pathlib import Path
from typing import Iterator, Sequence

import plain_path

from . import progress

ROOT = Path(__file__).resolve().parents[2]
CROSS_COMPILE = "arm-linux-gnueabihf-"
JOBS = len(os.sched_getaffinity(0))
PR_SET_PDEATHSIG = 1

Command = Sequence[str | Path]
say = progress.say
_prctl = ctypes.CDLL(None).prctl


class BoardError(Exception):
    """A failure whose message tells the user all that there is to know."""


def die_with_parent() -> None:
    """For a child process, before it starts its program."""
    _prctl(PR_SET_PDEATHSIG, signal.SIGKILL)


def need_plain_path(what: str, path: Path) -> None:
    if objection := plain_path.objection(what, path):
        raise BoardError(objection)


def read_list(path: Path) -> list[str]:
    """The lines of a file, without blank lines and # comments."""
    lines = (line.partition("#")[0].strip() for line in path.read_text("utf-8-sig").splitlines())
    return [line for line in lines if line]


def tool_environment() -> dict[str, str]:
    """An environment without the caller's compiler flags and make variables."""
    kept = ("HOME", "TMPDIR", "http_proxy", "https_proxy", "no_proxy")
    environment = {name: os.environ[name] for name in kept if name in os.environ}
    # Only root has the tools for partitions and file systems on its path.
    path = f"{os.environ.get('PATH', os.defpath)}:/usr/sbin:/sbin"
    return environment | {"LC_ALL": "C.UTF-8", "PATH": path}


def follow(process: "subprocess.Popen[str]") -> Iterator[str]:
    """Yields a tool's output line by line, counts it in the build's progress, and waits for the
    tool's end. An interruption kills the tool."""
    assert process.stdout
    with process:
        try:
            for line in process.stdout:
                progress.follow(line)
                yield line
        except BaseException:
            process.kill()
            raise


def run(command: Command, cwd: Path | None = None) -> str:
    """Runs a tool and returns its output; on failure, the error shows how the output ended."""
    words = [str(word) for word in command]
    progress.starting(words[0])
    with tempfile.TemporaryFile("w+", errors="replace") as errors:
        try:
            process = subprocess.Popen(
                words, cwd=cwd, env=tool_environment(), stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE, stderr=errors, text=True, errors="replace")
        except FileNotFoundError:
            raise BoardError(f"{words[0]} is not installed: run `make packages`") from None
        output = "".join(follow(process))
        if process.returncode:
            errors.seek(0)
            tail = "\n".join(output.splitlines()[-10:] + errors.read().splitlines()[-40:])
            raise BoardError(f"this failed: {shlex.join(words)}\n{tail}")
    return output
