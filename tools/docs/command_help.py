# SPDX-License-Identifier: MIT
"""Reads vgactl's help, by running the command, into a list of headings, paragraphs and tables."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator


@dataclass(frozen=True)
class Heading:
    level: int
    text: str


@dataclass(frozen=True)
class Usage:
    text: str


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Table:
    title: str
    rows: list[tuple[str, str]]


@dataclass(frozen=True)
class Examples:
    lines: list[str]


@dataclass(frozen=True)
class Borrowed:
    """Options that an earlier command has too, and has explained."""
    command: str
    names: list[str]


Block = Heading | Usage | Paragraph | Table | Examples | Borrowed

# What stands for itself in running text: 'a quotation', which is no apostrophe, or an option.
LITERAL = re.compile(r"(?<![\w'])'([^' ][^']*)'(?!\w)|"
                     r"(?<![\w-])(--(?:[a-z]+(?:-[a-z]+)*)?)(?![\w-])")


def split_literals(text: str) -> Iterator[tuple[str, bool]]:
    """The pieces of a text, each with whether it is a literal."""
    for index, piece in enumerate(LITERAL.split(text)):
        if piece:
            yield piece, index % 3 != 0


def parse_rows(text: str) -> list[tuple[str, str]]:
    rows = []
    for row in re.split(r"\n(?=  \S)", text):
        if not (match := re.fullmatch(r"  (\S.*?)(?:  |\n)\s*(\S.*)", row, re.S)):
            raise ValueError(f"this row of the help has no meaning beside its term: {row}")
        rows.append((match[1], " ".join(match[2].split())))
    return rows


def parse(text: str) -> Iterator[Block]:
    if text.startswith("Usage: "):
        usage, text = text.split("\n", 1)
        yield Usage(usage.removeprefix("Usage: ").strip())
    for paragraph in text.strip("\n").split("\n\n"):
        lead, *indented = re.split(r"(?:^|\n)(?=  )", paragraph, maxsplit=1)
        if lead == "Examples:":
            yield Examples([line.strip() for line in indented[0].splitlines()])
        elif indented and re.fullmatch(r"[\w ]+:", lead):
            yield Table(lead[:-1], parse_rows(indented[0]))
        else:
            yield from [Paragraph(" ".join(lead.split()))] if lead else []
            yield from (Table("", parse_rows(rows)) for rows in indented)


def rows_of(blocks: list[Block], title: str) -> list[tuple[str, str]]:
    return [row for block in blocks if isinstance(block, Table) and block.title == title
            for row in block.rows]


def without_repeats(command: str, options: Table,
                    explained: dict[tuple[str, str], str]) -> Iterator[Block]:
    """Of several commands that have an option word for word, only the first explains it."""
    by_command: dict[str, list[tuple[str, str]]] = {}
    for row in options.rows:
        by_command.setdefault(explained.setdefault(row, command), []).append(row)
    borrowed = {name: rows for name, rows in by_command.items()
                if name != command and len(rows) > 1}
    if own := [row for row in options.rows if explained[row] not in borrowed]:
        yield Table(options.title, own)
    for name, rows in borrowed.items():
        yield Borrowed(name, [term.split()[0] for term, _ in rows])


def read(vgactl: Path) -> list[Block]:
    """The introduction, and then each topic with its commands."""
    def ask(*words: str) -> list[Block]:
        return list(parse(subprocess.check_output([vgactl, "help", *words], encoding="utf-8")))

    overview = ask()
    blocks = [block for block in overview
              if not isinstance(block, Table) or block.title == "Options"]
    explained: dict[tuple[str, str], str] = {}
    for topic, title in rows_of(overview, "Topics"):
        chapter = ask(topic)
        blocks += [Heading(1, title), *chapter]
        for command, _ in rows_of(chapter, "Commands"):
            blocks.append(Heading(2, command))
            for block in ask(*command.split()):
                if isinstance(block, Table) and block.title == "Options":
                    blocks += without_repeats(command, block, explained)
                elif block not in (*overview, Paragraph(f"See also 'vgactl help {topic}'.")):
                    blocks.append(block)
    return blocks
