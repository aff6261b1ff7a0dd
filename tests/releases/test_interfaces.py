# SPDX-License-Identifier: MIT
"""Today's headers and library against those of every release, for 32-bit ARM."""

import re
import tempfile
import unittest
from pathlib import Path

from headers import breaks, compile_for_guest, without_comments
from testkit import BUILD, ROOT
from testkit.tools import attempt, run

HERE = Path(__file__).parent
RELEASES = sorted(path.parent for path in HERE.glob("*/include"))
FIRST = HERE / "1.0"
UAPI, LIBRARY_HEADER, ABI = "include/drm/fpga_vga_drm.h", "include/vgactl.h", "libvgactl-armhf.abi"
LIBRARY = BUILD / "userspace-armhf/libvgactl.so"


def abi_breaks(release, library):
    """abidiff's report, unless the library has all that the release had, unchanged."""
    # Without debugging information, abidiff would compare only the names.
    if ".debug_info" not in run("arm-linux-gnueabihf-readelf", "--sections", library):
        return f"{library} has no debugging information: build it with -g"
    done = attempt("abidiff", "--no-default-suppression", "--no-added-syms",
                   "--exported-interfaces-only", "--suppressions", HERE / "growing.abignore",
                   release / ABI, library)
    return f"status {done.returncode}\n{done.stdout}{done.stderr}" if done.returncode else ""


class Today(unittest.TestCase):
    def check_each_release(self, find_breaks):
        self.assertIn(FIRST, RELEASES)
        for release in RELEASES:
            if found := find_breaks(release):
                self.fail(f"this breaks release {release.name}:\n{found}")

    def test_the_uapi_header_keeps_every_number_size_and_offset(self):
        today = (ROOT / "driver/include/uapi/drm/fpga_vga_drm.h").read_text()
        self.check_each_release(lambda release: breaks((release / UAPI).read_text(), today))

    def test_the_librarys_header_keeps_every_number_size_and_offset(self):
        today = (ROOT / "userspace/lib/vgactl.h").read_text()
        self.check_each_release(
            lambda release: breaks((release / LIBRARY_HEADER).read_text(), today))

    def test_the_library_keeps_its_abi(self):
        self.check_each_release(lambda release: abi_breaks(release, LIBRARY))

    def test_a_new_function_does_not_take_a_released_symbol_version(self):
        """If it did, a program that needs it would start with the old library, and die later."""
        symbols = set(re.findall(r" T (\w+)@+(\S+)",
                                 run("arm-linux-gnueabihf-nm", "--dynamic", LIBRARY)))
        self.assertIn(("vgactl_open", "VGACTL_1.0"), symbols)

        def intruders(release):
            released = set(re.findall(r"<elf-symbol name='(\w+)' version='([^']+)'",
                                      (release / ABI).read_text()))
            versions = {version for _, version in released}
            return "\n".join(f"{name} needs a new node in libvgactl.map, not {version}"
                             for name, version in symbols - released if version in versions)
        self.check_each_release(intruders)


