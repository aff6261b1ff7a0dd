# SPDX-License-Identifier: MIT
"""Debian's display servers and toolkits, worked by keyboard and pointer."""

from manual import ManualTestCase

NAVY, BLUE, WHITE = 0x000080, 0x0000ff, 0xffffff


def area(picture, left, top, width, height):
    return [picture[x, y] for y in range(top, top + height) for x in range(left, left + width)]


def is_full(picture):
    return (picture.width, picture.height) == (800, 480)


def dark_pixels(picture):
    """Roughly how many there are below Weston's panel."""
    return sum(not pixel & 0xc0c0c0 for pixel in picture.pixels[32 * 800::16]) * 16


class Desktops(ManualTestCase):
    def weston_has_pointer(self, seen):
        """Until the desktop has faded in, it takes no input and draws no pointer."""
        for x in (301, 300):
            self.viewer.point(x, 200)
        return WHITE in area(seen, 295, 195, 20, 20)

    def test_weston_opens_a_terminal_on_a_click_and_closes_it_on_exit(self):
        self.start("Weston")
        self.see("the desktop", lambda seen: is_full(seen) and dark_pixels(seen) < 1000)
        self.assertIn("DRM: supports atomic modesetting", self.output)
        self.see("the pointer", self.weston_has_pointer)
        self.viewer.click(20, 16)
        self.see("a terminal", lambda seen: 50000 < dark_pixels(seen) < 330000)
        self.viewer.type("exit\n")
        self.see("the desktop again", lambda seen: dark_pixels(seen) < 1000)
        self.viewer.chord("Control_L", "Alt_L", "BackSpace")
        self.finish()

    def check_xorg(self, index, driver):
        def has_terminal(seen):
            return is_full(seen) and set(area(seen, 10, 100, 180, 200)) == {NAVY}

        self.start("Xorg", index)
        self.see("xterm", has_terminal)
        self.assertIn(f"{driver}(0): ", self.output)
        self.viewer.point(300, 150)
        self.see("the pointer", lambda seen: set(area(seen, 296, 146, 8, 8)) != {NAVY})
        self.viewer.type("exit\n")
        self.finish()

    def test_xorg_with_modesetting(self):
        self.check_xorg(0, "modeset")

    def test_xorg_with_fbdev(self):
        self.check_xorg(1, "FBDEV")

    def test_qt_scribbles_where_the_pointer_drags(self):
        self.start("Qt")
        self.see("a white sheet", lambda seen: is_full(seen) and seen[200, 200] == WHITE)
        for x, pressed in ((100, False), (100, True), (300, True), (300, False)):
            self.viewer.point(x, 200, pressed)
        self.see("a blue line", lambda seen: area(seen, 110, 198, 180, 5).count(BLUE) == 180)

    def test_sdl2_animates_through_mesa_until_escape(self):
        def has_scene(seen):
            return is_full(seen) and seen.pixels.count(0xa0a0a0) > 300000 and seen[400, 0] == 0xff00

        self.start("SDL2")
        first = self.see("sprites on grey", has_scene)
        self.see("them elsewhere", lambda seen: has_scene(seen) and seen.difference(first))
        self.assertRegex(self.output, r"Current renderer:\s.*Renderer opengl")
        self.viewer.chord("Escape")
        self.finish()
