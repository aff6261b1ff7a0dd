# SPDX-License-Identifier: MIT
# Turns font_builtin.txt into the tables of font_builtin.c.
# This is POSIX awk, which has no bit operations.

function add(code) {
	glyph[code] = count++
	return glyph[code]
}

function name(first, second, number) {
	names[name_count++] = sprintf("{ 0x%s, 0x%s, %d },", first, second, number)
}

function overlay(to, from, raise,    x, y) {
	for (y = raise; y < 16; y++)
		for (x = 0; x < 8; x++)
			if ((from, x, y) in ink)
				ink[to, x, y - raise] = 1
}

function is_tall(number,    x) {
	for (x = 0; x < 8; x++)
		if ((number, x, 4) in ink)
			return 1
	return 0
}

BEGIN {
	count = name_count = 0
}

$1 == "draw" {
	row = $2
	first = count
	for (i = 3; i <= NF; i++)
		name($i, "0000", add($i ""))
}

/^[.#]/ {
	for (i = 1; i <= NF; i++)
		for (x = 0; x < 8; x++)
			if (substr($i, x + 1, 1) == "#")
				ink[first + i - 1, x, row] = 1
	row++
}

$1 == "same" {
	name($2, "0000", glyph[$3 ""])
}

$1 == "join" {
	above = $4 !~ /^032/
	base = glyph[above && $3 == "0069" ? "0131" : $3 ""]
	number = add($2 "")
	overlay(number, base, 0)
	overlay(number, glyph[$4 ""], above && is_tall(base) ? 3 : 0)
	name($2, "0000", number)
	name($3, $4, number)
}

END {
	print "static const uint8_t bits[] = {"
	for (number = 0; number < count; number++) {
		for (y = 0; y < 16; y++) {
			byte = 0
			for (x = 0; x < 8; x++)
				byte = 2 * byte + ((number, x, y) in ink)
			printf "%d,%s", byte, y < 15 ? " " : "\n"
		}
	}
	print "};\n\nstatic const struct glyph_name names[] = {"
	for (i = 1; i < name_count; i++) {
		moved = names[i]
		for (j = i; j > 0 && names[j - 1] > moved; j--)
			names[j] = names[j - 1]
		names[j] = moved
	}
	for (i = 0; i < name_count; i++)
		print names[i]
	print "};"
}
