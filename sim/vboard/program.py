# SPDX-License-Identifier: MIT
"""The user's own program: the compiler of sim/cc, and the guest's files for --run."""

import os
import subprocess
import sys
from pathlib import Path
from typing import Sequence

from . import checkout
from .common import CROSS_COMPILE, BoardError, run, say

RUN_FLAGS = ["-O2", "-g", "-Wall"]
BINARIES = "usr/libexec/program"  # /init lays this over the source's directory


def compiler_command(build: Path, arguments: Sequence[str]) -> list[str]:
    """The guest's compiler, with libvgactl and the maths library for a program that uses them."""
    usr, sysroot = build / "guest/usr", build / "sysroot"
    # With no file, it is a question. A linker's option would make even `cc -v` try to link.
    if all(word.startswith("-") and word != "-" for word in arguments):
        return [f"{CROSS_COMPILE}gcc", f"--sysroot={sysroot}", *arguments]
    libraries = ["-lvgactl", "-lm"]
    if "-static" in arguments:
        flags = run(["pkg-config", "--static", "--libs-only-l", usr / "lib/pkgconfig/libvgactl.pc"])
        libraries = ["-Wl,--start-group", *flags.split(), "-Wl,--end-group"]
    return [str(sysroot / "cc"), *arguments, f"-I{usr}/include", f"-L{usr}/lib",
            "-isystem", f"{sysroot}/usr/include/libdrm", "-Wl,--as-needed", *libraries]


def compile_sources(sources: list[Path], build: Path, work: Path) -> Path:
    """Returns a tree to lay over the guest's root. The program is named after its first file."""
    tree = work / "program"
    (tree / BINARIES).mkdir(parents=True)
    arguments = [*RUN_FLAGS, "-o", str(tree / BINARIES / sources[0].stem),
                 *(("./" if str(path).startswith("-") else "") + str(path) for path in sources),
                 "-Wl,--no-as-needed", f"-L{build}/guest-tools/usr/lib", "-lboard-run"]
    if subprocess.run(compiler_command(build, arguments), stdin=subprocess.DEVNULL,
                      stdout=sys.stderr.fileno()).returncode:
        raise BoardError(f"{' and '.join(map(str, sources))} could not be compiled")
    return tree


def explain_unseen(arguments: list[str], share: Path) -> None:
    """After a failure, names the arguments that are files of the host and not of the guest."""
    for word in filter(os.path.exists, arguments):
        if os.path.isabs(word) or not Path(word).resolve().is_relative_to(share):
            say(f"note: the board has files of its own, and sees the host's {word} only by a "
                f"relative path inside {share}; --share chooses another directory")


def cc(arguments: list[str]) -> int:
    """One run of sim/cc."""
    try:
        checkout.check_paths()
        checkout.install_packages(None)
        command = compiler_command(checkout.build_library(), arguments)
        os.execvp(command[0], command)
    except (BoardError, OSError) as error:
        say(str(error))
        return 1
    except KeyboardInterrupt:
        return 130
