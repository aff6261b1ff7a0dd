// SPDX-License-Identifier: MIT
#include <stdlib.h>

#include "classic.h"

#define SIZE VGACTL_LINE_TEST_SIZE

static const char *const kind_names[] = { "horizontal", "vertical", "slanted", "straight" };

static bool is_classic(struct cli *cli)
{
	return vgactl_get(cli->vga, VGACTL_CONTROLLER) == VGACTL_CONTROLLER_CLASSIC;
}

bool cli_read_lines(struct cli *cli, struct cli_lines *lines)
{
	lines->count = is_classic(cli) ? ARRAY_SIZE(lines->status) : 0;
	for (int kind = 0; kind < lines->count; kind++) {
		lines->status[kind] = vgactl_line_status(cli->vga, kind);
		if (!cli_check(cli, lines->status[kind]))
			return false;
	}
	return true;
}

static const char *verdict(int status)
{
	if (!(status & VGACTL_LINES_TESTED))
		return "off";
	if (!(status & VGACTL_LINES_RIGHT))
		return status & VGACTL_LINES_USED ? "wrong but forced" : "wrong";
	return status & VGACTL_LINES_OMIT_END ? "right but for the end pixel" : "right";
}

void cli_print_lines(const struct cli_lines *lines)
{
	for (int kind = 0; kind < lines->count; kind++)
		printf("%s%s %s%s", kind ? ", " : "lines:       ", kind_names[kind],
		       verdict(lines->status[kind]), kind + 1 < lines->count ? "" : "\n");
}

void cli_print_lines_json(const struct cli_lines *lines)
{
	for (int kind = 0; kind < lines->count; kind++) {
		int status = lines->status[kind];

		printf("%s    \"%s\": {\"tested\": %s, \"right\": %s, \"omits_end\": %s, \"used\": %s}%s",
		       kind ? "" : "  \"lines\": {\n", kind_names[kind],
		       cli_json_bool(status & VGACTL_LINES_TESTED),
		       cli_json_bool(status & VGACTL_LINES_RIGHT),
		       cli_json_bool(status & VGACTL_LINES_OMIT_END),
		       cli_json_bool(status & VGACTL_LINES_USED),
		       kind + 1 < lines->count ? ",\n" : "\n  },\n");
	}
}

static bool is_used(const struct cli_lines *lines, int kind)
{
	return lines->status[kind] & VGACTL_LINES_USED;
}

/* What no command can draw is sent row by row: as horizontal lines, where pixels are adjacent. */
const char *cli_line_replacement(const struct cli_lines *lines, int kind)
{
	bool straight = is_used(lines, VGACTL_LINE_STRAIGHT);
	bool runs = straight || is_used(lines, VGACTL_LINE_HORIZONTAL);

	if (is_used(lines, kind))
		return NULL;
	switch (kind) {
	case VGACTL_LINE_HORIZONTAL:
		return straight ?
			       "Horizontal lines are drawn by command 3, in place of command 1." :
			       "Horizontal lines are sent as pixels, which is slower.";
	case VGACTL_LINE_VERTICAL:
		return straight ? "Vertical lines are drawn by command 3, in place of command 2." :
				  "Vertical lines are sent as pixels, which is slower.";
	case VGACTL_LINE_SLANTED:
		return runs ? "Slanted lines are sent as horizontal runs and pixels, which is slower." :
			      "Slanted lines are sent as pixels, which is slower.";
	default:
		if (is_used(lines, VGACTL_LINE_HORIZONTAL) && is_used(lines, VGACTL_LINE_VERTICAL))
			return "Straight lines lose nothing, since commands 1 and 2 draw them.";
		return NULL;
	}
}

static void print_row(const struct vgactl_line_test *test, const uint8_t *row)
{
	printf("  ");
	for (int x = 0; x < SIZE; x++)
		putchar(row[x] == test->color ? '#' : row[x] == test->background ? '.' : '?');
}

static bool row_is_empty(const struct vgactl_line_test *test, int y)
{
	for (int x = 0; x < SIZE; x++)
		if (test->expected[y][x] != test->background ||
		    test->actual[y][x] != test->background)
			return false;
	return true;
}

/* Of the empty rows above and below, one each is enough. */
static void print_test(const struct vgactl_line_test *test)
{
	int top = 0, bottom = SIZE - 1;

	while (top + 1 < bottom && row_is_empty(test, top) && row_is_empty(test, top + 1))
		top++;
	while (bottom - 1 > top && row_is_empty(test, bottom) && row_is_empty(test, bottom - 1))
		bottom--;

	printf("\n  %s line, command %d, from %d,%d to %d,%d; columns %d to %d:\n",
	       kind_names[test->kind], test->command, test->x1, test->y1, test->x2, test->y2,
	       test->window_x, test->window_x + SIZE - 1);
	printf("  %5s  %-*s  %s\n", "row", SIZE, "expected", "actual");
	for (int y = top; y <= bottom; y++) {
		printf("  %5d", test->window_y + y);
		print_row(test, test->expected[y]);
		print_row(test, test->actual[y]);
		putchar('\n');
	}
}

int cli_print_failed_line_tests(struct cli *cli)
{
	int count = is_classic(cli) ? vgactl_list_line_tests(cli->vga, NULL, 0) : 0, failed = 0;
	struct vgactl_line_test *tests;

	if (!cli_check(cli, count) || !count)
		return count;

	tests = calloc(count, sizeof(*tests));
	if (!tests)
		cli_error(cli, "out of memory");
	if (!tests || !cli_check(cli, vgactl_list_line_tests(cli->vga, tests, count))) {
		free(tests);
		return -1;
	}

	for (int i = 0; i < count; i++) {
		if (!tests[i].passed && tests[i].kind < ARRAY_SIZE(kind_names)) {
			print_test(&tests[i]);
			failed++;
		}
	}
	if (failed)
		puts("\n  # is the line's colour, . the background, and ? any other colour.");
	free(tests);
	return failed;
}
