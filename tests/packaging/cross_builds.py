# SPDX-License-Identifier: MIT
"""The manual's cross builds, as it writes them."""

import re

from testkit import ROOT

SHELL_BLOCK = re.compile(r"^```sh\n(.*?)^```", re.MULTILINE | re.DOTALL)


def block(page: str, heading: str, index: int = 0) -> str:
    text = (ROOT / "Documentation" / page).read_text()
    section = text.partition(f"\n## {heading}\n")[2].partition("\n## ")[0]
    return str(SHELL_BLOCK.findall(section)[index])


TOOLCHAIN = block("install.md", "The cross compiler")
KERNEL_SOURCE = block("install.md", "The kernel")
ZYNQ_KERNEL = block("install.md", "The kernel", 1)
INSTALL = block("install.md", "From source")
DEBS = block("install.md", "Debian packages")
LIBRARY = block("libvgactl.md", "Building")
CLASSIC_KERNEL = block("classic-de1-soc.md", "1. The kernel")
CLASSIC_TREE = block("classic-de1-soc.md", "2. The device tree")
SDL_PROGRAM = block("sdl.md", "Running a program", 1)
SDL_INSTALL = block("sdl.md", "Installing", 1)
IGT_TOOLCHAIN = block("igt.md", "Building IGT")

ALL = (TOOLCHAIN, KERNEL_SOURCE, ZYNQ_KERNEL, INSTALL, DEBS, LIBRARY, CLASSIC_KERNEL, CLASSIC_TREE,
       SDL_PROGRAM, SDL_INSTALL, IGT_TOOLCHAIN)

# This is U-Boot's own build. It needs a release that Debian 12 lacks, and files from Quartus.
NOT_TESTED = [text for text in SHELL_BLOCK.findall(
    (ROOT / "Documentation/boards-cyclone5.md").read_text()) if "cv_bsp_generator" in text]
