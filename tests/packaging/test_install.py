# SPDX-License-Identifier: MIT
"""`make install` for the host, from a tree without sim/. The long tests are packagetest_*.py."""

import re
import unittest

from main_job import CROSS, copy_checkout, work_directory
from testkit import ROOT
from testkit.tools import attempt, run

PROGRAM = "#include <vgactl.h>\n#include <fpga_vga_drm.h>\nint main(void) { vgactl_close(0); }\n"


class Install(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.work = work_directory(cls)
        cls.tree = copy_checkout(cls.work / "tree", without="sim")

    def make(self, *arguments):
        return attempt("make", "-s", "-j2", "CFLAGS=-O0", "RUNNING_KDIR=/nonexistent", *arguments,
                       cwd=self.tree)

    def test_what_lands_under_destdir_and_prefix_runs_and_links(self):
        made = self.make("install", "DESTDIR=../a stage", "PREFIX=/opt/vga")
        self.assertEqual(made.returncode, 0, made.stderr)
        self.assertIn("The driver is left out: set KDIR", made.stderr)
        self.assertEqual(sorted(path.name for path in self.work.iterdir()), ["a stage", "tree"])
        stage = (self.work / "a stage").rename(self.work / "stage")
        prefix = stage / "opt/vga"
        self.assertEqual([path for path in stage.rglob("*")
                          if path.is_file() and prefix not in path.parents], [])
        for name in ("lib/udev/rules.d/60-fpga-vga.rules", "share/man/man1/vgactl.1",
                     "share/libvgactl/lvgl/lv_vgactl.h"):
            self.assertTrue((prefix / name).is_file(), name)

        use = ["env", f"LD_LIBRARY_PATH={prefix}/lib", f"PKG_CONFIG_PATH={prefix}/lib/pkgconfig"]
        self.assertIn("sprite", run(*use, prefix / "bin/vgactl", "--help"))
        flags = run(*use, "pkg-config", "--cflags", "--libs", "libvgactl", "libdrm")
        (stage / "use.c").write_text(PROGRAM)
        run("cc", "use.c", *flags.replace("/opt/vga", str(prefix)).split(), cwd=stage)
        run(*use, stage / "a.out")

    def test_a_wrong_kdir_is_named_and_nothing_is_installed(self):
        made = self.make("install", "DESTDIR=../nothing", "KDIR=/usr")
        self.assertNotEqual(made.returncode, 0)
        self.assertIn("/usr is not a built kernel or its headers", made.stderr)
        self.assertFalse((self.work / "nothing").exists())

    def test_a_cross_build_of_the_driver_asks_for_kdir(self):
        made = self.make("install-driver", *CROSS)
        self.assertNotEqual(made.returncode, 0)
        self.assertIn("set KDIR to the target kernel's build tree", made.stderr)

    def test_a_cross_build_without_the_targets_libraries_stops_at_once_and_says_what_to_do(self):
        for lack, cause in (("CPPFLAGS=-nostdinc", "cannot build a program with libdrm"),
                            ("PKG_CONFIG=false", "false cannot find libdrm libpng"),
                            ("CROSS_COMPILE=absent-", "absent-gcc: not found")):
            with self.subTest(lack):
                made = self.make("install", "DESTDIR=../nothing", "BUILD=lacking", *CROSS, lack)
                self.assertNotEqual(made.returncode, 0)
                self.assertIn(cause, made.stderr)
                self.assertEqual(made.stderr.count('run "make toolchain"'), 1, made.stderr)
                self.assertEqual(list(self.tree.glob("lacking/**/*.o")), [])
                self.assertFalse((self.work / "nothing").exists())

    def test_a_native_build_without_the_libraries_names_debians_packages(self):
        self.assertIn("libdrm-dev libpng-dev", self.make("product", "PKG_CONFIG=false").stderr)

    def test_an_sdl_from_another_compiler_is_not_installed(self):
        """An empty file stands for SDL's own part, which takes minutes to build."""
        place = self.tree / "sdl"
        sdl = ("-C", "userspace/backends/sdl2", f"O={place}")
        self.make(*sdl, "CC=first-cc", place / "settings")
        (place / "base").mkdir()
        (place / "base/libSDL2.a").touch()
        self.assertEqual(self.make(*sdl, "CC=first-cc", place / "base/libSDL2.a").returncode, 0)
        self.assertRegex(self.make(*sdl, "CC=gcc", f"DESTDIR={place}/root", "install").stderr,
                         r"not been built with this compiler \(gcc\).* set SDL_SOURCE")
        self.assertFalse((place / "root").exists())


class Agreement(unittest.TestCase):
    def test_dkms_passes_over_just_the_options_that_kbuild_needs(self):
        needs = re.search(r"fpga_vga_needs :=(.*)",
                          (ROOT / "Kbuild").read_text().replace("\\\n", ""))[1]
        exclusive = run("bash", "-c", ". debian/fpga-vga-dkms.dkms; echo $BUILD_EXCLUSIVE_CONFIG")
        self.assertEqual(exclusive.replace("CONFIG_", "").split(),
                         re.findall(r"\b(?!CONFIG_)[A-Z_]+\b", needs))

    def test_the_packages_have_the_librarys_version_and_soname(self):
        settings = dict(re.findall(r"^(\w+) := (.*)", (ROOT / "userspace/Makefile").read_text(),
                                   re.MULTILINE))
        self.assertEqual(run("dpkg-parsechangelog", "-SVersion").strip(), settings["VERSION"])
        self.assertIn(f'MODULE_VERSION("{settings["VERSION"]}");',
                      (ROOT / "driver/drv.c").read_text())
        self.assertIn(f"Package: {settings['SONAME'].replace('.so.', '')}\n",
                      (ROOT / "debian/control").read_text())
