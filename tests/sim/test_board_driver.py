# SPDX-License-Identifier: MIT
"""The parts of the board that only a driver can reach."""

from testkit import BoardTestCase

PIXEL_HZ = {"640x480": 25_175_000, "800x480": 30_000_000, "800x600": 40_000_000,
            "1024x768": 65_000_000, "1280x720": 74_250_000, "1280x1024": 108_000_000,
            "1920x1080": 148_500_000}


class WithDriver(BoardTestCase):
    def test_the_mainline_clock_driver_sets_each_modes_clock(self):
        for size, hz in PIXEL_HZ.items():
            with self.subTest(size):
                self.board.run(f"rmmod fpga_vga; modprobe fpga_vga mode={size}@60")
                measured = self.board.monitor()["timing"]["pixel_hz"]
                self.assertAlmostEqual(measured / hz, 1, delta=0.00004)
                believed = self.board.run("cat /sys/kernel/debug/clk/pixel/clk_rate").stdout
                self.assertEqual(int(believed), measured)

    def test_group_video_gets_the_devices_of_a_module_loaded_later(self):
        self.board.run("""
            rmmod fpga_vga
            insmod /lib/modules/fpga_vga.ko
            for try in $(seq 300); do
                [ "$(stat -c %G%a /dev/fb0 /dev/dri/card0 | uniq)" != video660 ] || exit 0
                sleep 0.1
            done
            exit 1""")
        self.board.run(": </dev/fb0 >/dev/dri/card0", user=True)
