# SPDX-License-Identifier: MIT
"""What a map of maps.py must look like, by the rules of Tiled's manual."""

import math
from dataclasses import dataclass
from typing import Iterator

from maps import FLIP_DIAGONAL, FLIP_X, FLIP_Y, Images, Json

Rows = list[list[int]]
Tint = tuple[float, ...]  # blue, green, red, alpha and the opacity, from 0 to 1


def _flipped(rows: Rows, flips: int) -> Rows:
    if flips & FLIP_DIAGONAL:
        rows = [list(column) for column in zip(*rows)]
    if flips & FLIP_X:
        rows = [row[::-1] for row in rows]
    return rows[::-1] if flips & FLIP_Y else rows


def _resized(rows: Rows, width: int, height: int) -> Rows:
    return [[rows[int((y + 0.5) * len(rows) / height)][int((x + 0.5) * len(rows[0]) / width)]
             for x in range(width)] for y in range(height)]


def _colour(text: str) -> int:
    return int(text[1:].rjust(8, "f"), 16)


@dataclass
class Painter:
    map: Json
    images: Images
    time: int = 0

    def cut(self, owner: Json, x: int = 0, y: int = 0, size: tuple[int, int] = (0, 0)) -> Rows:
        pitch, pixels = self.images[owner["image"]]
        key = _colour(owner.get("transparentcolor", "#00000000"))
        return [[0 if pixel == key else pixel
                 for pixel in pixels[row * pitch + x:row * pitch + x + (size[0] or pitch)]]
                for row in range(y, y + (size[1] or len(pixels) // pitch))]

    def frame(self, tile: Json, own: int) -> int:
        frames = tile.get("animation", [{"tileid": own, "duration": 1}])
        shown = [int(one["tileid"]) for one in frames for _ in range(one["duration"])]
        return shown[self.time % len(shown)]

    def tile(self, cell: int) -> tuple[Json, Rows]:
        """Its tileset, and its picture before any flip."""
        number = cell & 0x0fffffff
        tileset = [one for one in self.map["tilesets"] if one["firstgid"] <= number][-1]
        number -= tileset["firstgid"]
        tile: Json = next((one for one in tileset.get("tiles", []) if one["id"] == number), {})
        if "image" in tile:
            return tileset, self.cut(tile, tile.get("x", 0), tile.get("y", 0),
                                     (tile.get("width", 0), tile.get("height", 0)))
        row, column = divmod(self.frame(tile, number), tileset["columns"])
        width, height = tileset["tilewidth"], tileset["tileheight"]
        margin, spacing = tileset.get("margin", 0), tileset.get("spacing", 0)
        return tileset, self.cut(tileset, margin + column * (width + spacing),
                                 margin + row * (height + spacing), (width, height))

    def cells(self, layer: Json, view: range) -> Iterator[tuple[int, int, Rows]]:
        order = self.map.get("renderorder", "right-down")
        width, height = self.map["tilewidth"], self.map["tileheight"]
        cells = [(chunk.get("x", 0) + at % chunk["width"], chunk.get("y", 0) + at // chunk["width"],
                  cell) for chunk in layer.get("chunks", [layer])
                 for at, cell in enumerate(chunk["data"]) if cell]
        cells.sort(key=lambda one: (-one[1] if "up" in order else one[1],
                                    -one[0] if "left" in order else one[0]))
        pictures = {cell: self.tile(cell) for cell in {one[2] for one in cells}}
        for column, row, cell in cells:
            if view.start - 64 < column * width < view.stop + 64:
                tileset, rows = pictures[cell]
                if tileset.get("tilerendersize") == "grid":
                    rows = _resized(rows, width, height)
                rows, offset = _flipped(rows, cell), tileset.get("tileoffset", {"x": 0, "y": 0})
                yield (column * width + offset["x"], (row + 1) * height - len(rows) + offset["y"],
                       rows)

    def stamp(self, item: Json) -> tuple[int, int, Rows]:
        tileset, rows = self.tile(item["gid"])
        rows = _flipped(_resized(rows, item["width"], item["height"]), item["gid"])
        offset = tileset.get("tileoffset", {"x": 0, "y": 0})
        centred = tileset.get("objectalignment") == "center"
        x = offset["x"] - (item["width"] / 2 if centred else 0)
        y = offset["y"] - item["height"] / (2 if centred else 1)
        for _ in range(item.get("rotation", 0) // 90 % 4):
            x, y, rows = -y - len(rows), x, [list(column) for column in zip(*rows[::-1])]
        return math.floor(item["x"] + x + 0.5), math.floor(item["y"] + y + 0.5), rows

    def pieces(self, layer: Json, across: range, down: range) -> Iterator[tuple[int, int, Rows]]:
        if layer["type"] == "tilelayer":
            yield from self.cells(layer, across)
        elif layer["type"] == "objectgroup":
            for item in sorted(layer["objects"], key=lambda item: int(item["y"])):
                if item.get("visible", True) and "gid" in item:
                    yield self.stamp(item)
        else:
            rows = self.cut(layer)
            lefts = range(across.start - across.start % len(rows[0]), across.stop, len(rows[0]))
            tops = range(down.start - down.start % len(rows), down.stop, len(rows))
            yield from ((x, y, rows) for x in (lefts if layer.get("repeatx") else [0])
                        for y in (tops if layer.get("repeaty") else [0]))

    def leaves(self, group: Json, place: tuple[float, ...],
               tint: Tint) -> Iterator[tuple[Json, tuple[float, ...], Tint]]:
        """Each visible layer, with its offset and parallax in x and y, and its tint."""
        for layer in group["layers"]:
            colour = _colour(layer.get("tintcolor", "#ffffff"))
            own = [(colour >> shift & 255) / 255 for shift in (0, 8, 16, 24)]
            own.append(layer.get("opacity", 1))
            inner = ((place[0] + layer.get("offsetx", 0), place[1] + layer.get("offsety", 0),
                      place[2] * layer.get("parallaxx", 1), place[3] * layer.get("parallaxy", 1)),
                     tuple(a * b for a, b in zip(tint, own)))
            if layer.get("visible", True):
                yield from self.leaves(layer, *inner) if "layers" in layer else [(layer, *inner)]

    def view(self, x: int, y: int, width: int, height: int,
             under: list[int] | None = None) -> list[int]:
        """0xffrrggbb pixels, over the map's background or these."""
        pixels = list(under or [_colour(self.map["backgroundcolor"])] * (width * height))
        for layer, place, tint in self.leaves(self.map, (0, 0, 1, 1), (1,) * 5):
            from_x = x + width / 2 - self.map.get("parallaxoriginx", 0)
            from_y = y + height / 2 - self.map.get("parallaxoriginy", 0)
            left = math.floor(x - place[0] - (1 - place[2]) * from_x)
            top = math.floor(y - place[1] - (1 - place[3]) * from_y)
            for at_x, at_y, rows in self.pieces(layer, range(left, left + width),
                                                range(top, top + height)):
                _paint(pixels, width, at_x - left, at_y - top, rows, tint)
        return pixels


def _over(front: int, back: int, tint: Tint) -> int:
    """Tiled lays a colour over white before it tints it."""
    kept = (front >> 24) / 255 if tint[:4] != (1, 1, 1, 1) else 1
    alpha = (front >> 24) / 255 * tint[3] * tint[4]
    return 0xff000000 | sum(
        round(((front >> 8 * at & 255) * kept + 255 * (1 - kept)) * tint[at] * alpha
              + (back >> 8 * at & 255) * (1 - alpha))
        << 8 * at for at in range(3))


def _paint(pixels: list[int], width: int, x: int, y: int, rows: Rows, tint: Tint) -> None:
    opaque = 0xff000000 if tint == (1,) * 5 else 1 << 32
    for row in range(max(-y, 0), min(len(rows), len(pixels) // width - y)):
        for column in range(max(-x, 0), min(len(rows[0]), width - x)):
            pixel, at = rows[row][column], (y + row) * width + x + column
            if pixel >> 24:
                pixels[at] = pixel if pixel >= opaque else _over(pixel, pixels[at], tint)
