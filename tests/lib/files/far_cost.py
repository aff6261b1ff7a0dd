# SPDX-License-Identifier: MIT
"""Holds the cost of maps with much off the screen against a plain map's, for `make bench`."""

import random
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple, Sequence

import maps
from file_rig import results
from testkit import run_on_board, write_png

SIZE, TILE, LARGE = 300, 16, 512
LARGE_ID = 3
MOST_TIMES = 2
PASSED = "a large tile now gone"
WORK = {"on": "One changed cell on the screen", "off": "One changed cell off the screen",
        "scroll": "Scrolling by a tile each way", "load": "Loading"}


class Row(NamedTuple):
    name: str
    measured: int
    most: int


def _map(large: Sequence[int] = (), objects: Sequence[tuple[int, int]] = (), order: str = "topdown",
         tilesets: int = 2) -> str:
    """Neighbouring cells differ. `large` lists the cells that have the large tile."""
    firsts = [1, *range(LARGE_ID + 1, 2 * tilesets - 1, 2)]
    cells = [1 + at % 2 for at in range(SIZE * SIZE)]
    for at in large:
        cells[at] = LARGE_ID
    sets = [{"firstgid": first, "image": "small.png", "tilewidth": TILE, "tileheight": TILE}
            for first in firsts]
    sets.append({"firstgid": LARGE_ID, "tiles": [{"id": 0, "image": "large.png"}]})
    layer = {"type": "tilelayer", "width": SIZE, "height": SIZE, "data": cells}
    group = {"type": "objectgroup", "draworder": order,
             "objects": [{"gid": 1, "x": x, "y": y} for x, y in objects]}
    return maps.to_xml(maps.plain([layer, group], width=SIZE, height=SIZE, tilewidth=TILE,
                                  tileheight=TILE, tilesets=sets))


def _cases() -> dict[str, tuple[str, Sequence[str]]]:
    """By name: each map, and the kinds of work that are held against the plain map's."""
    chance, drawing = random.Random(1), ("on", "off", "scroll")
    anywhere = ((chance.randrange(SIZE * TILE), chance.randrange(SIZE * TILE))
                for _ in range(11_000))
    # The view never leaves the top left 1000x700 pixels.
    around = [(x, y) for x, y in anywhere if x > 1000 or y > 700][:10_000]
    return {"plain": (_map(), ()),
            "a large tile far away": (_map(large=[SIZE * SIZE - 1]), drawing),
            "a large tile in view": (_map(large=[35 * SIZE + 10]), ("on", "off")),
            PASSED: (_map(), drawing),
            "10,000 objects": (_map(objects=around), drawing),
            "10,000 objects, unsorted": (_map(objects=around, order="index"), drawing),
            "1,000 tilesets": (_map(tilesets=1000), ("load", *drawing))}


def measure() -> list[Row]:
    cases = _cases()
    with tempfile.TemporaryDirectory() as name:
        share = Path(name)
        write_png(share / "small.png", 2 * TILE, TILE, ([0xff] * TILE + [0xff00] * TILE) * TILE)
        write_png(share / "large.png", LARGE, LARGE, [0x00ff00] * LARGE * LARGE)
        for number, (text, _) in enumerate(cases.values()):
            (share / f"{number}.tmx").write_text(text)
        script = "cp * /tmp\n" + "".join(
            f"far-bench /tmp/{number}.tmx {LARGE_ID if case == PASSED else ''}\n"
            for number, case in enumerate(cases))
        figures = results(run_on_board(script, ["--icount"], share).stdout)

    plain, rows = figures[0], []
    for work, title in WORK.items():
        # What is off the screen must also cost less than what is on it.
        rows.append(Row(f"{title}: plain", plain[work], plain["on" if work == "off" else work]))
        rows += [Row(f"{title}: {name}", one[work], MOST_TIMES * plain[work])
                 for (name, (_, held)), one in zip(cases.items(), figures, strict=True)
                 if work in held]
    return [*rows, Row("Allocations", sum(one["allocations"] for one in figures), 0)]


def main() -> int:
    rows = measure()
    print(f"{'Instructions in a map of 300x300 cells, emulated':<60}{'measured':>12}"
          f"{'at most':>12}")
    for name, measured, most in rows:
        print(f"  {name:<58}{measured:>12,}{most:>12,}{'  MISSED' if measured > most else ''}")
    return int(any(row.measured > row.most for row in rows))


if __name__ == "__main__":
    sys.exit(main())
