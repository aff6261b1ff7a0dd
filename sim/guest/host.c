// SPDX-License-Identifier: MIT
#include <err.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <unistd.h>

#include "host.h"

#define POLL_MS 2
#define NO_SIGNAL_MS 250

struct mailbox_message *host_message;

static int memory;
static volatile uint32_t *doorbell;
static enum mailbox_slot own_slot;

static void *map(uint32_t address, size_t size)
{
	void *mapping = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, memory, address);

	if (mapping == MAP_FAILED)
		err(1, "cannot map the mailbox");
	return mapping;
}

void host_open(enum mailbox_slot slot)
{
	memory = open("/dev/mem", O_RDWR | O_CLOEXEC);
	if (memory < 0)
		err(1, "/dev/mem");

	own_slot = slot;
	doorbell = map(MAILBOX_DOORBELL, sizeof(*doorbell));
	host_message = map(MAILBOX_MEMORY + slot * MAILBOX_SLOT_SIZE, MAILBOX_SLOT_SIZE);
}

void host_lock(void)
{
	if (flock(memory, LOCK_EX))
		err(1, "cannot lock the mailbox");
}

int host_call(enum mailbox_call call, uint32_t argument, uint32_t size)
{
	host_message->header =
		(struct mailbox_header){ .call = call, .argument = argument, .size = size };
	__sync_synchronize();
	*doorbell = own_slot;
	__sync_synchronize();
	return host_message->header.result;
}

bool host_wait_for_frame(void)
{
	/* The first frame to end may have begun before the call. */
	for (int frame = 0; frame < 2; frame++) {
		int count = host_call(MAILBOX_FRAMES, 0, 0);

		for (int ms = 0; host_call(MAILBOX_FRAMES, 0, 0) == count; ms += POLL_MS) {
			if (ms >= NO_SIGNAL_MS)
				return false;
			usleep(POLL_MS * 1000);
		}
	}
	return true;
}
