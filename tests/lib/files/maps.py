# SPDX-License-Identifier: MIT
"""Maps, held as in Tiled's JSON: a world with something of everything, and a writer of TMX."""

import base64
import gzip
import random
import struct
import subprocess
import zlib
from pathlib import Path
from typing import Any, Sequence
from xml.sax.saxutils import escape, quoteattr

from testkit import write_png

Json = dict[str, Any]
Images = dict[str, tuple[int, list[int]]]  # by name: the width, and 0xaarrggbb pixels

FLIP_X, FLIP_Y, FLIP_DIAGONAL = 1 << 31, 1 << 30, 1 << 29
KEY = 0xff00ff00
ANIMATED = 4  # shows tiles 4, 6 and 1, for 100, 50 and 150 ms


def _noise(seed: int, width: int, height: int, alphas: Sequence[int]) -> tuple[int, list[int]]:
    """Its colours are exact in RGB565."""
    chance, levels = random.Random(seed), (0x00, 0x08, 0x10, 0x18)
    return width, [chance.choice(alphas) << 24 | chance.choice((0, 0xff)) << 16
                   | chance.choice(levels) << 8 | chance.choice((*levels, 0xe7))
                   for _ in range(width * height)]


def images(translucent: bool = False) -> Images:
    alphas = (0, 0, 255, 255, *((40, 128, 200) if translucent else ()))
    width, keyed = _noise(2, 36, 20, (255,))
    return {"small.png": _noise(1, 43, 33, alphas),
            "tall.png": (width, [KEY if at % 3 else pixel for at, pixel in enumerate(keyed)]),
            "tree.png": _noise(3, 19, 27, alphas), "sky.png": _noise(4, 23, 17, alphas)}


