#!/bin/sh
# SPDX-License-Identifier: MIT
# What `make demo` runs in the guest, among the files that art.py draws.
set -e

say() {
	printf '\n# %s\n' "$*"
}

run() {
	echo "\$ $*"
	eval "$*"
}

say "Load the driver"
run uname -srm
run modprobe fpga_vga
run vgactl info
run vgactl console off

say "A picture is just bytes written to the framebuffer"
run "cat sunset.raw > /dev/fb0"

say "The core draws lines, and clips those that leave the screen"
for step in -7 -6 -5 -4 -3 -2 -1 0 1 2 3 4 5 6 7; do
	run vgactl line $((400 + step * 54)) 320 $((400 + step * 230)) 479 0xff40c8
done
for y in 326 335 348 367 394 432; do
	run vgactl line 0 $y 799 $y 0xff40c8
done
run vgactl rect 0 319 800 2 0x70f0ff --fill

say "Sprites are laid over the picture as it is sent, and stay when vgactl has gone"
run vgactl sprite load 0 planet.png --at 650,84
run vgactl sprite load 1 title.png --at 212,44 --scale 8
run vgactl sprite load 2 palm.png --at -10,210
run vgactl sprite load 3 palm.png --at 658,210 --flip x
run vgactl sprite load 4 ship.png --at 250,284 --scale 2
run vgactl sprite load 5 ship.png --at 496,272 --scale 2
run vgactl sprite load 6 ship.png --at 0,0 --scale 5

say "Moving one draws nothing"
run vgactl sprite move 6 328 372
run vgactl sprite list
