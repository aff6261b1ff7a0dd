# SPDX-License-Identifier: MIT
"""The monitor, fed with pin samples that are made here from a modeline."""

import itertools
import json
import random
import subprocess
import tempfile
import unittest
from array import array
from pathlib import Path

from testkit import BUILD, Picture

DE, HSYNC, VSYNC = 1 << 24, 1 << 25, 1 << 26
MODE = dict(hactive=20, hsync_start=23, hsync_end=27, htotal=32, hsync_positive=False,
            vactive=10, vsync_start=12, vsync_end=14, vtotal=17, vsync_positive=False)
LINE = MODE["htotal"]


def colour(x, y, shade):
    return x << 16 | y << 8 | shade


def frame(shade=1, vesa=False, **changes):
    """From the first pixel on. As VESA has it, vertical sync moves with horizontal sync."""
    m = MODE | changes
    early = m["htotal"] - m["hsync_start"] if vesa else 0
    samples = []
    for y, x in itertools.product(range(m["vtotal"]), range(m["htotal"])):
        line = (len(samples) + early) // m["htotal"]
        samples.append(
            (DE | colour(x, y, shade) if x < m["hactive"] and y < m["vactive"] else 0)
            | HSYNC * ((m["hsync_start"] <= x < m["hsync_end"]) == m["hsync_positive"])
            | VSYNC * ((m["vsync_start"] <= line < m["vsync_end"]) == m["vsync_positive"]))
    return samples


def watch(samples, batch=1000):
    with tempfile.TemporaryDirectory() as work:
        png = Path(work, "frame.png")
        output = subprocess.run([BUILD / "tests/feed_monitor", str(batch), png], check=True,
                                input=array("I", samples).tobytes(), stdout=subprocess.PIPE).stdout
        return json.loads(output), Picture.load(png) if png.exists() else None


class Monitor(unittest.TestCase):
    def assert_measures(self, vesa=False, **changes):
        with self.subTest(vesa=vesa, **changes):
            status, _ = watch(frame(vesa=vesa, **changes) * 3)
            self.assertEqual((status["frames"], status["broken_frames"]), (2, 0))
            self.assertEqual({key: status["timing"][key] for key in MODE}, MODE | changes)

    def test_measures_every_polarity_and_both_places_for_vertical_sync(self):
        for h, v, vesa in itertools.product((False, True), repeat=3):
            self.assert_measures(vesa, hsync_positive=h, vsync_positive=v)

    def test_measures_modes_without_porches(self):
        for vesa in (False, True):
            self.assert_measures(vesa, hsync_start=20, hsync_end=32)
            self.assert_measures(vesa, vsync_start=10, vsync_end=17)
            self.assert_measures(vesa, hactive=1, vactive=1)

    def test_refresh_rate_follows_from_clock_and_totals(self):
        status, _ = watch(frame() * 2)
        self.assertAlmostEqual(status["timing"]["refresh_hz"], 1e6 / (32 * 17), delta=0.001)

    def test_keeps_the_last_whole_frame_however_it_is_batched(self):
        samples = frame(1) + frame(2) + frame(3) + frame(4)[:5 * LINE]
        expected = [colour(x, y, 3) for y in range(10) for x in range(20)]
        for batch in (1, 7, 65536):
            status, picture = watch(samples, batch)
            self.assertTrue(status["signal"])
            self.assertEqual((picture.width, list(picture.pixels)), (20, expected))

    def test_has_no_picture_after_joining_in_mid_frame(self):
        status, picture = watch(frame()[3 * LINE:])
        self.assertEqual((status["signal"], status["timing"], picture), (False, None, None))

    def test_counts_colour_in_blanking(self):
        samples = frame() * 2
        samples[21] |= 1
        samples[15 * LINE] |= 0x800000
        self.assertEqual(watch(samples)[0]["blanking_errors"], 2)

    def test_one_wrong_sample_breaks_a_frame_and_the_old_picture_stays(self):
        faults = {
            "short line": (4 * LINE + 19, DE), "long line": (4 * LINE + 20, DE),
            "hole": (4 * LINE + 5, DE), "early hsync": (4 * LINE + 22, HSYNC),
            "long hsync": (4 * LINE + 27, HSYNC), "hsync in blanking": (10 * LINE + 3, HSYNC),
            "early vsync": (12 * LINE - 1, VSYNC),
        }
        for name, (at, pin) in faults.items():
            with self.subTest(name):
                damaged = frame(3)
                damaged[at] ^= pin
                status, picture = watch(frame(1) + frame(2) + damaged)
                self.assertEqual((status["frames"], status["broken_frames"]), (1, 1))
                self.assertFalse(status["signal"])
                self.assertEqual(picture[0, 0], 2)

    def test_a_lost_clock_breaks_one_frame_only(self):
        status, picture = watch(frame(1) + frame(2)[:-1] + frame(3) + frame(4))
        self.assertEqual((status["frames"], status["broken_frames"], picture[0, 0]), (2, 1, 4))

    def test_follows_a_change_of_mode_and_polarity(self):
        new = dict(hactive=12, htotal=40, hsync_positive=True, vsync_positive=True)
        status, picture = watch(frame() * 2 + frame(**new) * 2)
        self.assertEqual({key: status["timing"][key] for key in MODE}, MODE | new)
        self.assertEqual(picture.width, 12)

    def test_loses_the_signal_when_the_syncs_stop(self):
        status, _ = watch(frame() * 2 + [HSYNC | VSYNC] * 17 * LINE)
        self.assertEqual((status["frames"], status["signal"]), (1, False))

    def test_locks_again_after_noise(self):
        chance = random.Random(1)
        status, picture = watch([chance.getrandbits(27) for _ in range(200_000)] + frame(9) * 2)
        self.assertGreater(status["broken_frames"], 0)
        self.assertEqual({key: status["timing"][key] for key in MODE}, MODE)
        self.assertEqual(picture[19, 9], colour(19, 9, 9))
