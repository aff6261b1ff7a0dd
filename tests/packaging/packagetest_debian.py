# SPDX-License-Identifier: MIT
"""The armhf packages, built without root from a fresh clone of the last commit."""

import os
import shutil
import unittest

from main_job import CROSS, check_main_job, work_directory
from testkit import ROOT, Board
from testkit.tools import KERNEL, attempt, cached, run

NOBODY = ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"]
AMD64 = ["ARCH=x86", "CROSS_COMPILE=x86_64-linux-gnu-"]
ALIAS = "of:N*T*Cfpga-vga,core"


class Packages(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.work = work_directory(cls)
        run("git", "clone", "--quiet", ROOT, cls.work / "clone")
        cached("sysroot"), cached("libraries"), cached("sdl2")
        as_user = []
        if os.geteuid() == 0:
            run("chown", "-R", "65534", cls.work)
            as_user = [*NOBODY, "env", f"HOME={cls.work}", "PATH=/usr/bin:/bin"]
        run(*as_user, "make", "debs", cwd=cls.work / "clone")

        cls.output = cls.work / "clone/build/debs"
        cls.debs = {path.name.partition("_")[0]: path for path in cls.output.glob("*.deb")}
        cls.root = cls.work / "root"
        for package in cls.debs.values():
            run("dpkg-deb", "--extract", package, cls.root)
        cls.version = cls.field("fpga-vga-dkms", "Version")

    @classmethod
    def field(cls, package, name):
        return run("dpkg-deb", "--field", cls.debs[package], name).strip()

    def dkms(self, kdir, release, variables):
        """Runs DKMS on the package's source, in trees of our own; gives any module too."""
        tree = work_directory(type(self))
        done = attempt("env", *variables, "dkms", "build", f"fpga-vga/{self.version}",
                       "-k", release, "--kernelsourcedir", kdir, "--dkmstree", tree,
                       "--sourcetree", self.root / "usr/src", "--installtree", tree)
        done.stdout += "".join(log.read_text() for log in tree.rglob("make.log"))
        return done, next(tree.glob("fpga-vga/*/*/*/module/fpga_vga.ko"), None)

    def test_there_are_five_with_the_right_dependencies(self):
        self.assertEqual({name: self.field(name, "Architecture") for name in self.debs}, {
            "fpga-vga-dkms": "all", "libvgactl1": "armhf", "libvgactl-dev": "armhf",
            "vgactl": "armhf", "vgactl-sdl": "armhf"})
        self.assertIn("dkms", self.field("fpga-vga-dkms", "Depends"))
        self.assertIn("libvgactl1", self.field("vgactl", "Depends"))
        for name in ("libc6", "libdrm2", "libjpeg62-turbo", "libpng16-16"):
            self.assertIn(f"{name} (>= ", self.field("libvgactl1", "Depends"))

    def test_lintian_has_no_errors_or_warnings(self):
        run("lintian", "--fail-on", "error,warning", *self.debs.values())

    def test_an_example_builds_from_the_development_package(self):
        example = self.root / "usr/share/doc/libvgactl-dev/examples/bounce.c"
        run(cached("sysroot") / "cc", "-o", self.work / "bounce", example, "-lvgactl",
            f"-I{self.root}/usr/include", f"-L{self.root}/usr/lib/arm-linux-gnueabihf")

    def test_our_sdl_lies_beside_the_systems_and_needs_no_gl_or_udev(self):
        self.assertNotRegex(self.field("vgactl-sdl", "Depends"), "gl|gbm|udev|sdl")
        library, = self.root.rglob("libSDL2*")
        directory = f"/{library.parent.relative_to(self.root)}"
        self.assertEqual(directory, "/usr/lib/arm-linux-gnueabihf/vgactl-sdl")
        self.assertIn(f"directory={directory}\n", (self.root / "usr/bin/vgactl-sdl").read_text())

    def test_dkms_builds_against_debians_armhf_headers(self):
        for version in ("6.1", "6.12"):
            with self.subTest(version):
                kdir = cached("headers", version, "--flavour", "armmp")
                release = kdir.name.removeprefix("linux-headers-")
                done, module = self.dkms(kdir, release, CROSS)
                self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
                self.assertIn(f"{release} SMP", run("modinfo", "-F", "vermagic", module))
                self.assertIn(ALIAS, run("modinfo", "-F", "alias", module).split())

    def test_dkms_passes_over_a_kernel_that_will_not_do_and_says_why(self):
        for release, words in (("6.1.0-amd64", "lacks .*CONFIG_DRM_GEM_DMA_HELPER"),
                               ("5.15.0-amd64", "is older than 6.1")):
            done, module = self.dkms(cached("headers", "6.1"), release, AMD64)
            # 77 is what the package's own script takes for "skipped".
            self.assertEqual((done.returncode, module), (77, None), done.stdout + done.stderr)
            self.assertRegex(done.stderr, f"passing over Linux {release}, which {words}")

    def test_udev_loads_the_module_and_the_main_job_runs(self):
        kdir, root = cached("kernel", KERNEL), self.work / "guest"
        release = (kdir / "include/config/kernel.release").read_text().strip()
        done, module = self.dkms(kdir, release, CROSS)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        run("cp", "-aT", cached("udev"), root)
        run("cp", "-aT", self.root, root)
        updates = root / f"lib/modules/{release}/updates/dkms"
        updates.mkdir(parents=True)
        shutil.copy(module, updates)

        with Board(["--installed", str(root)]) as board:
            board.run("test ! -e /dev/fb0; test ! -e /usr/local/bin; depmod\n"
                      "/lib/systemd/systemd-udevd --daemon\n"
                      "udevadm trigger --action=add --subsystem-match=platform; udevadm settle")
            links = board.run("stat -Lc '%G %a' /dev/fpga-vga/*; realpath /dev/fpga-vga/*")
            self.assertEqual(links.stdout.split(), ["video", "660"] * 3
                             + ["/dev/dri/card0", "/dev/fb0", "/dev/dri/renderD128"])
            check_main_job(board)
