// SPDX-License-Identifier: MIT
/*
 * libboard-run.so, which sim/board --run links into a program ahead of libvgactl and the C library.
 *
 * - A file that is to be read, and is not in the working directory, is looked for beside the source.
 * - The screenshot is taken before the device is closed, since sprites and a DRM master's picture
 *   go with it.
 * - For the same reason, where the picture is to be held for a viewer, the device stays open until
 *   the program opens it again or the user has seen enough.
 * - Each line of standard output shows at once, as it would on a terminal.
 */
#undef _FILE_OFFSET_BITS /* both forms of each function are defined here */
#undef _FORTIFY_SOURCE

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "vgactl.h"

/* /init makes these; all but the first only if they are wanted. */
#define SOURCE_DIRECTORY "/run/source"
#define HOLD_FLAG "/run/hold"
#define SCREENSHOT_DIRECTORY "/run/screenshot"
#define SCREENSHOT SCREENSHOT_DIRECTORY "/last.png"

/* The definition that the program would have had without this library. */
#define REAL(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))

static struct vgactl *display; /* the last device with a screen that was opened, while it is open */
static struct vgactl *held; /* such a device that the program has closed, and we have not */
static pid_t display_owner, first_process;

static bool exists(const char *path)
{
	return !faccessat(AT_FDCWD, path, F_OK, 0);
}

/* Returns @path, or @buffer with the path of the file of that name beside the source. */
static const char *find(const char *path, char buffer[PATH_MAX])
{
	int saved_errno = errno;

	if (path && *path && *path != '/' && !exists(path) &&
	    snprintf(buffer, PATH_MAX, SOURCE_DIRECTORY "/%s", path) < PATH_MAX && exists(buffer))
		path = buffer;
	errno = saved_errno;
	return path;
}

#define FIND(path) find(path, (char[PATH_MAX]){ 0 })

static int open_with(__typeof__(open) *real, const char *path, int flags, va_list rest)
{
	bool creates = flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE;
	bool only_reads = (flags & O_ACCMODE) == O_RDONLY && !creates;

	return real(only_reads ? FIND(path) : path, flags, creates ? va_arg(rest, mode_t) : 0);
}

static bool mode_only_reads(const char *mode)
{
	return mode[0] == 'r' && !strchr(mode, '+');
}

/* Defines the functions that have a second form, for files of 2 GiB and more. */
#define DEFINE_FILE_FUNCTIONS(bits)                                                        \
	int open##bits(const char *path, int flags, ...)                                   \
	{                                                                                  \
		va_list rest;                                                              \
		int fd;                                                                    \
                                                                                           \
		va_start(rest, flags);                                                     \
		fd = open_with(REAL(open##bits), path, flags, rest);                       \
		va_end(rest);                                                              \
		return fd;                                                                 \
	}                                                                                  \
                                                                                           \
	FILE *fopen##bits(const char *path, const char *mode)                              \
	{                                                                                  \
		return REAL(fopen##bits)(mode_only_reads(mode) ? FIND(path) : path, mode); \
	}                                                                                  \
                                                                                           \
	int stat##bits(const char *path, struct stat##bits *status)                        \
	{                                                                                  \
		return REAL(stat##bits)(FIND(path), status);                               \
	}

DEFINE_FILE_FUNCTIONS()
DEFINE_FILE_FUNCTIONS(64)

int access(const char *path, int mode)
{
	return REAL(access)(mode & W_OK ? path : FIND(path), mode);
}

DIR *opendir(const char *path)
{
	return REAL(opendir)(FIND(path));
}

static bool wants_screenshot(void)
{
	return display && display_owner == getpid() && exists(SCREENSHOT_DIRECTORY);
}

static void take_screenshot(void)
{
	char *command[] = { "/usr/bin/board-ctl", "shot", SCREENSHOT, NULL };
	pid_t child;

	if (!posix_spawn(&child, command[0], NULL, NULL, command, environ))
		while (waitpid(child, NULL, 0) < 0 && errno == EINTR)
			;
}

struct vgactl *vgactl_open(const char *path, unsigned int flags)
{
	struct vgactl *vga;

	if (flags & VGACTL_OPEN_RENDER)
		return REAL(vgactl_open)(path, flags);

	if (held && getpid() == first_process) {
		REAL(vgactl_close)(held);
		held = NULL;
	}
	vga = REAL(vgactl_open)(path, flags);
	if (vga) {
		display = vga;
		display_owner = getpid();
		unlink(SCREENSHOT);
	}
	return vga;
}

void vgactl_close(struct vgactl *vga)
{
	bool holds = vga && vga == display && getpid() == first_process && exists(HOLD_FLAG);

	if (vga && vga == display) {
		vgactl_finish(vga);
		if (wants_screenshot())
			take_screenshot();
		display = NULL;
	}
	if (holds)
		held = vga;
	else
		REAL(vgactl_close)(vga);
}

static void hold_picture(int status, void *unused)
{
	char key;

	if (status || getpid() != first_process || !exists(HOLD_FLAG))
		return;

	fflush(NULL);
	fputs("board: the program has ended; press Enter, or close the window\n", stderr);
	while (read(STDIN_FILENO, &key, 1) < 0 && errno == EINTR)
		;
}

__attribute__((constructor)) static void start(void)
{
	first_process = getpid();
	on_exit(hold_picture, NULL);
	setvbuf(stdout, NULL, _IOLBF, 0);
}

/* A program need not close its device. Drawing that it has not sent is then lost, here too. */
__attribute__((destructor)) static void end(void)
{
	if (wants_screenshot())
		take_screenshot();
}
