// SPDX-License-Identifier: MIT
/*
 * board-agent [-t] [-f] [-s SECONDS] -- COMMAND...
 *
 * Process 1 of the guest. It runs the command, carries its input, output and exit status to and
 * from the host, and ends the run. With -t the command gets a terminal; with -f the monitor gets
 * one more whole frame after it. With -s the run ends after that time, as if the command had
 * succeeded.
 */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "host.h"

#define INPUT_POLL_NS 10000000

/* Our ends of the command's standard streams, by their numbers; -1 once closed. */
static struct pollfd streams[3] = {
	{ .fd = -1 },
	{ .fd = -1, .events = POLLIN },
	{ .fd = -1, .events = POLLIN },
};

/* Input that the command has not yet taken. */
static struct {
	char data[sizeof(host_message->data)];
	size_t start, end;
} input;

static volatile sig_atomic_t time_is_up;

static void close_stream(int number)
{
	close(streams[number].fd);
	streams[number].fd = -1;
}

static pid_t fork_with_terminal(void)
{
	int master;
	pid_t child = forkpty(&master, NULL, NULL, NULL);

	if (child > 0) {
		streams[0].fd = master;
		streams[1].fd = dup(master);
	}
	return child;
}

static pid_t fork_with_pipes(void)
{
	int theirs[3];
	pid_t child;

	for (int i = 0; i < 3; i++) {
		int ends[2];

		if (pipe2(ends, O_CLOEXEC))
			err(1, "pipe");
		streams[i].fd = ends[i == 0];
		theirs[i] = ends[i != 0];
	}

	child = fork();
	for (int i = 0; i < 3; i++) {
		if (!child)
			dup2(theirs[i], i);
		close(theirs[i]);
	}
	if (!child)
		setsid();
	return child;
}

static pid_t start(char **command, bool terminal)
{
	pid_t child = terminal ? fork_with_terminal() : fork_with_pipes();

	if (child < 0)
		err(1, "fork");
	if (!child) {
		execvp(command[0], command);
		err(errno == ENOENT ? 127 : 126, "%s", command[0]);
	}

	for (int i = 0; i < 3; i++)
		fcntl(streams[i].fd, F_SETFL, O_NONBLOCK);
	return child;
}

/* Moves input until the host has no more for now, or the command takes no more. */
static void carry_input(void)
{
	while (streams[0].fd >= 0) {
		ssize_t written;

		if (input.start == input.end) {
			if (host_call(MAILBOX_READ, 0, 0) < 0)
				close_stream(0);
			input.start = 0;
			input.end = host_message->header.size;
			memcpy(input.data, host_message->data, input.end);
			if (!input.end)
				break;
		}

		written = write(streams[0].fd, input.data + input.start, input.end - input.start);
		if (written >= 0)
			input.start += written;
		else if (errno == EAGAIN)
			break;
		else
			close_stream(0);
	}
	streams[0].events = input.start < input.end ? POLLOUT : 0;
}

/* A message is nearly as large as a pipe: two reads take all that was in one. */
static void carry_output(int number)
{
	for (int i = 0; i < 2 && streams[number].fd >= 0; i++) {
		ssize_t size =
			read(streams[number].fd, host_message->data, sizeof(host_message->data));

		if (size < 0 && errno == EAGAIN)
			break;
		if (size <= 0 || host_call(MAILBOX_WRITE, number, size) < 0)
			close_stream(number);
	}
}

/* Reaps orphans too. Returns the child's status as a shell gives it, or -1 while it runs. */
static int reap(pid_t child)
{
	pid_t pid;
	int status;

	while ((pid = waitpid(-1, &status, WNOHANG)) > 0) {
		if (pid == child)
			return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
	}
	return -1;
}

static void interrupt_poll(int number)
{
	if (number == SIGALRM)
		time_is_up = true;
}

static void set_alarm(double seconds)
{
	long long us = (seconds < INT32_MAX ? seconds : INT32_MAX) * 1e6 + 1;
	struct itimerval timer = { .it_value = { us / 1000000, us % 1000000 } };

	signal(SIGALRM, interrupt_poll);
	setitimer(ITIMER_REAL, &timer, NULL);
}

static int serve(pid_t child)
{
	static const struct timespec input_poll = { .tv_nsec = INPUT_POLL_NS };
	sigset_t blocked, unblocked;

	signal(SIGPIPE, SIG_IGN);
	signal(SIGCHLD, interrupt_poll);
	sigemptyset(&blocked);
	sigaddset(&blocked, SIGCHLD);
	sigaddset(&blocked, SIGALRM);
	sigprocmask(SIG_BLOCK, &blocked, &unblocked);

	for (;;) {
		int status = reap(child);

		carry_output(1);
		carry_output(2);
		if (status >= 0)
			return status;
		if (time_is_up)
			return 0;

		if (streams[0].revents & (POLLERR | POLLHUP))
			close_stream(0);
		carry_input();
		ppoll(streams, 3, streams[0].fd >= 0 ? &input_poll : NULL, &unblocked);
	}
}

int main(int argc, char **argv)
{
	bool terminal = false, last_frame = false;
	int option, status;

	while ((option = getopt(argc, argv, "+tfs:")) > 0) {
		terminal |= option == 't';
		last_frame |= option == 'f';
		if (option == 's')
			set_alarm(atof(optarg));
	}
	if (optind == argc)
		errx(2, "no command");

	host_open(MAILBOX_SLOT_AGENT);
	status = serve(start(argv + optind, terminal));
	if (last_frame)
		host_wait_for_frame();
	host_call(MAILBOX_EXIT, status, 0);
	for (;;)
		pause();
}
