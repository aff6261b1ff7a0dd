# SPDX-License-Identifier: MIT
"""Writes vgactl's help as a page of the manual, and as a man page."""

import re

from command_help import (Block, Borrowed, Examples, Heading, Paragraph, Table, Usage,
                          split_literals)
from markdown_text import anchor, escape, notice, table, wrap

SOURCE = "the help texts in userspace/vgactl"


def markdown_text(text: str) -> str:
    return "".join(f"`{piece}`" if literal else escape(piece)
                   for piece, literal in split_literals(text))


def link(command: str) -> str:
    return f"[`{command}`](#{anchor(command)})"


def markdown_block(block: Block) -> str:
    match block:
        case Heading(level, text):
            return f"#{'#' * level} {text}"
        case Usage(text):
            return f"```\n{text}\n```"
        case Paragraph(text):
            return wrap(markdown_text(text))
        case Table("Commands", rows):
            return wrap("Commands: " + ", ".join(link(name) for name, _ in rows) + ".")
        case Table(title, rows):
            return table(("Option" if title == "Options" else title or "Name", "Meaning"),
                         [(f"`{term}`", markdown_text(text)) for term, text in rows])
        case Examples(lines):
            return "\n".join(["```sh", *lines, "```"])
        case Borrowed(command, names):
            return wrap(f"Options as for {link(command)}: {markdown_text(', '.join(names))}.")
    raise TypeError(block)


def markdown(blocks: list[Block]) -> str:
    topics = ", ".join(f"[{block.text}](#{anchor(block.text)})" for block in blocks
                       if isinstance(block, Heading) and block.level == 1)
    return "\n\n".join([
        f"<!-- {notice(SOURCE)} -->\n# vgactl reference",
        "This is what `vgactl --help` and `man vgactl` say. "
        "To learn the command, read [Drawing from a shell](vgactl.md).",
        wrap(f"Contents: {topics}."), *map(markdown_block, blocks)]) + "\n"


def roff(text: str, literal: bool = True) -> str:
    """In what the reader may type, a hyphen and a quote must not become typographic ones."""
    text = text.replace("\\", r"\e")
    if literal:
        text = text.replace("-", r"\-").replace("'", r"\(aq")
    return re.sub(r"[^ -~]", lambda match: rf"\[u{ord(match[0]):04X}]", text)


def roff_line(text: str) -> str:
    return rf"\&{text}" if text.startswith((".", "'")) else text


def roff_text(text: str) -> str:
    return roff_line("".join(rf"\fB{roff(piece)}\fP" if literal else roff(piece, False)
                             for piece, literal in split_literals(text)))


def roff_usage(text: str) -> str:
    """Bold for what is typed as it stands, and italics for what is replaced."""
    return r"\fB" + "".join(
        rf"\fI{piece}\fB" if index % 2 else roff(piece)
        for index, piece in enumerate(re.split(r"([A-Z][A-Z0-9_]*)", text))) + r"\fR"


def man_block(block: Block) -> list[str]:
    match block:
        case Heading(1, text):
            return [f".SH {text.upper()}"]
        case Heading(_, text):
            return [f".SS {text}"]
        case Usage(text):
            return [roff_usage(text)]
        case Paragraph(text):
            return [".PP", roff_text(text)]
        case Table("Commands", _):
            return []
        case Table(_, rows):
            return [line for term, text in rows
                    for line in (".TP", roff_usage(term), roff_text(text))]
        case Examples(lines):
            return [".IP", ".EX", *map(roff, lines), ".EE"]
        case Borrowed(command, names):
            return [".PP", roff_text(f"Options as for '{command}': {', '.join(names)}.")]
    raise TypeError(block)


def man(blocks: list[Block]) -> str:
    usage, summary, *rest = blocks
    assert isinstance(summary, Paragraph)
    body = [line for block in rest for line in man_block(block)]
    text = "\n".join([
        r'.\" SPDX-License-Identifier: MIT', rf'.\" {notice(SOURCE)}',
        '.TH VGACTL 1 "" "fpga-vga" "User Commands"', ".nh", ".ad l",
        ".SH NAME", rf"vgactl \- {summary.text[0].lower()}{summary.text[1:-1]}",
        ".SH SYNOPSIS", *man_block(usage), ".SH DESCRIPTION", *body,
        ".SH SEE ALSO", ".BR fbset (1),", "and the manual of fpga-vga, which has guides.", ""])
    return re.sub(r"^(\.SH .*\n)\.PP\n", r"\1", text, flags=re.M)
