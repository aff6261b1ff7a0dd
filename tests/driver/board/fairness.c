// SPDX-License-Identifier: MIT
/*
 * Measures how the engine is shared, and prints it as JSON. It needs cma=256M.
 *
 *   fairness COUNT own|fbdev batches|copies
 *       The frame rate of a program that draws one line a frame on the fbdev buffer, beside COUNT
 *       that draw all they can: batches of a tenth of a second, or single copies of 4096x4096.
 *   fairness shares
 *       The rows that two programs fill, one in batches of 92 ms and one in batches of 0.5 ms.
 */
#include <err.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/batch.h"
#include "support/render.h"

#define MOST_DRAWERS 8
#define WARM_UP_US 300000
#define LARGEST FPGA_VGA_MAX_SIZE

static pid_t drawers[MOST_DRAWERS];
static int drawer_count;
/* The batches that each has queued. */
static volatile uint32_t *queued;

static void start_drawer(int fd, struct batch batch)
{
	pid_t child = fork();

	CHECK(child >= 0);
	if (child) {
		drawers[drawer_count++] = child;
		return;
	}
	batch.flags = FPGA_VGA_SUBMIT_PACE;
	for (;; queued[drawer_count]++)
		batch_queue(fd, &batch);
}

static void stop_drawers(void)
{
	int status;

	for (int i = 0; i < drawer_count; i++)
		kill(drawers[i], SIGKILL);
	for (int i = 0; i < drawer_count; i++) {
		CHECK_EQ(waitpid(drawers[i], &status, 0), drawers[i]);
		CHECK(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
	}
}

/* What they have left queued must not weigh on the next measurement. */
static void drain(void)
{
	struct batch last = batch_fill(&fbdev, 0);

	CHECK_EQ(wait_for(card, batch_queue(card, &last), 0, 10 * SECOND_NS), 0);
}

static struct batch heavy_batch(int fd, int count, bool on_fbdev, bool copies)
{
	static struct buffer source;
	struct buffer target, lent;

	/* Eight of the largest surfaces fit in memory only at a byte a pixel. */
	if (on_fbdev)
		target = buffer_lend(card, &fbdev, fd);
	else if (copies)
		target = buffer_new(fd, count > 2 ? DRM_FORMAT_C8 : DRM_FORMAT_XRGB8888, LARGEST,
				    LARGEST, 0);
	else
		target = buffer_new(fd, DRM_FORMAT_XRGB8888, WIDTH, HEIGHT, 0);

	if (!copies) {
		target = buffer_part(target, (struct rect){ 0, 0, WIDTH, HEIGHT });
		return batch_long(&target, 1);
	}
	if (!on_fbdev)
		return batch_copy(&target, &target);

	if (!source.map)
		source = buffer_new(card, DRM_FORMAT_XRGB8888, LARGEST, LARGEST, 0);
	lent = buffer_lend(card, &source, fd);
	return batch_copy(&target, &lent);
}

static void draw_frame(void)
{
	struct drm_fpga_vga_commit commit = { .flags = FPGA_VGA_COMMIT_WAIT };
	struct batch batch = { .flags = FPGA_VGA_SUBMIT_PACE };

	batch_target(&batch, &fbdev);
	batch_add(&batch, OP(LINE, .x2 = WIDTH - 1, .y2 = HEIGHT - 1, .color = 0xffffff));
	batch_queue(card, &batch);
	CHECK_EQ(CALL(card, COMMIT, &commit), 0);
}

static void measure_frames(int count, bool on_fbdev, bool copies)
{
	static struct batch batches[MOST_DRAWERS];
	int fds[MOST_DRAWERS], frames = 0;
	uint32_t heavy = 0;
	int64_t start;

	for (int i = 0; i < count; i++) {
		fds[i] = render_open();
		batches[i] = heavy_batch(fds[i], count, on_fbdev, copies);
	}
	for (int i = 0; i < count; i++)
		start_drawer(fds[i], batches[i]);

	for (start = now_ns(); now_ns() - start < WARM_UP_US * 1000;)
		draw_frame();
	for (int i = 0; i < count; i++)
		heavy -= queued[i];
	for (start = now_ns(); now_ns() - start < SECOND_NS; frames++)
		draw_frame();
	for (int i = 0; i < count; i++)
		heavy += queued[i];
	printf("{\"frames_per_second\": %.1f, \"heavy_batches\": %u}\n",
	       1e9 * frames / (now_ns() - start), heavy);
}

static void measure_shares(void)
{
	uint32_t rows[2], before[2];

	for (int i = 0; i < 2; i++) {
		int fd = render_open();
		struct buffer target =
			buffer_new(fd, DRM_FORMAT_XRGB8888, WIDTH, i ? HEIGHT / 4 : HEIGHT, 0);
		struct batch batch = i ? batch_fill(&target, 1) : batch_long(&target, 1);

		rows[i] = (batch.op_count - 1) * target.surface.height;
		start_drawer(fd, batch);
	}
	usleep(WARM_UP_US);
	for (int i = 0; i < 2; i++)
		before[i] = queued[i];
	sleep(3);
	printf("{\"rows_in_large_batches\": %u, \"rows_in_small_batches\": %u}\n",
	       (queued[0] - before[0]) * rows[0], (queued[1] - before[1]) * rows[1]);
}

int main(int argc, char **argv)
{
	int count = argc == 4 ? atoi(argv[1]) : 0;

	if ((count < 1 || count > MOST_DRAWERS) && (argc != 2 || strcmp(argv[1], "shares")))
		errx(2, "usage: fairness COUNT own|fbdev batches|copies, or fairness shares");

	// cppcheck-suppress invalidFunctionArg ; it does not know MAP_ANONYMOUS
	queued = mmap(NULL, 4096, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	card_set_up();
	if (count)
		measure_frames(count, !strcmp(argv[2], "fbdev"), !strcmp(argv[3], "copies"));
	else
		measure_shares();
	stop_drawers();
	drain();
	return 0;
}
