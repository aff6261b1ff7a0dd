# SPDX-License-Identifier: MIT
"""A person at `sim/board --view`: a small client of the RFB protocol (RFC 6143)."""

import socket
import struct
from array import array
from typing import Any

from .picture import Picture

RAW, DESKTOP_SIZE = 0, -223
KEYSYMS = {"\n": 0xff0d, "BackSpace": 0xff08, "Escape": 0xff1b, "Control_L": 0xffe3,
           "Alt_L": 0xffe9, "Shift_L": 0xffe1}


class Viewer:
    def __init__(self, connection: socket.socket) -> None:
        self._send, self._stream = connection.sendall, connection.makefile("rb")
        self._send(self._stream.read(12))  # the server's own version
        self._stream.read(self._stream.read(1)[0])
        self._send(b"\x01")  # no authentication
        assert self._receive(">I") == (0,)
        self._send(b"\x01")
        width, height, name_size = self._receive(">HH16xI")
        self._stream.read(name_size)
        self._picture = Picture(width, height)
        self._send(struct.pack(">B3xBBBBHHHBBB3x", 0, 32, 24, 0, 1, 255, 255, 255, 16, 8, 0))
        self._send(struct.pack(">BxHii", 2, 2, RAW, DESKTOP_SIZE))

    def _receive(self, layout: str) -> tuple[Any, ...]:
        return struct.unpack(layout, self._stream.read(struct.calcsize(layout)))

    def _receive_pixels(self, x: int, y: int, width: int, height: int) -> None:
        for row in range(y, y + height):
            data = bytearray(self._stream.read(width * 4))
            data[3::4] = bytes(width)
            at = row * self._picture.width + x
            self._picture.pixels[at:at + width] = array("I", data)

    def look(self) -> Picture:
        """Asks for the whole screen. Just after a change of size, the picture is black."""
        width, height = self._picture.width, self._picture.height
        self._picture = Picture(width, height)
        self._send(struct.pack(">BBHHHH", 3, 0, 0, 0, width, height))
        for _ in range(self._receive(">xxH")[0]):
            x, y, width, height, encoding = self._receive(">HHHHi")
            if encoding == DESKTOP_SIZE:
                self._picture = Picture(width, height)
            else:
                self._receive_pixels(x, y, width, height)
        return self._picture

    def chord(self, *keys: str) -> None:
        """Presses these together. Each is in KEYSYMS, or a character that needs no shift."""
        for down in (True, False):
            for key in keys:
                self._send(struct.pack(">BBxxI", 4, down, KEYSYMS.get(key) or ord(key)))

    def type(self, text: str) -> None:
        for key in text:
            self.chord(key)

    def point(self, x: int, y: int, pressed: bool = False) -> None:
        self._send(struct.pack(">BBHH", 5, pressed, x, y))

    def click(self, x: int, y: int) -> None:
        for pressed in (False, True, False):
            self.point(x, y, pressed)
