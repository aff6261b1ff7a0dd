// SPDX-License-Identifier: MIT
/* The host's side of mailbox.h. Each call's handler leaves its answer in the message. */
#include <errno.h>
#include <inttypes.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "board.h"
#include "mailbox.h"

static int call_write(struct mailbox_message *message, size_t size)
{
	const char *name = message->header.argument == 2 ? "FABRIC_STDERR" : "FABRIC_STDOUT";
	struct pollfd output = { .fd = board_number(name), .events = POLLOUT };

	for (size_t done = 0; done < size;) {
		ssize_t written = write(output.fd, message->data + done, size - done);

		if (written >= 0) {
			done += written;
		} else if (errno == EAGAIN) {
			poll(&output, 1, -1);
		} else if (errno != EINTR) {
			/* A closed pipe is passed on to the command; a full disk cannot be. */
			if (errno != EPIPE)
				board_fail("cannot write the command's output: %m");
			return -1;
		}
	}
	return 0;
}

static int call_read(struct mailbox_message *message)
{
	struct pollfd input = { .fd = board_number("FABRIC_STDIN"), .events = POLLIN };
	ssize_t size;

	if (poll(&input, 1, 0) <= 0)
		return 0;

	size = read(input.fd, message->data, sizeof(message->data));
	if (size <= 0)
		return size && (errno == EAGAIN || errno == EINTR) ? 0 : -1;

	message->header.size = size;
	return 0;
}

static int call_png(struct mailbox_message *message)
{
	static char *png;
	static size_t png_size;
	size_t offset = message->header.argument, size;

	if (!offset) {
		const struct monitor_frame *frame = monitor_last_frame(board.monitor);
		FILE *file;
		bool written;

		free(png);
		png = NULL;
		file = open_memstream(&png, &png_size);
		if (!file)
			return -1;
		written = frame && monitor_write_png(frame, file);
		if (fclose(file) || !written)
			return -1;
	}
	if (!png || offset > png_size)
		return -1;

	size = png_size - offset;
	message->header.size = size < sizeof(message->data) ? size : sizeof(message->data);
	memcpy(message->data, png + offset, message->header.size);
	return 0;
}

static int call_monitor(struct mailbox_message *message)
{
	FILE *file = fmemopen(message->data, sizeof(message->data), "w");

	if (!file)
		return -1;

	monitor_write_json(board.monitor, file);
	message->header.size = ftell(file);
	return fclose(file);
}

static int call_counters(struct mailbox_message *message)
{
	message->header.size =
		snprintf(message->data, sizeof(message->data),
			 "{\"time_ns\": %" PRIu64 ", \"register_reads\": %" PRIu64
			 ", \"register_writes\": %" PRIu64 ", \"interrupts\": %" PRIu64
			 ", \"pixel_hz\": %" PRIu32 ", \"instructions\": %" PRIu64
			 ", \"engine_clocks\": %" PRIu64 "}\n",
			 board.now, board.register_reads, board.register_writes, board.interrupts,
			 board.pixel_hz, board.qemu->instructions(),
			 board.engine_clocks ? board.engine_clocks(board.core) : 0);
	return 0;
}

static int call_configure(struct mailbox_message *message, size_t size)
{
	if (!board.plugin->configure || size == sizeof(message->data))
		return -1;

	message->data[size] = '\0';
	return board.plugin->configure(board.core, message->data) ? 0 : -1;
}

/* @size is that of the request's data. */
static int dispatch(struct mailbox_message *message, size_t size)
{
	switch (message->header.call) {
	case MAILBOX_WRITE:
		return call_write(message, size);
	case MAILBOX_READ:
		return call_read(message);
	case MAILBOX_EXIT:
		board_exit(message->header.argument);
		return 0;
	case MAILBOX_FRAMES:
		return monitor_status(board.monitor)->frames & INT32_MAX;
	case MAILBOX_PNG:
		return call_png(message);
	case MAILBOX_MONITOR:
		return call_monitor(message);
	case MAILBOX_COUNTERS:
		return call_counters(message);
	case MAILBOX_CONFIGURE:
		return call_configure(message, size);
	case MAILBOX_GUARD:
		return guard_set(message->data, size);
	case MAILBOX_PLUG:
		output_plug(message->header.argument);
		return 0;
	case MAILBOX_EDID:
		return output_change_monitor(message->data, size);
	default:
		return -1;
	}
}

void mailbox_ring(uint32_t slot)
{
	static struct mailbox_message message;
	struct mailbox_header *header = &message.header;
	uint64_t address = MAILBOX_MEMORY + slot * MAILBOX_SLOT_SIZE;
	size_t size;

	if (slot >= MAILBOX_SLOTS || !board.qemu->mem_read(address, header, sizeof(*header)) ||
	    header->size > sizeof(message.data)) {
		board_fail("the guest sent a malformed message to the host");
		return;
	}

	size = header->size;
	board.qemu->mem_read(address + sizeof(*header), message.data, size);
	header->size = 0;
	header->result = dispatch(&message, size);
	board.qemu->mem_write(address, &message, sizeof(*header) + header->size);
}
