// SPDX-License-Identifier: MIT
/* Holds the core to the memory that a test in the guest has allowed it. */
#include <string.h>

#include "board.h"
#include "mailbox.h"

static struct mailbox_window windows[MAILBOX_MAX_WINDOWS];
static size_t window_count;
static uint32_t writes_seen;

int guard_set(const void *data, size_t size)
{
	int seen = writes_seen & INT32_MAX;

	if (size % sizeof(*windows) || size > sizeof(windows))
		return -1;

	memcpy(windows, data, size);
	window_count = size / sizeof(*windows);
	writes_seen = 0;
	return seen;
}

/* How many bytes from @address on one window allows. */
static uint64_t allowed_from(uint64_t address, bool write)
{
	for (const struct mailbox_window *w = windows; w < windows + window_count; w++) {
		uint64_t offset = address - w->address;

		if (address < w->address || (write && !w->writable) || !w->pitch)
			continue;
		if (offset / w->pitch < w->rows && offset % w->pitch < w->row_bytes)
			return w->row_bytes - offset % w->pitch;
	}
	return 0;
}

bool guard_allows(uint64_t address, size_t size, bool write)
{
	writes_seen += write;
	for (uint64_t at = address, step; window_count && at < address + size; at += step) {
		step = allowed_from(at, write);
		if (!step) {
			board_fail("the core %s %#llx, outside the memory that was allowed",
				   write ? "wrote" : "read", (unsigned long long)at);
			return false;
		}
	}
	return true;
}
