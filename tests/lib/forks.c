// SPDX-License-Identifier: MIT
/* What vgactl.h says of fork(). */
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "rig.h"

/* Leaves a private sprite on the screen, a move pending, and drawing in the queue. */
static void start_work(void)
{
	show_at(0, solid_surface(4, 4, VGACTL_FORMAT_RGB565, 0xffffff), 0, 0);
	OK(vgactl_frame(vga));
	OK(vgactl_sprite_move(vga, 0, 10, 0));
	OK(vgactl_fill_rect(screen, 20, 0, 4, 4, 0xff0000));
}

static void finish_work(void)
{
	OK(vgactl_frame(vga));
	expect_fill(10, 0, 4, 4, 0xffffff);
	expect_fill(20, 0, 4, 4, 0xff0000);
	check_shown();
}

static void await_success(pid_t child)
{
	int status;

	CHECK_EQ(waitpid(child, &status, 0), child);
	CHECK_EQ(status, 0);
}

TEST(the_parent_goes_on_after_a_child_that_leaves_the_device_alone)
{
	pid_t child;

	start_work();
	child = fork();
	if (!child)
		_exit(vgactl_open(NULL, 0) ? 0 : 1);
	await_success(child);
	finish_work();
}

TEST(a_child_can_take_the_device_over)
{
	pid_t child;

	start_work();
	child = fork();
	if (!child) {
		finish_work();
		exit(0);
	}
	await_success(child);
	vga = NULL; /* so that the rig does not close it */
}

TEST(a_master_lasts_until_a_child_has_called_exec)
{
	struct vgactl *master = vgactl_open(NULL, VGACTL_OPEN_MASTER);
	int go[2], started[2];
	pid_t child;
	char byte;

	CHECK(master && !pipe(go) && !pipe(started));
	CHECK(vgactl_surface_map(vgactl_screen(master)));
	child = fork();
	if (!child) {
		dup2(started[1], STDOUT_FILENO);
		if (read(go[0], &byte, 1) == 1)
			execlp("sh", "sh", "-c", "echo; exec sleep 60", NULL);
		_exit(1);
	}
	vgactl_close(master);
	CHECK(!vgactl_open(NULL, VGACTL_OPEN_MASTER) && errno == EBUSY);

	CHECK(write(go[1], "", 1) == 1 && read(started[0], &byte, 1) == 1);
	CHECK(vgactl_open(NULL, VGACTL_OPEN_MASTER));
	kill(child, SIGKILL);
}

TEST(private_sprites_last_until_a_child_has_exited)
{
	pid_t child;

	show_at(0, solid_surface(4, 4, VGACTL_FORMAT_RGB565, 0xffffff), 0, 0);
	OK(vgactl_frame(vga));
	child = fork();
	if (!child)
		_exit(pause());
	vgactl_close(vga);
	vga = NULL;
	expect_fill(0, 0, 4, 4, 0xffffff);
	check_shown();

	kill(child, SIGKILL);
	waitpid(child, NULL, 0);
	expect_fill(0, 0, 4, 4, BACKGROUND);
	check_shown();
}
