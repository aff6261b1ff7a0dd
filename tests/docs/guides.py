#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Runs the guides' code on the virtual board. As a program, it takes their pictures again."""

import re
import textwrap
from pathlib import Path
from typing import Iterator

from testkit import ROOT, Board, Picture
from testkit.tools import run

MANUAL = ROOT / "Documentation"

# Each page, with the language whose blocks are run, in order and in one boot.
GUIDES = {"vgactl.md": "sh", "libvgactl.md": "c", "painting.md": "c"}
HEADERS = "#include <math.h>\n#include <poll.h>\n#include <unistd.h>\n"


def blocks(page: Path, language: str) -> list[tuple[str, str]]:
    """Each block's code, and the picture that follows it or else nothing."""
    return re.findall(rf"^```{language}\n(.*?)^```\n(?:\n!\[[^]]*\]\((images/guide-[^)]*)\))?",
                      page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def whole_program(code: str) -> str:
    """The guides say that a piece of code goes in place of the first program's drawing."""
    if "int main(" in code:
        return code
    first = blocks(MANUAL / "libvgactl.md", "c")[0][0]
    start, end = first.index("\tvgactl_clear("), first.index("\tvgactl_close(")
    return HEADERS + first[:start] + textwrap.indent(code, "\t") + first[end:]


def run_guide(page: str) -> Iterator[tuple[Path, Picture]]:
    """Fails if a block does. Gives each picture's file, with what the monitor shows there."""
    with Board() as board:
        for code, picture in blocks(MANUAL / page, GUIDES[page]):
            if GUIDES[page] == "c":
                (board.share / "guide.c").write_text(whole_program(code), "utf-8")
                run(ROOT / "sim/cc", "-Wall", "-Werror", "-o", "guide", "guide.c", cwd=board.share)
                code = "./guide"
            # A block may change the directory for those that follow, as in the reader's shell.
            board.run(f'cd "$(cat /tmp/directory || pwd)"\n{code}\npwd >/tmp/directory')
            if picture:
                yield MANUAL / picture, board.shot()


if __name__ == "__main__":
    for guide in GUIDES:
        for path, shown in run_guide(guide):
            shown.save(path)
