#!/bin/sh
# SPDX-License-Identifier: MIT
# Runs on the virtual board, and leaves the pictures of Documentation/demos.md where it runs.
set -e
demo-shot lines 110 demo-lines.png
demo-shot palette 1 demo-palette.png
demo-shot fizzbuzz 40 demo-fizzbuzz.png
demo-shot platformer 97 demo-platformer.png
demo-shot swarm 30 demo-swarm.png
demo-shot sphere 2 demo-sphere.png
with-input 'vgactl demo panel' 'wait 2000' 'tap 720 44' 'shot demo-panel.png' 'tap 680 110' \
	'shot demo-keyboard.png' 'down 1'
demo-shot scope 2 demo-scope.png
