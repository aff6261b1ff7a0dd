# SPDX-License-Identifier: MIT
"""The commands and file lists of our Buildroot and Yocto recipes, run without either of those."""

import hashlib
import re
import shutil
import unittest

from main_job import work_directory
from testkit import ROOT
from testkit.tools import run

LAYER = ROOT / "packaging/yocto/meta-fpga-vga"
PRELUDE = 'oe_runmake() { make -s $EXTRA_OEMAKE "$@"; }\n'


def switches():
    """The names of the library's optional parts, which the manual calls WITH_NAME."""
    text = "".join(path.read_text() for path in ROOT.glob("userspace/*/*/*.mk"))
    return set(re.findall(r"\$\(call optional,(\w+),", text))


class Recipes(unittest.TestCase):
    def setUp(self):
        self.work = work_directory(type(self))
        self.source = self.work / "source"

    def check_library(self, root, libdir, libraries):
        """Though the host has all the optional libraries, only those asked for are used."""
        self.assertIn("sprite", run("env", f"LD_LIBRARY_PATH={root}/{libdir}",
                                    root / "usr/bin/vgactl", "--help"))
        needed = run("readelf", "-d", root / libdir / "libvgactl.so", root / "usr/bin/vgactl")
        self.assertEqual(set(re.findall(r"NEEDED.*\[lib([a-z]+)", needed)) - {"c", "m"},
                         {"vgactl", "drm", "png", *libraries})

    def check_driver(self, arguments):
        """The arguments ask for fbdev and not for the classic controller."""
        objects = run("make", "-s", "-f", "Kbuild", "--eval=list: ; @echo $(fpga_vga-y)", "src=.",
                      *arguments, "list", cwd=self.source).split()
        self.assertIn("driver/fbdev/fbdev.o", objects)
        self.assertNotIn("driver/classic/classic.o", objects)
        for name in objects:
            self.assertTrue((self.source / name).with_suffix(".c").exists(), name)

    def check_licence(self, name, algorithm, digest):
        self.assertEqual(hashlib.new(algorithm, (self.source / name).read_bytes()).hexdigest(),
                         digest, name)


class Buildroot(Recipes):
    def make(self, target, *options):
        return run("make", "-s", "-f", "tests/packaging/buildroot.mk", f"WORK={self.work}",
                   *(f"BR2_PACKAGE_{option}=y" for option in options), target)

    def copy(self, package):
        prefix = package.upper().replace("-", "_")
        self.make(f"{self.source}/copy-{prefix}")
        self.assertFalse((self.source / "sim").exists())
        hashes = ROOT / f"packaging/buildroot/package/{package}/{package}.hash"
        listed = re.findall(r"(?m)^(\w+)  (\w+)  (\S+)$", hashes.read_text())
        self.assertEqual([name for _, _, name in listed],
                         self.make(f"show-{prefix}_LICENSE_FILES").split())
        for algorithm, digest, name in listed:
            self.check_licence(name, algorithm, digest)

    def test_vgactl_builds_and_installs_with_just_the_chosen_libraries(self):
        self.copy("vgactl")
        for step in "BUILD", "INSTALL_STAGING", "INSTALL_TARGET":
            self.make(f"{self.source}/run-VGACTL_{step}_CMDS", "VGACTL_JSON")
        self.check_library(self.work / "target", "usr/lib", {"z", "json"})
        self.assertTrue((self.work / "staging/usr/include/vgactl.h").exists())
        self.assertIn("json-c", self.make("show-VGACTL_DEPENDENCIES", "VGACTL_JSON").split())

    def test_every_switch_of_the_library_is_set(self):
        self.assertEqual(set(re.findall(r"WITH_(\w+)=", self.make("show-VGACTL_MAKE"))), switches())

    def test_the_driver_has_its_sources_its_options_and_its_rule(self):
        self.copy("fpga-vga-driver")
        self.check_driver(
            self.make("show-FPGA_VGA_DRIVER_MODULE_MAKE_OPTS", "FPGA_VGA_DRIVER_FBDEV").split())
        self.make(f"{self.source}/run-FPGA_VGA_DRIVER_INSTALL_TARGET_CMDS", "HAS_UDEV")
        self.assertTrue((self.work / "target/lib/udev/rules.d/60-fpga-vga.rules").exists())

    def test_the_kernel_gets_every_line_of_the_fragment(self):
        fragment = (ROOT / "driver/fpga_vga.config").read_text()
        given = self.make(f"{self.source}/run-FPGA_VGA_DRIVER_LINUX_CONFIG_FIXUPS")
        self.assertEqual(given.split(), re.findall(r"(?m)^(?:# )?CONFIG_.*", fragment))


class Yocto(Recipes):
    def unpack(self, name):
        (path,) = LAYER.glob(f"recipes-*/*/{name}.bb")
        self.recipe = path.read_text().replace("\\\n", "")
        for file in self.value("FPGA_VGA_FILES").split():
            (self.source / file).parent.mkdir(parents=True, exist_ok=True)
            (shutil.copytree if (ROOT / file).is_dir() else shutil.copy)(ROOT / file,
                                                                         self.source / file)
        for licence in self.value("LIC_FILES_CHKSUM").split():
            self.check_licence(*re.fullmatch(r"file://(.*);(\w+)=(\w+)", licence).groups())

    def value(self, name):
        return re.search(rf'(?m)^{name} [+?]*= "(.*)"', self.recipe)[1]

    def arguments(self, *chosen):
        options = re.findall(r'(?m)^PACKAGECONFIG\[(\w+)\] = "([^,]*),([^,"]*)', self.recipe)
        return [on if name in chosen else off for name, on, off in options]

    def run_task(self, task, *chosen):
        """BitBake's ${NAME} is the shell's too."""
        body = re.search(rf"(?ms)^{task}\(\) {{\n(.*?)^}}", self.recipe)[1]
        run("env", f"S={self.source}", f"B={self.work}/build", f"D={self.work}/image", "CFLAGS=-O0",
            "prefix=/usr", "bindir=/usr/bin", "libdir=/usr/lib64", "includedir=/usr/include",
            "datadir=/usr/share", "mandir=/usr/share/man", "nonarch_base_libdir=/lib",
            f"PACKAGECONFIG_CONFARGS={' '.join(self.arguments(*chosen))}",
            "sh", "-ec", f'EXTRA_OEMAKE="{self.value("EXTRA_OEMAKE")}"\n{PRELUDE}{body}')

    def test_vgactl_builds_and_installs_with_just_the_chosen_libraries(self):
        self.unpack("vgactl")
        for task in "do_compile", "do_install":
            self.run_task(task, "jpeg", "pixman")
        self.check_library(self.work / "image", "usr/lib64", {"jpeg", "pixman"})
        self.assertEqual(set(self.arguments()), {f"WITH_{name}=0" for name in switches()})

    def test_the_driver_has_its_sources_its_options_and_its_rule(self):
        self.unpack("fpga-vga-driver")
        self.check_driver(self.arguments("fbdev"))
        self.run_task("do_install:append")
        self.assertTrue((self.work / "image/lib/udev/rules.d/60-fpga-vga.rules").exists())

    def test_its_version_is_the_librarys(self):
        version = re.search(r"(?m)^VERSION := (.*)", (ROOT / "userspace/Makefile").read_text())[1]
        self.assertIn(f'\nPV = "{version}"\n',
                      (LAYER / "conf/include/fpga-vga-source.inc").read_text())
