// SPDX-License-Identifier: MIT
/*
 * Who owns the screen, as the console, an fbdev program, a compositor and vgactl start and stop
 * in every order. After each step the monitor must show what the manual's rules give.
 */
#include <png.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/fb.h"
#include "support/kms.h"

enum actor {
	CONSOLE,
	PROGRAM,
	COMPOSITOR,
	VGACTL,
	ACTORS
};

#define ORDERS 24
#define FB_WIDTH 160
#define FB_HEIGHT 96

/* fbdev is in 8 bits, and each of its users has a palette entry. */
#define CONSOLE_INDEX 7
#define PROGRAM_INDEX 100
#define VGACTL_INDEX 200
#define CONSOLE_GREY 0xaaaaaa

#define PROGRAM_SPRITE 0x00c0c0
#define VGACTL_SPRITE 0xc0c000
#define COMPOSITOR_PAGE 0x204060
#define COMPOSITOR_SPRITE 0x10e010
#define COMPOSITOR_OVERLAY 0xe01010

static const struct rect whole_page = { 0, 0, FB_WIDTH, FB_HEIGHT };
static const struct rect console_text = { 0, 0, 40, 16 };
static const struct rect program_sprite = { 100, 20, 16, 16 };
static const struct rect vgactl_sprite = { 108, 28, 16, 16 };
static const struct rect compositor_sprite = { 20, 20, 16, 16 };
static const struct rect compositor_overlay = { 28, 28, 30, 30 };

/* What should be so. */
static struct {
	bool running[ACTORS];
	uint8_t pages[2][FB_WIDTH * FB_HEIGHT];
	uint32_t palette[256], own_color;
	unsigned int step;
} model;

static pid_t pids[ACTORS];

static struct image model_page(int page)
{
	return (struct image){ model.pages[page], DRM_FORMAT_C8, FB_WIDTH, FB_WIDTH, FB_HEIGHT };
}

/* The program shows the second page for as long as it runs. */
static void model_fill(struct rect part, uint8_t index)
{
	struct image page = model_page(model.running[PROGRAM]);

	image_fill(&page, part, index);
}

static void model_console_repaints(void)
{
	if (!model.running[CONSOLE] || model.running[PROGRAM])
		return;
	model_fill(whole_page, 0);
	model_fill(console_text, CONSOLE_INDEX);
	model.palette[CONSOLE_INDEX] = CONSOLE_GREY;
}

static struct image model_picture(void)
{
	struct image page = model_page(model.running[PROGRAM]), screen;

	if (model.running[COMPOSITOR]) {
		/* Its gamma table inverts. */
		screen = canvas(small_mode.hdisplay, small_mode.vdisplay,
				COMPOSITOR_PAGE ^ 0xffffff);
		image_fill(&screen, compositor_sprite, COMPOSITOR_SPRITE ^ 0xffffff);
		image_fill(&screen, compositor_overlay, COMPOSITOR_OVERLAY ^ 0xffffff);
		return screen;
	}

	screen = image_seen(&page, model.palette);
	if (model.running[PROGRAM])
		image_fill(&screen, program_sprite, PROGRAM_SPRITE);
	if (model.running[VGACTL])
		image_fill(&screen, vgactl_sprite, VGACTL_SPRITE);
	return screen;
}

/* A colour that no earlier step has used. */
static uint32_t step_color(void)
{
	return 0x400000 + model.step * 0x101;
}

static struct buffer buffer_filled(int fd, uint32_t width, uint32_t height, uint32_t color)
{
	struct buffer buffer = buffer_create(fd, DRM_FORMAT_XRGB8888, width, height);

	image_fill(&buffer.image, (struct rect){ 0, 0, width, height }, color);
	return buffer;
}

static void show_sprite(int fd, uint32_t flags, struct rect place, uint32_t color)
{
	struct buffer image = buffer_filled(fd, place.width, place.height, color);
	struct drm_fpga_vga_sprite sprite =
		sprite_of(0, FPGA_VGA_OWNER_PRIVATE, &image, place.x, place.y);
	struct drm_fpga_vga_commit commit = commit_of(&sprite, 1);

	commit.flags = flags;
	CHECK_EQ(CALL(fd, COMMIT, &commit), 0);
}

static void program_runs(void)
{
	struct image page = fb_page(fb_map(), 1);
	uint32_t color = step_color();

	tty_set_graphics(true);
	image_fill(&page, whole_page, PROGRAM_INDEX);
	fb_set_colors(PROGRAM_INDEX, 1, &color);
	CHECK_EQ(fb_pan(0, FB_HEIGHT), 0);
	show_sprite(card_open(), 0, program_sprite, PROGRAM_SPRITE);
	fb_wait();
}

static void compositor_runs(void)
{
	struct page page, overlay;
	uint32_t inverse[256];

	kms_open();
	page = page_of(
		buffer_filled(kms.fd, small_mode.hdisplay, small_mode.vdisplay, COMPOSITOR_PAGE));
	overlay = page_of(buffer_filled(kms.fd, compositor_overlay.width, compositor_overlay.height,
					COMPOSITOR_OVERLAY));
	for (int i = 0; i < 256; i++)
		inverse[i] = (255 - i) * 0x010101;

	CHECK_EQ(kms_set_mode(&small_mode, &page), 0);
	CHECK_EQ(kms_set_plane(OVERLAY, &overlay, compositor_overlay.x, compositor_overlay.y), 0);
	kms_set_gamma(inverse);
	show_sprite(kms.fd, FPGA_VGA_SCENE_MASTER, compositor_sprite, COMPOSITOR_SPRITE);
}

