// SPDX-License-Identifier: MIT
/* Runs a command as "user", who has no privilege but to be in group video. */
#include <err.h>
#include <errno.h>
#include <grp.h>
#include <pwd.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	/* cppcheck-suppress getpwnamCalled ; there is one thread */
	const struct passwd *user = getpwnam("user");

	if (argc < 2) {
		fputs("usage: as-user COMMAND...\n", stderr);
		return 2;
	}

	/* The event for a device that has only just appeared may still be on its way. */
	if (system("grant-video"))
		errx(1, "cannot give the display devices to group video");
	if (!user || initgroups(user->pw_name, user->pw_gid) || setgid(user->pw_gid) ||
	    setuid(user->pw_uid))
		err(1, "cannot become user");

	setenv("USER", user->pw_name, 1);
	setenv("HOME", user->pw_dir, 1);
	setenv("XDG_RUNTIME_DIR", "/run/user/1000", 1);
	execvp(argv[1], argv + 1);
	err(errno == ENOENT ? 127 : 126, "%s", argv[1]);
}