class TheChecks(unittest.TestCase):
    """They are given edited copies of the first release's headers."""

    def edited(self, header, old, new):
        source = (FIRST / header).read_text()
        self.assertEqual(source.count(old), 1, old)
        return source.replace(old, new)

    def header_breaks(self, header, old, new):
        return breaks((FIRST / header).read_text(), self.edited(header, old, new))

    def library_breaks(self, old, new, debug="-g"):
        """Makes a library of the edited header, with empty functions and its own private types."""
        source = without_comments(self.edited(LIBRARY_HEADER, old, new))
        source = re.sub(r"\);$", ") {}", source, flags=re.MULTILINE)
        source = re.sub(r"^(struct \w+);", r"\1 { int unseen; };", source, flags=re.MULTILINE)
        with tempfile.TemporaryDirectory() as directory:
            library, versions = Path(directory, "libvgactl.so"), Path(directory, "versions")
            versions.write_text("VGACTL_1.0 { vgactl_*; };")
            self.assertEqual(compile_for_guest(
                source, debug, "-shared", "-fPIC", "-Wl,-soname,libvgactl.so.1",
                f"-Wl,--version-script={versions}", "-o", library), "")
            return abi_breaks(FIRST, library)

    def test_a_changed_header_fails(self):
        for header, old, new, named in [
            (UAPI, "GET_LINES\t\t0x07", "GET_LINES\t\t0x08", "DRM_IOCTL_FPGA_VGA_GET_LINES"),
            (UAPI, "PARAM_PATTERN = 17", "PARAM_PATTERN = 18", "FPGA_VGA_PARAM_PATTERN"),
            (UAPI, '"fpga-vga"', '"fpga_vga"', "FPGA_VGA_DRIVER_NAME"),
            (UAPI, "#define FPGA_VGA_MAX_SCALE", "#define FPGA_VGA_TOP_SCALE", "MAX_SCALE"),
            (UAPI, "\t__u32 frame;", "\t__u32 frame;\n\t__u64 more;", "drm_fpga_vga_commit"),
            (UAPI, "src_x;\n\t\t\t__u16 src_y", "src_y;\n\t\t\t__u16 src_x", "op, src_x"),
            (UAPI, "__s64 deadline_ns", "__u64 deadline_ns", "deadline_ns"),
            (LIBRARY_HEADER, "(g) << 8", "(g) << 7", "VGACTL_RGB"),
            (LIBRARY_HEADER, "\tuint32_t kind;", "\tint32_t more, kind;", "layer, kind"),
        ]:
            with self.subTest(new):
                self.assertIn(named, self.header_breaks(header, old, new))

    def test_a_header_that_has_grown_passes(self):
        for header, old, new in [
            (UAPI, "PARAM_PATTERN = 17,", "PARAM_PATTERN = 17, FPGA_VGA_PARAM_MORE = 18,"),
            (UAPI, "__u32 pad;\n\t__u64 value", "__u32 flags;\n\t__u64 value"),
            (LIBRARY_HEADER, "uint32_t background;", "uint32_t background, more;"),
        ]:
            with self.subTest(new):
                self.assertEqual(self.header_breaks(header, old, new), "")

    def test_a_changed_library_fails(self):
        for old, new, named in [
            ("int vgactl_flush(struct vgactl *vga);", "", "vgactl_flush"),
            ("int64_t vgactl_get(", "int32_t vgactl_get(", "vgactl_get"),
            ("int slot, int frame)", "int slot, double frame)", "vgactl_sprite_set_frame"),
            ("int slot, int scale)", "int slot, int scale, int y)", "vgactl_sprite_set_scale"),
            ("int32_t columns, rows;", "int32_t rows, columns;", "vgactl_sprite_info"),
            ("uint32_t reserved[5];", "uint32_t reserved[5], more;", "vgactl_budget"),
            ("VGACTL_DOUBLE_KEEP = 2", "VGACTL_DOUBLE_KEEP = 3", "VGACTL_DOUBLE_KEEP"),
            ("\tuint32_t kind;", "\tuint32_t more, kind;", "vgactl_map_layer"),
        ]:
            with self.subTest(old):
                self.assertIn(named, self.library_breaks(old, new))

    def test_a_library_that_has_grown_passes(self):
        for old, new in [
            ("int vgactl_flush(", "int vgactl_more(void);\nint vgactl_flush("),
            ("VGACTL_DOUBLE_KEEP = 2,", "VGACTL_DOUBLE_KEEP = 2, VGACTL_TRIPLE = 3,"),
            ("uint32_t background;", "uint32_t background, more;"),
        ]:
            with self.subTest(new):
                self.assertEqual(self.library_breaks(old, new), "")

    def test_a_library_whose_types_cannot_be_seen_fails(self):
        self.assertIn("no debugging information",
                      self.library_breaks("int64_t vgactl_get(", "int vgactl_get(", debug="-g0"))