/* Returns when the new process has run @body, and is staying. */
static void spawn(enum actor actor, void (*body)(void))
{
	int status;

	pids[actor] = fork();
	if (!pids[actor]) {
		prctl(PR_SET_PDEATHSIG, SIGKILL); /* or one failure would fail all later tests */
		body();
		raise(SIGSTOP);
	}
	CHECK_EQ(waitpid(pids[actor], &status, WUNTRACED), pids[actor]);
	CHECK(WIFSTOPPED(status));
}

static void crash(enum actor actor)
{
	CHECK_EQ(kill(pids[actor], SIGKILL), 0);
	CHECK_EQ(waitpid(pids[actor], NULL, 0), pids[actor]);
}

static void console_toggles(bool on)
{
	shell(on ? "exec vgactl console on" : "exec vgactl console off");
	if (on)
		model_console_repaints();
	else
		model.palette[CONSOLE_INDEX] = model.own_color;
}

static void program_toggles(bool on)
{
	if (on) {
		spawn(PROGRAM, program_runs);
		model_fill(whole_page, PROGRAM_INDEX);
		model.palette[PROGRAM_INDEX] = step_color();
	} else {
		crash(PROGRAM);
		tty_set_graphics(false);
		model_console_repaints();
	}
}

static void compositor_toggles(bool on)
{
	if (on)
		spawn(COMPOSITOR, compositor_runs);
	else
		crash(COMPOSITOR);
}

static void vgactl_toggles(bool on)
{
	const struct rect mark = { model.step % 150, 60, 10, 10 };
	char script[256];

	if (!on) {
		shell("exec vgactl sprite free all");
		return;
	}

	snprintf(script, sizeof(script),
		 "exec vgactl run - <<END\n"
		 "palette %d 0x%06x\nrect %d %d %d %d %d --fill\n"
		 "sprite load 1 /tmp/sprite.png --at %d,%d\nEND",
		 VGACTL_INDEX, step_color(), mark.x, mark.y, mark.width, mark.height, VGACTL_INDEX,
		 vgactl_sprite.x, vgactl_sprite.y);
	shell(script);
	model.palette[VGACTL_INDEX] = step_color();
	model_fill(mark, VGACTL_INDEX);
}

/* The history of a failure is in its message: capitals start, and small letters stop. */
static void toggle(enum actor actor)
{
	static void (*const toggles[])(bool) = { console_toggles, program_toggles,
						 compositor_toggles, vgactl_toggles };
	static char history[] = "................";
	bool on = !model.running[actor];
	struct image expected;

	memmove(history, history + 1, sizeof(history) - 2);
	history[sizeof(history) - 2] = (on ? "CFMV" : "cfmv")[actor];
	check_context("step %u (console, fbdev, master, vgactl): %s", ++model.step, history);

	model.running[actor] = on;
	toggles[actor](on);
	expected = model_picture();
	check_screen(&expected);
}

static void write_sprite_file(void)
{
	struct image image =
		canvas(vgactl_sprite.width, vgactl_sprite.height, 0xff000000 | VGACTL_SPRITE);
	png_image png = { .version = PNG_IMAGE_VERSION,
			  .width = image.width,
			  .height = image.height,
			  .format = PNG_FORMAT_BGRA };

	CHECK(png_image_write_to_file(&png, "/tmp/sprite.png", 0, image.pixels, 0, NULL));
}

static void set_up(void)
{
	fb_set_up();
	fb_set_mode(&tiny_mode, 8);
	fb_get_colors(model.palette);
	model.own_color = model.palette[CONSOLE_INDEX];
	write_sprite_file();

	/* No cursor, and five spaces in inverse video. */
	CHECK(dprintf(tty, "\033c\033[?25l\033[7m     \033[m") > 0);
}

int main(int argc, char **argv)
{
	return check_main(argc, argv, set_up);
}

static void toggle_all_in_order(unsigned int order)
{
	enum actor left[] = { CONSOLE, PROGRAM, COMPOSITOR, VGACTL };

	for (unsigned int count = ACTORS; count; order /= count--) {
		toggle(left[order % count]);
		left[order % count] = left[count - 1];
	}
}

TEST(every_order_of_starting_and_every_order_of_stopping)
{
	for (unsigned int order = 0; order < ORDERS; order++) {
		toggle_all_in_order(order);
		toggle_all_in_order((7 * order + 5) % ORDERS);
	}
}

/* Takes each way out of each of the sixteen states, and comes back. */
TEST(each_starts_and_stops_whichever_others_are_running)
{
	for (unsigned int state = 1; state < 1 << ACTORS; state++) {
		for (int actor = 0; actor < ACTORS; actor++) {
			if (!model.running[actor]) {
				toggle(actor);
				toggle(actor);
			}
		}
		toggle(__builtin_ctz(state)); /* a Gray code */
	}
	for (int actor = 0; actor < ACTORS - 1; actor++) {
		toggle(actor);
		toggle(actor);
	}
}
