// SPDX-License-Identifier: MIT
/* Programs that only draw are never in the way of one that wants to be DRM master. */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <vgactl.h>
#include <xf86drm.h>

#include "support/card.h"

#define RIVALS 2
#define ROUNDS 300

/* The board has vgem too, which comes first. */
#define OTHER_CARD "/dev/dri/card0"
#define OUR_CARD "/dev/dri/card1"

static pid_t rivals[RIVALS];

static void set_up(void)
{
}

int main(int argc, char **argv)
{
	return check_main(argc, argv, set_up);
}

static void start_rivals(void)
{
	for (int i = 0; i < RIVALS; i++) {
		rivals[i] = fork();
		CHECK(rivals[i] >= 0);
		if (rivals[i])
			continue;
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		for (;;) {
			struct vgactl *vga = vgactl_open(OUR_CARD, 0);

			CHECK(vga);
			vgactl_close(vga);
		}
	}
}

static void stop_rivals(void)
{
	for (int i = 0; i < RIVALS; i++) {
		int status;

		kill(rivals[i], SIGKILL);
		CHECK(waitpid(rivals[i], &status, 0) > 0 && WIFSIGNALED(status));
	}
}

/* Waking from a sleep interrupts a rival, at a different point each time. */
static void let_rivals_run(int round)
{
	check_context("round %d", round);
	usleep(500 + round * 37 % 1000);
}

TEST(a_file_that_declines_is_not_master_and_the_next_one_is)
{
	int declines = open(OUR_CARD, O_RDWR | FPGA_VGA_OPEN_NO_MASTER);
	int wants = open(OUR_CARD, O_RDWR);

	CHECK(declines >= 0 && wants >= 0);
	CHECK(!drmIsMaster(declines));
	CHECK(drmIsMaster(wants));
	close(declines);
	declines = open(OUR_CARD, O_RDWR | FPGA_VGA_OPEN_NO_MASTER);
	CHECK(declines >= 0 && drmIsMaster(wants));
	close(declines);
}

TEST(opening_makes_a_master_however_often_the_library_opens_the_card)
{
	start_rivals();
	for (int round = 0; round < ROUNDS; round++) {
		int fd;

		let_rivals_run(round);
		/* These are the flags that logind and seatd use. */
		fd = open(OUR_CARD, O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK | O_NOFOLLOW);
		CHECK(fd >= 0 && drmIsMaster(fd));
		close(fd);
	}
	stop_rivals();
}

TEST(set_master_succeeds_however_often_the_library_opens_the_card)
{
	int fd = open(OUR_CARD, O_RDWR);

	start_rivals();
	for (int round = 0; round < ROUNDS; round++) {
		CHECK_EQ(ioctl(fd, DRM_IOCTL_DROP_MASTER, 0), 0);
		let_rivals_run(round);
		CHECK_EQ(ioctl(fd, DRM_IOCTL_SET_MASTER, 0), 0);
	}
	stop_rivals();
}

TEST(another_drivers_card_is_not_even_opened)
{
	struct pollfd watch = { .fd = inotify_init(), .events = POLLIN };

	CHECK(inotify_add_watch(watch.fd, OTHER_CARD, IN_OPEN) >= 0);
	CHECK(vgactl_open(NULL, 0));
	CHECK(!vgactl_open(OTHER_CARD, 0) && errno == ENODEV);
	CHECK_EQ(poll(&watch, 1, 0), 0);

	CHECK_EQ(close(open(OTHER_CARD, O_RDWR)), 0);
	CHECK_EQ(poll(&watch, 1, 0), 1);
}
