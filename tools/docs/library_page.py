# SPDX-License-Identifier: MIT
"""Writes the library's reference from vgactl.h.

The header has three kinds of thing. A block comment whose first line is a title begins a section.
A kernel-doc comment describes the function under it. All else is types and constants with short
comments, which are shown as they stand. The kernel's own kernel-doc script would drop the first and
the last kind, and Doxygen does not read this form of comment.
"""

import re
from dataclasses import dataclass, field

from markdown_text import anchor, escape, notice, wrap

ITEM = re.compile(r"^/\*\*\n(?P<comment>(?: \*(?!/).*\n)+) \*/\n(?P<prototype>[^;]*;)\n|"
                  r"^/\*\n \* (?P<title>[A-Z].*\w)\n(?: \*\n(?P<text>(?: \*(?!/).*\n)+))? \*/\n\n",
                  re.M)
CODE = re.compile(r"(@\w+|\b(?:vgactl_\w+\*?|[a-z_]+(?=\(\)))(?:\(\))?|<[\w/.-]+>|"
                  r"\b[A-Z]+_[A-Z0-9_]*\*?(?:\(\))?|\bE[A-Z]{2,}\b(?<!EGL)(?<!EDID)(?<!EXIF)|"
                  r"\bNULL\b|\b0x\w+|#r\w+)")


@dataclass
class Section:
    title: str
    introduction: list[str]
    body: list[str] = field(default_factory=list)
    functions: list[str] = field(default_factory=list)


class Writer:
    def __init__(self, header: str) -> None:
        self.known = set(re.findall(r"^ \* (vgactl_\w+)\(\) - ", header, re.M))

    def code(self, word: str) -> str:
        name = word.removesuffix("()")
        if word.endswith("()") and name in self.known:
            return f"[`{word}`](#{name})"
        return f"`{word.removeprefix('@')}`"

    def inline(self, text: str) -> str:
        return "".join(self.code(piece) if index % 2 else escape(piece)
                       for index, piece in enumerate(CODE.split(" ".join(text.split()))))

    def paragraphs(self, text: str) -> list[str]:
        return [re.sub(r"^Return: ", "**Returns** ", wrap(self.inline(paragraph)))
                for paragraph in text.split("\n\n") if paragraph.strip()]

    def add_function(self, section: Section, comment: str, prototype: str) -> None:
        head, _, rest = comment.partition("\n\n")
        first, *parameters = re.split(r"\n(?=@\w+:)", head)
        name, dash, summary = first.partition("() - ")
        if not dash or f"{name}(" not in prototype:
            raise ValueError(f"vgactl.h: the comment '{first}' is not that of {prototype}")
        section.functions.append(name)
        section.body += [f"### {name}", wrap(self.inline(f"{summary[0].upper()}{summary[1:]}.")),
                         listing(prototype)]
        if parameters:
            section.body.append("\n".join(f"- {self.inline(text)}" for text in parameters))
        section.body += self.paragraphs(rest)


def uncomment(lines: str) -> str:
    return re.sub(r"^ \* ?", "", lines, flags=re.M)


def listing(source: str) -> str:
    return f"```c\n{source.strip().expandtabs()}\n```"


def markdown(header: str) -> str:
    writer = Writer(header)
    opening, _, rest = header.partition("#pragma GCC visibility push(default)\n")
    rest = re.sub(r"/\* clang-format .*\n", "", rest.partition("#pragma GCC visibility pop")[0])
    conventions = uncomment("".join(re.findall(r"^ \*(?!/).*\n", opening, re.M)))
    sections = [Section("Basics", writer.paragraphs(conventions)[1:])]
    position = 0
    for item in [*ITEM.finditer(rest), None]:
        if (between := rest[position:item.start() if item else None]).strip():
            sections[-1].body.append(listing(between))
        if not item:
            break
        position = item.end()
        if item["title"]:
            sections.append(Section(item["title"],
                                    writer.paragraphs(uncomment(item["text"] or ""))))
        else:
            writer.add_function(sections[-1], uncomment(item["comment"]), item["prototype"])

    parts = [f"<!-- {notice('userspace/lib/vgactl.h')} -->\n# libvgactl reference",
             "This is all that [`vgactl.h`](../userspace/lib/vgactl.h) declares. "
             "To learn the library, read [Writing a program](libvgactl.md).",
             "\n".join(f"- [{section.title}](#{anchor(section.title)})" for section in sections)]
    for section in sections:
        links = ", ".join(writer.code(f"{name}()") for name in section.functions)
        parts += [f"## {section.title}", *section.introduction,
                  *([wrap(f"Functions: {links}.")] if links else []), *section.body]
    return "\n\n".join(parts) + "\n"