def write_images(directory: Path, pictures: Images) -> None:
    for name, (width, pixels) in pictures.items():
        write_png(directory / name, width, len(pixels) // width, pixels, alpha=True)


def tilesets() -> list[Json]:
    frames = [{"tileid": 3, "duration": 100}, {"tileid": 5, "duration": 50},
              {"tileid": 0, "duration": 150}]
    return [
        {"firstgid": 1, "name": "small", "image": "small.png", "tilewidth": 8, "tileheight": 8,
         "margin": 3, "spacing": 2, "columns": 4, "tilecount": 12,
         "tiles": [{"id": 3, "animation": frames}]},
        {"firstgid": 13, "name": "tall", "image": "tall.png", "tilewidth": 12, "tileheight": 20,
         "transparentcolor": "#00ff00", "tileoffset": {"x": -3, "y": 5}, "columns": 3,
         "tilecount": 3},
        {"firstgid": 16, "name": "things", "tilewidth": 19, "tileheight": 27, "columns": 0,
         "objectalignment": "center", "tiles": [{"id": 4, "image": "tree.png"}]}]


def tile_layer(name: str, ids: Sequence[int], width: int = 20, height: int = 14,
               **more: Any) -> Json:
    """Cells are chosen at random from these IDs, and flipped at random."""
    chance = random.Random(name)
    cells = [tile and tile | chance.randrange(8) << 29
             for tile in chance.choices(ids, k=width * height)]
    return {"type": "tilelayer", "name": name, "width": width, "height": height, "data": cells,
            **more}


def plain(layers: Sequence[Json], **more: Any) -> Json:
    return {"type": "map", "orientation": "orthogonal", "width": 20, "height": 14, "tilewidth": 8,
            "tileheight": 8, "backgroundcolor": "#000818", "tilesets": tilesets(),
            "layers": list(layers), **more}


def world(width: int = 20, height: int = 14) -> Json:
    things = [{"id": 1, "gid": 20, "x": 40, "y": 50, "width": 19, "height": 27},
              {"id": 2, "gid": 20 | FLIP_X, "x": 46, "y": 44, "width": 38, "height": 54},
              {"id": 3, "gid": 4 | FLIP_Y, "x": 90, "y": 30, "width": 8, "height": 8,
               "rotation": 90},
              {"id": 4, "gid": 14, "x": 70, "y": 20, "width": 12, "height": 20, "rotation": -90},
              {"id": 5, "gid": 2, "x": 9, "y": 9, "width": 8, "height": 8, "visible": False}]
    return plain([
        {"type": "imagelayer", "name": "sky", "image": "sky.png", "repeatx": True, "offsety": 9},
        tile_layer("ground", range(13), width, height),
        {"type": "group", "name": "above", "offsetx": 3, "offsety": -2, "layers": [
            tile_layer("plants", [13, 14, 15, 20] + [0] * 30, width, height, offsetx=-10),
            tile_layer("hidden", [1], width, height, visible=False)]},
        {"type": "objectgroup", "name": "things", "objects": things}], width=width, height=height)


def pack(cells: Sequence[int], compression: str) -> str:
    data = struct.pack(f"<{len(cells)}I", *cells)
    if compression == "zstd":
        data = subprocess.run(["zstd"], input=data, stdout=subprocess.PIPE, check=True).stdout
    elif compression:
        data = gzip.compress(data) if compression == "gzip" else zlib.compress(data)
    return base64.b64encode(data).decode()


def encoded(layer: Json, compression: str) -> Json:
    result = layer | {"encoding": "base64", "compression": compression}
    if "chunks" in layer:
        return result | {"chunks": [chunk | {"data": pack(chunk["data"], compression)}
                                    for chunk in layer["chunks"]]}
    return result | {"data": pack(layer["data"], compression)}


def _element(tag: str, attributes: Json, inside: str = "") -> str:
    text = "".join(f" {name}={quoteattr(str(int(value) if isinstance(value, bool) else value))}"
                   for name, value in attributes.items())
    return f"<{tag}{text}>{inside}</{tag}>\n"


def _cells(data: str | Sequence[int], elements: bool) -> str:
    if isinstance(data, str):
        return f"\n   {data}\n  "
    if elements:
        return "".join(f'<tile gid="{cell}"/>\n' if cell else "<tile/>\n" for cell in data)
    return "\n" + ",".join(map(str, data)) + "\n"


def _data(layer: Json, elements: bool) -> str:
    coding = {name: layer.pop(name) for name in ("encoding", "compression") if name in layer}
    inside = _cells(layer.pop("data"), elements) if "data" in layer else "".join(
        _element("chunk", {name: chunk[name] for name in ("x", "y", "width", "height")},
                 _cells(chunk["data"], elements)) for chunk in layer.pop("chunks"))
    return _element("data", coding if coding or elements else {"encoding": "csv"}, inside)


def _property(name: str, kind: str, value: Any) -> str:
    if isinstance(value, dict):
        kinds = {int: "int", str: "string"}
        members = "".join(_property(key, kinds[type(one)], one) for key, one in value.items())
        return _element("property", {"name": name, "type": kind},
                        _element("properties", {}, members))
    text = str(value).lower() if isinstance(value, bool) else str(value)
    if "\n" in text:
        return _element("property", {"name": name}, escape(text))
    return _element("property", {"name": name, "type": kind, "value": text})


def _child(key: str, value: Any, elements: bool) -> str:
    if key == "layers":
        return "".join(to_xml(one, one["type"].replace("tilelayer", "layer"), elements)
                       for one in value)
    if key in ("tilesets", "tiles", "objects"):
        return "".join(to_xml(one, key[:-1]) for one in value)
    if key == "properties":
        return _element(key, {}, "".join(_property(one["name"], one["type"], one["value"])
                                         for one in value))
    if key == "animation":
        return _element(key, {}, "".join(_element("frame", one) for one in value))
    if key in ("polygon", "polyline"):
        return _element(key, {"points": " ".join(f"{one['x']},{one['y']}" for one in value)})
    if key == "text":
        return _element(key, {name: one for name, one in value.items() if name != "text"},
                        escape(value["text"]))
    return to_xml({} if value is True else value, key)


def to_xml(item: Json, tag: str = "map", elements: bool = False) -> str:
    """With `elements`, each cell is one, as in Tiled's oldest form."""
    rest, inside = dict(item), ""
    if tag not in ("object", "tile"):
        rest.pop("type", None)
    if tag == "layer":
        inside += _data(rest, elements)
    if "image" in rest:
        key = {"trans": rest.pop("transparentcolor")[1:]} if "transparentcolor" in rest else {}
        inside += _element("image", {"source": rest.pop("image"), **key})
    for name in list(rest):
        if isinstance(rest[name], (list, dict)) or name in ("ellipse", "point"):
            inside += _child(name, rest.pop(name), elements)
    return _element(tag, rest, inside)
