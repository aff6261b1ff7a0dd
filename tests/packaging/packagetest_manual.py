# SPDX-License-Identifier: MIT
"""The manual's cross builds, typed by a plain user into a new and minimal Debian."""

import os
import platform
import re
import shutil
import sys
import unittest

import cross_builds as manual
from main_job import check_main_job, copy_checkout, work_directory
from testkit import ROOT, Board
from testkit.tools import KERNEL, cached, run

sys.path.append(str(ROOT / "sim"))
from vboard import debian  # noqa: E402

RELEASE = os.environ.get("FRESH_RELEASE") or platform.freedesktop_os_release()["VERSION_CODENAME"]
MIRROR = os.environ.get("DEBIAN_MIRROR", "").split()

NEW_USER = """
useradd --create-home user
echo 'user ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/user
mv /opt/fpga-vga /home/user
mkdir /mnt/root /opt/results
chown -R user /home/user /opt/results
rm -rf /var/lib/apt/lists/*
"""
MESON_PROJECT = {
    "meson/meson.build": "project('p', 'c')\n"
                         "executable('p', 'p.c', dependencies: dependency('cairo'))\n",
    "meson/p.c": "#include <cairo.h>\nint main(void) { return !cairo_version(); }\n"}


def without_compiling(commands):
    """A whole kernel takes too long. These targets build the host's tools that it needs."""
    before, after = commands.split("zImage modules")
    return f"{before}modules_prepare certs/{after}"


SESSION = f"""
cd fpga-vga
{manual.TOOLCHAIN}
{manual.KERNEL_SOURCE}
{without_compiling(manual.ZYNQ_KERNEL)}
cp $KDIR/.config /opt/results/zynq.config
{without_compiling(manual.CLASSIC_KERNEL)}
cp $KDIR/.config /opt/results/classic.config
{manual.CLASSIC_TREE}
KDIR=/opt/linux
{manual.INSTALL}
{manual.LIBRARY}
{manual.DEBS}
cp tests/packaging/sdl_game.c game.c
{manual.SDL_PROGRAM.partition("sim/board")[0]}
{manual.SDL_INSTALL}
{manual.IGT_TOOLCHAIN}
meson setup --cross-file build/toolchain/meson.ini build/meson /opt/meson
ninja -C build/meson
cp de1-soc.dtb game build/bounce build/debs/*.deb build/meson/p /opt/results
dpkg --print-foreign-architectures >/opt/results/foreign
make clean
"""


class FreshHost(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        work = work_directory(cls)
        given = work / "given"
        copy_checkout(given / "fpga-vga")
        sdl_source = re.search(r"SDL_SOURCE=(\S+)", manual.SDL_INSTALL)[1]
        debian.unpack_source("libsdl2", work).rename(given / "fpga-vga" / sdl_source)
        (given / "meson").mkdir()
        for name, text in {"new-user": NEW_USER, "session": SESSION, **MESON_PROJECT}.items():
            (given / name).write_text(text)
        run("mmdebstrap", "--variant=minbase", "--include=sudo",
            '--aptopt=APT::Get::Assume-Yes "true"', "--dpkgopt=force-unsafe-io",
            *(f"--customize-hook={hook}" for hook in (
                f"sync-in {given} /opt", f"copy-in {cached('kernel', KERNEL)} /opt",
                'chroot "$1" sh -e /opt/new-user',
                'chroot "$1" su --login --whitelist-environment=DEBIAN_MIRROR,http_proxy user '
                "-c 'bash -ex /opt/session' </dev/null",
                f"copy-out /mnt/root /opt/results {work}")),
            RELEASE, "/dev/null", *MIRROR)
        cls.root, cls.results = work / "root", work / "results"

    def test_what_was_installed_runs_the_main_job_and_the_example(self):
        with Board(["--installed", str(self.root), "--icount"]) as board:
            board.run("test ! -e /dev/fb0; modprobe fpga_vga; grant-video")
            check_main_job(board)
            shutil.copy(self.results / "bounce", board.share)
            board.run("./bounce", user=True)

    def test_an_sdl_program_runs_on_the_sdl_that_was_installed(self):
        with Board(["--installed", str(self.root)]) as board:
            shutil.copy(self.results / "game", board.share)
            self.assertEqual(board.run("modprobe fpga_vga; vgactl-sdl ./game").stdout,
                             "vgactl 123456\n")

    def test_the_kernels_own_modules_are_installed_too(self):
        (modules,) = self.root.glob("lib/modules/*")
        self.assertIn("drm.ko", (modules / "modules.builtin").read_text())

    def test_each_kernel_is_for_its_board_and_has_our_options(self):
        for name, option in ("zynq", "FPGA_MGR_ZYNQ_FPGA"), ("classic", "ARCH_INTEL_SOCFPGA"):
            lines = (self.results / f"{name}.config").read_text().splitlines()
            self.assertLessEqual({f"CONFIG_{option}=y", "CONFIG_DRM_GEM_DMA_HELPER=y"}, set(lines))
        self.assertIn(b"fpga-vga,classic", (self.results / "de1-soc.dtb").read_bytes())

    def test_the_packages_and_a_meson_project_are_for_arm_and_apt_is_not(self):
        (package,) = self.results.glob("vgactl_*.deb")
        self.assertEqual(run("dpkg-deb", "--field", package, "Architecture"), "armhf\n")
        self.assertRegex(run("readelf", "--file-header", "--dynamic", self.results / "p"),
                         r"(?s)Machine: +ARM\n.*libcairo")
        self.assertEqual((self.results / "foreign").read_text(), "")
