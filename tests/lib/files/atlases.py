# SPDX-License-Identifier: MIT
"""Packs pictures into atlases, as Aseprite and TexturePacker do."""

from pathlib import Path
from typing import Any, Mapping, Sequence

from testkit import write_png

Rows = list[list[int]]  # of 0xaarrggbb
Json = dict[str, Any]
LITTER = 0xffabcdef  # between the frames, where no sprite may show it


def figure(seed: int, size: tuple[int, int], box: tuple[int, int, int, int]) -> Rows:
    """A clear picture with a box of pixels that are all different."""
    left, top, width, height = box
    return [[0xff000001 | seed << 16 | y << 11 | x << 3
             if 0 <= x - left < width and 0 <= y - top < height else 0
             for x in range(size[0])] for y in range(size[1])]


def save(path: Path, rows: Rows) -> None:
    write_png(path, len(rows[0]), len(rows), [pixel for row in rows for pixel in row], alpha=True)


def pack(image: Path, pictures: Mapping[str, Rows], turned: Sequence[str] = (),
         padding: int = 0) -> Json:
    """Writes the trimmed pictures one below the other, and returns an atlas in the hash form."""
    rows: Rows = [[LITTER]]
    frames = {}
    for name, picture in pictures.items():
        xs = [x for row in picture for x, pixel in enumerate(row) if pixel] or [0]
        ys = [y for y, row in enumerate(picture) if any(row)] or [0]
        kept = [row[min(xs):max(xs) + 1] for row in picture[min(ys):max(ys) + 1]]
        width, height = len(kept[0]), len(kept)
        frames[name] = {
            "frame": {"x": 1, "y": len(rows), "w": width + 2 * padding, "h": height + 2 * padding},
            "rotated": name in turned, "trimmed": kept != picture,
            "spriteSourceSize": {"x": min(xs), "y": min(ys), "w": width, "h": height},
            "sourceSize": {"w": len(picture[0]), "h": len(picture)}}
        if name in turned:  # clockwise, so the left column becomes the top row, from its bottom
            kept = [list(column) for column in zip(*kept[::-1])]
        rows += [[LITTER]] * padding + [[LITTER] * (1 + padding) + row for row in kept]
        rows += [[LITTER]] * (1 + padding)
    width = max(map(len, rows)) + padding
    save(image, [row + [LITTER] * (width - len(row)) for row in rows])
    return {"frames": frames, "meta": {"image": image.name, "size": {"w": width, "h": len(rows)}}}


def as_array(atlas: Json) -> Json:
    return atlas | {"frames": [{"filename": name} | frame
                               for name, frame in atlas["frames"].items()]}


def with_tags(atlas: Json, *tags: Json) -> Json:
    """Frame N lasts 10 * (N + 1) milliseconds."""
    frames = {name: frame | {"duration": 10 * number}
              for number, (name, frame) in enumerate(atlas["frames"].items(), 1)}
    return {"frames": frames, "meta": atlas["meta"] | {"frameTags": tags}}


def tag(name: str, first: int, last: int, direction: str = "forward", repeat: int = 0) -> Json:
    """Aseprite writes the count as a string, and only if there is one."""
    return ({"name": name, "from": first, "to": last, "direction": direction}
            | ({"repeat": str(repeat)} if repeat else {}))
