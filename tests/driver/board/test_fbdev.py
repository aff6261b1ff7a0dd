# SPDX-License-Identifier: MIT
"""/dev/fb0's modes and frames, from C programs and from fbset."""

from programs import Counted, program
from testkit import Picture
from timings import DEFAULT, VGA, timing


@program("fb-mode-tests")
@program("fb-frame-tests")
class Ioctls(Counted):
    pass


class Commands(Counted):
    def setUp(self):
        super().setUp()
        self.board.run("rmmod fpga_vga; insmod /lib/modules/fpga_vga.ko")

    def geometry(self):
        return self.board.run("fbset | grep geometry").stdout.split(maxsplit=1)[1].strip()

    def test_fbset_changes_the_size_and_the_console_follows(self):
        self.board.run("fbset -xres 640 -yres 480")
        self.assertEqual(timing(self.board), VGA)
        self.assertEqual(self.geometry(), "640 480 640 960 32")
        self.assertEqual(self.board.run("stty -F /dev/tty1 size").stdout, "30 80\n")

    def test_fbset_sets_a_timing(self):
        self.board.run("fbset -g 720 400 720 800 16 -t 35308 54 18 35 12 108 2 -vsync high")
        self.assertEqual(timing(self.board), "28.32 720 738 846 900 400 412 414 449 -+")
        self.assertEqual(self.geometry(), "720 400 720 800 16")

    def test_fbset_sets_a_mode_from_its_own_database(self):
        self.board.run("fbset 800x600-60")
        self.assertEqual(timing(self.board), "40.00 800 840 968 1056 600 601 605 628 ++")

    def test_fbset_changes_the_depth_alone(self):
        self.board.run("vgactl console off")
        for bits, pixel, colour in ((8, r"\2", 0xff0000), (16, r"\340\7", 0x00ff00),
                                    (32, r"\377\0\0\0", 0x0000ff)):
            self.board.run(f"fbset -depth {bits}; printf '{pixel}' > /dev/fb0")
            expected = Picture(800, 480)
            expected[0, 0] = colour
            self.assert_picture(self.board.shot(), expected)
            self.assertEqual(self.geometry(), f"800 480 800 960 {bits}")
        self.assertEqual(timing(self.board), DEFAULT)

    def test_a_mode_and_a_palette_last_through_console_switches_and_a_master(self):
        self.board.run("""
            chvt 2; chvt 1
            vgactl mode 640x480 --depth 8
            vgactl palette 40 0x123456
            chvt 2; chvt 3; chvt 1
            modetest -M fpga-vga -s VGA-1:800x600
            vgactl console off; vgactl clear 40""")
        self.assertEqual(timing(self.board), VGA)
        self.assert_picture(self.board.shot(), Picture(640, 480, 0x123456))
