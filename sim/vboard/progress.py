# SPDX-License-Identifier: MIT
"""Messages on standard error, and the report of a slow build: its stage, and how far that is.

A terminal gets one line that is rewritten in place. A log gets a new line now and then.
"""

import os
import re
import sys
import threading
import time
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Iterator

TERMINAL_SECONDS, LOG_SECONDS = 0.5, 15
ERASE_LINE = "\r\x1b[K"

# The stage that a build is in while each of these tools runs.
STAGES = {"apt-get": "downloading", "dpkg-deb": "unpacking", "dpkg-source": "unpacking",
          "tar": "unpacking", "configure": "configuring", "cmake": "compiling",
          "make": "compiling", "ninja": "compiling", "sync": "saving"}
# How ninja, apt and CMake's Makefiles say how far they are. Without a total, it is a percentage.
COUNT = re.compile(r"(?:\[ *|dlstatus:\d+:)(?P<done>\d+)(?:/(?P<total>\d+)\]|%\]|[.:])")
# A step of Linux's Makefiles, or of ours.
MAKE_STEP = re.compile(r"  [A-Z]+(?: \[M\])? +\S")


@dataclass
class _Build:
    start: float = field(default_factory=time.monotonic)
    stage: str = ""
    done: int = 0
    total: int = 0  # 0 if it is not known; a single step says no more than that

    def describe(self) -> str:
        minutes, seconds = divmod(int(time.monotonic() - self.start), 60)
        # A total may be an estimate, and the stage has not ended.
        share = f", {min(100 * self.done // self.total, 99)} %" if self.total > 1 else ""
        return f"{self.stage or 'starting'}{share} ({minutes}:{seconds:02} so far)"


_builds: list[_Build] = []  # one may need another, which comes after it
_step = ""
_output = threading.Lock()


def _on_terminal() -> bool:
    return sys.stderr.isatty() and os.environ.get("TERM") != "dumb"


def write(text: str) -> None:
    """Writes in place of the report's line, which comes back afterwards."""
    with _output:
        sys.stderr.write(ERASE_LINE * bool(_builds and _on_terminal()) + text)
        sys.stderr.flush()


def say(message: str) -> None:
    # A terminal that is lent to the guest's shell does not return its own carriage.
    write(f"board: {message}" + "\r" * sys.stderr.isatty() + "\n")


@contextmanager
def step(number: int, count: int) -> Iterator[None]:
    """Tells where in a longer job the builds inside stand."""
    global _step
    _step = f"[{number}/{count}] "
    try:
        yield
    finally:
        _step = ""


@contextmanager
def building(what: str) -> Iterator[None]:
    build, finished, terminal = _Build(), threading.Event(), _on_terminal()

    def report() -> None:
        while not finished.wait(TERMINAL_SECONDS if terminal else LOG_SECONDS):
            if _builds[-1] is build:
                write(f"board:   {build.describe()}" + "\n" * (not terminal))

    say(f"{_step}building {what}")
    _builds.append(build)
    reporter = threading.Thread(target=report, daemon=True)
    reporter.start()
    try:
        yield
    finally:
        finished.set()
        reporter.join()
        write("")
        _builds.pop()


def stage(name: str, done: int = 0, total: int = 0) -> None:
    """Sets the stage of the build that is under way, if there is one."""
    for build in _builds[-1:]:
        build.stage, build.done, build.total = name, done, total


def starting(tool: str) -> None:
    """Takes the stage from a tool's name. A stage that goes on keeps its count."""
    if _builds and (name := STAGES.get(os.path.basename(tool))) and name != _builds[-1].stage:
        stage(name)


def follow(line: str) -> None:
    """Takes the count from a line of a tool's output."""
    for build in _builds[-1:]:
        if found := COUNT.match(line):
            build.done, build.total = int(found["done"]), int(found["total"] or 100)
        elif MAKE_STEP.match(line):
            build.done += 1
