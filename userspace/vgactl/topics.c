// SPDX-License-Identifier: MIT
/* The help that belongs to no one command. cli.h says how to lay it out. */
#include "cli.h"

const char cli_introduction[] =
	"[--device PATH] COMMAND [ARGUMENT...]\n"
	"Draw and move sprites on an fpga-vga display.\n"
	"\n"
	"It works on the screen, palette and sprites that it shares with the console and\n"
	"/dev/fbN, which are called the fbdev scene. What it does there outlives it.\n"
	"While a compositor shows its own picture, the changes wait unseen. It needs\n"
	"membership of the group video, and not root.\n"
	"\n"
	"With no command, it runs 'info'. 'vgactl help NAME' explains a command or a\n"
	"topic.\n"
	"\n"
	"The exit status is 0 for success, 1 for a failure, and 2 for wrong usage. A\n"
	"command that fails prints one line, and changes nothing. Where that line quotes\n"
	"a file or a path, control characters and bad UTF-8 show as '?'. In JSON, bad\n"
	"UTF-8 becomes U+FFFD.\n";

const struct cli_option cli_global_options[] = {
	{ "--device", "PATH", "the DRM card; otherwise it is found by its driver's name" },
	{ "--help", NULL, "list the commands, or after a command explain that one" },
	{ "--version", NULL, "print the version" },
	{ 0 },
};

const char cli_examples[] = "console off\nclear navy\nline 0 0 799 479 0xffcc00\n"
			    "sprite load 0 ship.png --at 100,80\n";

const char cli_color_help[] =
	"A COLOR is a CSS name, 0xrrggbb, '#rrggbb', '#rgb', '#rrggbbaa' (quoted, for the\n"
	"shell's sake) or a palette index.\n";

static const char display[] =
	"The screen is the picture that programs draw on. It can have more than one page,\n"
	"of which the monitor shows one. Its depth is 8, 16 or 32 bits a pixel, and in 8\n"
	"bits each pixel is an index into the palette. A mode is the screen's size with a\n"
	"timing. The output is the mode that the monitor gets, and the output scaler can\n"
	"enlarge a small screen to fit it. Blanking is the pause between two frames.\n";

static const char drawing[] =
	"These commands act on the visible page, and end when it is drawn. A position is\n"
	"a top left corner, except for the centre of a circle or an arc. Coordinates run\n"
	"from -32768 to 32767, and whatever is off the screen is left out.\n"
	"\n"
	"Each command takes --opacity and --blend. Let 'a' be the colour's alpha times\n"
	"the opacity, 's' a channel of the colour, and 'd' that of the screen, all from 0\n"
	"to 1. The channel then becomes:\n"
	"\n"
	"  over      's*a + d*(1 - a)'\n"
	"  add       's*a + d', up to 1\n"
	"  multiply  's*a*d + d*(1 - a)'\n"
	"  copy      's*a', which is the colour over black\n"
	"\n"
	"A shape covers the same pixels however it is blended, and each of them once,\n"
	"even where it crosses itself. Text goes over its --bg, and a map's layers over\n"
	"each other, before the whole is blended with the screen.\n"
	"\n"
	"With --smooth, --width or --radius, a shape follows its geometry in place of its\n"
	"command's rule for pixels, and its numbers may have fractions. The centre of\n"
	"pixel X,Y is the point X,Y, but a rectangle of whole numbers covers whole\n"
	"pixels. With --smooth, a pixel on an edge gets as much of the colour as the\n"
	"shape covers of it; otherwise edges are hard.\n"
	"\n"
	"Such a line is centred on its path, and has round joins. --fill covers the\n"
	"inside of the path, and with --width the line too. A radius is at most 4096, a\n"
	"rectangle must end by 32767, and --omit-last is refused.\n"
	"\n"
	"Blending, smooth and wide shapes, gradients, outline text, images and maps are\n"
	"called painting. The core does that if it has shapes and the screen is not\n"
	"8-bit. Otherwise the CPU does, which needs a build with pixman. Painting can also\n"
	"fail for want of video memory. An image or a map with no option but its position\n"
	"needs neither.\n";

