# SPDX-License-Identifier: MIT
"""The kinds of thing that a hardware definition is made of."""

from dataclasses import dataclass
from typing import Sequence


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
