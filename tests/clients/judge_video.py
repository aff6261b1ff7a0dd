# SPDX-License-Identifier: MIT
"""Video players."""

from manual import ManualTestCase
from testkit import run_on_board

# The colour bars of GStreamer's videotestsrc. Its bottom right corner is grey noise.
BARS = [0xffffff, 0xffff00, 0x00ffff, 0x00ff00, 0xff00ff, 0xff0000, 0x0000ff]
NOISE = [(x, y) for y in range(400, 480, 2) for x in range(700, 800, 2)]
ROUNDING = 2  # of 255, on the way to YUV and back
SHARED_CHROMA = 4  # screen pixels, at the edge of a bar


def is_near(color, wanted, tolerance=ROUNDING):
    return all(abs((color >> shift & 255) - (wanted >> shift & 255)) <= tolerance
               for shift in (0, 8, 16))


def bars_fill_the_screen(picture):
    return (picture.width, picture.height) == (800, 480) and all(
        is_near(picture[x, y], color)
        for bar, color in enumerate(BARS) for y in (0, 150, 318)
        for x in range(bar * 800 // 7 + SHARED_CHROMA, (bar + 1) * 800 // 7 - SHARED_CHROMA))


class GStreamer(ManualTestCase):
    def test_kmssink_plays_yuy2_scaled_to_the_screen(self):
        self.start("GStreamer")
        first = self.see("colour bars", bars_fill_the_screen)
        self.assertGreater(len({first[at] for at in NOISE}), 100)
        for x, y in NOISE:
            self.assertEqual({first[x + 1, y], first[x, y + 1], first[x + 1, y + 1]}, {first[x, y]})
        self.see("a later frame",
                 lambda seen: bars_fill_the_screen(seen) and seen.difference(first))
        self.finish(b"\n")


# A video of two scenes, each of four flat quarters, which have the screen's shape.
SCENES = [(0xc02020, 0x20c020, 0x2020c0, 0xe0e0e0), (0x202020, 0xc0c020, 0x20c0c0, 0xc020c0)]
WIDTH, HEIGHT, RATE, SCENE_FRAMES = 160, 96, 5, 10
CODING = 6  # of 255, through H.264 and a quick conversion from YUV


def shows(scene):
    return lambda picture: (picture.width, picture.height) == (800, 480) and all(
        is_near(picture[quarter % 2 * 400 + x, quarter // 2 * 240 + y], color, CODING)
        for quarter, color in enumerate(scene)
        for x in range(30, 380, 20) for y in range(30, 220, 20))


class Players(ManualTestCase):
    """Both need libblas.so.3, which only Debian's alternatives provide."""

    def play(self, heading):
        (self.directory / "video.rgb").write_bytes(b"".join(
            b"".join(scene[y * 2 // HEIGHT * 2 + x * 2 // WIDTH].to_bytes(3, "big")
                     for y in range(HEIGHT) for x in range(WIDTH)) * SCENE_FRAMES
            for scene in SCENES))
        run_on_board(f"ffmpeg -f rawvideo -pix_fmt rgb24 -s {WIDTH}x{HEIGHT} -r {RATE} -i video.rgb"
                     " -pix_fmt yuv420p -c:v libx264 -preset ultrafast video.mp4",
                     ["--with", "ffmpeg"], self.directory)
        self.start(heading)
        for number in 0, 1, 0:
            self.see(f"scene {number}", shows(SCENES[number]))
        self.finish(b"q\n")

    def test_mpv_plays_h264_through_kms(self):
        self.play("mpv")

    def test_ffmpeg_plays_h264_on_the_framebuffer(self):
        self.play("ffmpeg")
