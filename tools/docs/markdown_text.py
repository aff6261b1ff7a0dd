# SPDX-License-Identifier: MIT
"""Small pieces of Markdown, in GitHub's dialect."""

import re
import textwrap
from typing import Iterable, Sequence


def notice(source: str) -> str:
    return f"`make docs` generates this file from {source}. Do not edit it."


def escape(text: str) -> str:
    return re.sub(r"[\\*<`]|(?<!\w)_", r"\\\g<0>", text)


def anchor(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def wrap(text: str) -> str:
    """No line may start with a word that would begin a list, a quotation or a heading."""
    text = re.sub(r" (?=(?:[-+*>#]|\d+[.)])(?: |$))", "\0", text)
    return textwrap.fill(text, 120, break_long_words=False,
                         break_on_hyphens=False).replace("\0", " ")


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def line(cells: Sequence[str]) -> str:
        return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"

    return "\n".join([line(header), "|---" * len(header) + "|", *map(line, rows)])
