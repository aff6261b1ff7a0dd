# SPDX-License-Identifier: MIT
"""Follows the links of Markdown pages, which GitHub's own parser reads."""

import re
from collections import Counter
from functools import cache
from pathlib import Path
from typing import Iterator
from urllib.parse import unquote, urlsplit
from xml.etree import ElementTree

from testkit.tools import run


@cache
def tree(page: Path) -> ElementTree.Element:
    return ElementTree.fromstring(run("cmark-gfm", "--extension", "table", "--to", "xml", page))


@cache
def anchors(page: Path) -> set[str]:
    found, seen = set(), Counter[str]()
    for heading in tree(page).iterfind(".//{*}heading"):
        text = "".join(piece.text or "" for piece in heading.iter() if not len(piece))
        name = re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-")
        found.add(f"{name}-{seen[name]}" if seen[name] else name)
        seen[name] += 1
    return found


def links(page: Path) -> Iterator[tuple[str, Path, str]]:
    """Each link or picture that stays in the checkout: as written, its file, and its anchor."""
    for element in tree(page).iterfind(".//*[@destination]"):
        written = element.attrib["destination"]
        if not (url := urlsplit(written)).scheme:
            target = page.parent / unquote(url.path) if url.path else page
            yield written, target.resolve(), unquote(url.fragment)


def broken(page: Path) -> list[str]:
    return [written for written, target, anchor in links(page)
            if not target.exists() or (anchor and target.suffix == ".md"
                                       and anchor not in anchors(target))]
