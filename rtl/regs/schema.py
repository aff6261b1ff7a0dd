# SPDX-License-Identifier: MIT
"""The kinds of thing that a hardware definition is made of."""

from dataclasses import dataclass
from typing import Mapping, Sequence


@dataclass(frozen=True)
class Field:
    """Bits `high` to `low` of one 32-bit word."""

    name: str
    high: int
    low: int
    doc: str
    word: int = 0

    @property
    def mask(self) -> int:
        return (1 << self.high + 1) - (1 << self.low)


@dataclass(frozen=True)
class Register:
    name: str
    offset: int
    access: str
    doc: str
    fields: Sequence[Field] = ()


@dataclass(frozen=True)
class Layout:
    """A structure in memory, made of little-endian 32-bit words."""

    name: str
    words: int
    fields: Sequence[Field]


@dataclass(frozen=True)
class Constant:
    name: str
    value: int
    doc: str


@dataclass(frozen=True)
class Format:
    """A pixel format, named as DRM names it."""

    name: str
    code: int
    size: int  # bytes a pixel; a power of two
    keyed: bool  # a sprite of this format can have a colour key
    doc: str


@dataclass(frozen=True)
class Command:
    """A command of the drawing engine.

    On the reference memory it takes at most `clocks`, and the number in `per` more for each of
    the things counted there. The estimate bench holds these bounds against the RTL.
    """

    name: str
    opcode: int
    fields: str  # the names of its fields in the command layout
    clocks: int
    per: Mapping[str, int]
    doc: str
