# SPDX-License-Identifier: MIT
"""Compares two versions of a public header, as the guest's compiler sees them.

Both go into one C file, the released one with a prefix on every name of ours. Static assertions
then hold each of its constants, sizes, offsets and member types against the other's.
"""

import re
import subprocess
from pathlib import Path
from typing import Iterator

from testkit import BUILD

OUR_NAMES = re.compile(r"\b(?=\w*(?:fpga_vga|vgactl))", re.IGNORECASE)
GROWING = re.findall(r"name_regexp = (.*)",
                     Path(__file__).with_name("growing.abignore").read_text())
SPARE_MEMBERS = ("pad", "reserved")
MACRO_ARGUMENTS = ("0xf1", "0x23", "0x45"), ("0xfedcba98U", "0", "0")


def without_comments(source: str) -> str:
    return re.sub(r"/\*.*?\*/", "", source, flags=re.DOTALL)


def compile_for_guest(source: str, *flags: str | Path) -> str:
    """Gives the compiler's errors, or nothing if there are none."""
    sysroot = BUILD / "sysroot"
    done = subprocess.run([sysroot / "cc", f"-I{sysroot}/usr/include/libdrm", *flags, "-xc", "-"],
                          input=source, text=True, capture_output=True)
    return done.stderr if done.returncode else ""


def _released(source: str) -> str:
    return OUR_NAMES.sub("released_", source)


def _same(expression: str, relation: str = "==") -> tuple[str, str]:
    return f"({expression}) {relation} ({_released(expression)})", expression


def _constants(header: str) -> Iterator[tuple[str, str]]:
    for name, parameters, value in re.findall(r"^#define (\w+)(\([^)]*\))?[ \t]+(\S)", header,
                                              re.MULTILINE):
        if value == '"':
            yield f"!__builtin_strcmp({name}, {_released(name)})", name
        elif parameters:
            for arguments in MACRO_ARGUMENTS:
                yield _same(f"{name}({', '.join(arguments[:parameters.count(',') + 1])})")
        else:
            yield _same(name)
    for body in re.findall(r"^enum \w+ \{(.*?)\};", header, re.MULTILINE | re.DOTALL):
        yield from map(_same, re.findall(r"^\s+(\w+)", body, re.MULTILINE))


def _members(struct: str, body: str) -> Iterator[tuple[str, str]]:
    for declaration in re.findall(r"[^;{}]*\w[^;{}]*;", body):
        for name in re.findall(r"(\w+)(?:\[\w+\])*[,;]", declaration):
            if name in SPARE_MEMBERS:
                continue
            member = f"(({struct} *)0)->{name}"
            yield _same(f"__builtin_offsetof({struct}, {name})")
            yield _same(f"sizeof({member})")
            if not re.search(r"\b(struct|enum)\b", declaration):
                yield (f"__builtin_types_compatible_p(typeof({member}), "
                       f"typeof({_released(member)}))", f"the type of {name} in {struct}")


def _structures(header: str) -> Iterator[tuple[str, str]]:
    for name, body in re.findall(r"^struct (\w+) \{(.*?)^\};", header, re.MULTILINE | re.DOTALL):
        grows = any(re.match(pattern, name) for pattern in GROWING)
        yield _same(f"sizeof(struct {name})", ">=" if grows else "==")
        yield from _members(f"struct {name}", body)


def breaks(released: str, today: str) -> str:
    """What `today` has changed or lost of the header `released`; nothing if it has only grown."""
    released = without_comments(released)
    assertions = [f'_Static_assert({condition}, "{what} has changed");'
                  for condition, what in (*_constants(released), *_structures(released))]
    return compile_for_guest("\n".join([today, _released(released), *assertions]),
                             "-fsyntax-only", "-fno-diagnostics-show-caret")