static const char sprites[] =
	"A sprite is an image that the controller lays over the screen as it sends each\n"
	"line, so moving one draws nothing. It is named by its slot N, and slot 0 is at\n"
	"the back. The sprites that these commands make are shared: they stay until they\n"
	"are freed, and anybody may change them. A running program's own are private.\n"
	"\n"
	"Each line of the screen has a budget of time for its sprites. A change that\n"
	"would put a line over it is refused, and the message names the line. A core\n"
	"without sprite effects refuses --size, --opacity, --tint, --palette-offset and\n"
	"'--blend add'.\n"
	"\n"
	"Slots that are loaded with the same image and key share one copy of it, unless\n"
	"they are turned. An image gets the first of these formats that loses nothing:\n"
	"\n"
	"  c8        colours that are all in the palette, and wholly clear pixels; it\n"
	"            changes with the palette, so it is chosen only on an 8-bit screen\n"
	"  rgb565    colours that are exact in 16 bits, and wholly clear pixels\n"
	"  xrgb8888  any opaque image\n"
	"  argb8888  anything\n"
	"\n"
	"When --format forces one, c8 and rgb565 show the pixels that are at least half\n"
	"opaque, and xrgb8888 shows the image over black.\n";

static const char scripts[] =
	"A script has one display, drawing or sprite command on each line, with or\n"
	"without 'vgactl' before it. It is UTF-8, with or without a byte-order mark. A\n"
	"line ends in LF, CRLF or CR, and is at most 256 KiB long. Spaces, no-break\n"
	"spaces and tabs part the words. Commands, options and colours may be in either\n"
	"case. Paths are relative to the script, or from a pipe to the working directory.\n"
	"\n"
	"A word may be in single or double quotes, and is then never an option or a\n"
	"comment. Inside double quotes, '\\\"' and '\\\\' stand for a quote and a backslash.\n"
	"A '#' at the start of a word begins a comment, unless the word is a colour where\n"
	"one can stand.\n"
	"\n"
	"The line 'frame' commits: it shows all changes to sprites and palette together,\n"
	"and waits for blanking. From a pipe, each line takes effect as it arrives, but\n"
	"after the first 'frame', sprites and palette wait for the next one. What follows\n"
	"the last 'frame' shows at the end.\n"
	"\n"
	"A file's syntax is checked to its end before anything is done. Any other error\n"
	"stops the script at the line that it names, and the lines before that show. But\n"
	"a frame shows whole or not at all: an error drops the changes to sprites and\n"
	"palette since the last 'frame', and with --double-buffer the drawing too. With\n"
	"that option the first frame starts at the first line, unless the script is known\n"
	"to have no 'frame'. For a pipe, this is known only at its end.\n"
	"\n"
	"The sprite budget and the cap on shared sprites' memory apply only to what is\n"
	"committed, so sprites may pile up in between. Before the first 'frame', a\n"
	"screenshot, a change of mode and a pause in a pipe commit too. If a commit is\n"
	"over a limit, the error names the line after which the sprites never fitted\n"
	"again.\n";

static const char checks[] =
	"These commands cannot be used in a script. On a new board, start with\n"
	"'vgactl doctor' and 'vgactl pattern on'.\n";

static const char colors[] =
	"Wherever a command takes a COLOR, any of these forms will do. Quote those with a\n"
	"'#' in a shell, which would otherwise take them for a comment.\n"
	"\n"
	"  tomato     a CSS name\n"
	"  0xff6347   red, green and blue, with two hex digits each\n"
	"  #ff6347    the same\n"
	"  #f64       the same with one digit each, which is doubled\n"
	"  #ff634780  the same with alpha, from 00 for clear to ff for opaque\n"
	"  2          a palette index; on an RGB screen, that entry's colour\n"
	"\n"
	"A 16-bit screen keeps the top bits of each channel. An 8-bit screen takes the\n"
	"nearest palette entry, by distance in RGB, and does so after any blending. A\n"
	"palette entry and a sprite's key cannot be translucent.\n";

const struct cli_topic cli_topics[CLI_TOPIC_COUNT] = {
	[CLI_TOPIC_DISPLAY] = { "display", "The display", display },
	[CLI_TOPIC_DRAWING] = { "drawing", "Drawing", drawing },
	[CLI_TOPIC_SPRITES] = { "sprites", "Sprites", sprites },
	[CLI_TOPIC_SCRIPTS] = { "scripts", "Scripts", scripts },
	[CLI_TOPIC_CHECKS] = { "checks", "Checks and demos", checks },
	[CLI_TOPIC_COLORS] = { "colours", "Colours", colors },
};
