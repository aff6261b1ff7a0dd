# SPDX-License-Identifier: MIT
"""The LVGL rows of `make bench-clients`."""

import subprocess
from pathlib import Path

from cost import DISPLAY_OFF, Reading, Row, readings
from testkit import BUILD, run_on_board
from testkit.paths import ROOT

FRAMES, RTL_FRAMES = 30, 3
GROUPS = ("widgets", "dashboard", "benchmark")
# lv_demo_benchmark() does not give out its scenes' names.
BENCHMARK = (
    "empty screen", "moving wallpaper", "single rectangle", "multiple rectangles",
    "multiple RGB images", "multiple ARGB images", "rotated ARGB images", "multiple labels",
    "screen sized text", "multiple arcs", "containers", "containers with overlay",
    "containers with opa", "containers with opa_layer", "containers with scrolling", "widgets demo")
# Each scene's title, and how many times as much the software renderer must cost.
SCENES = {
    **{f"widgets-{tab}": (f"LVGL widgets, {tab} tab", 2)
       for tab in ("profile", "analytics", "shop")},
    "dashboard": ("LVGL dashboard", 3),
    **{f"benchmark-{number:02}": (f"LVGL {name}", 1) for number, name in enumerate(BENCHMARK, 1)},
}


def measure(options: list[str], arguments: str) -> dict[str, Reading]:
    script = f"{DISPLAY_OFF}\ncp lvgl-scenes /tmp\n" + "".join(
        f"/tmp/lvgl-scenes {arguments} {group}\n" for group in GROUPS)
    found = readings(run_on_board(script, options, share=BUILD / "lvgl/bin").stdout)
    if found.keys() != SCENES.keys():
        raise SystemExit(f"this LVGL has other scenes than those known: {', '.join(found)}")
    return found


def rows(lvgl: Path) -> list[Row]:
    subprocess.run(["make", "-s", "-C", ROOT, "lvgl-programs", f"LVGL={lvgl.resolve()}",
                    f"BUILD={BUILD.relative_to(ROOT) if BUILD.is_relative_to(ROOT) else BUILD}"],
                   check=True)
    model = ["--icount", "--core", "model"]
    ours, software = measure(model, f"-n {FRAMES}"), measure(model, f"-s -n {FRAMES}")
    rtl = measure(["--core", "rtl", "--timeout", "3600"], f"-n {RTL_FRAMES}")
    return [Row(title, ours[scene], software[scene], software[scene].instructions // share,
                rtl[scene]) for scene, (title, share) in SCENES.items()]
