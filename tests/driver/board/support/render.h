/* SPDX-License-Identifier: MIT */
/* The render node's buffers and syncobjs. What returns no error number fails the test instead. */
#ifndef RENDER_H
#define RENDER_H

#include "card.h"
#include "timeline.h"

/* What syncobj_status() gives, other than a negative error number. */
#define PENDING 0
#define SIGNALLED 1

int render_open(void);

/* A mapped buffer from CREATE_BUFFER, with its FPGA_VGA_BUFFER_* @flags. */
struct buffer buffer_new(int fd, uint32_t format, uint32_t width, uint32_t height, uint32_t flags);
/* The same buffer and mapping, with a handle of the file @to. */
struct buffer buffer_lend(int from, const struct buffer *buffer, int to);
void buffer_sync(int fd, const struct buffer *buffer, uint32_t direction);
/* Fails the test unless every pixel has this value. */
void check_filled(const struct buffer *buffer, uint32_t value);

int wait_for_own(int fd, uint64_t seqno, int64_t timeout_ns);

uint32_t syncobj_create(int fd);
/* A new syncobj that has the fence of @timeline. */
uint32_t syncobj_of(int fd, const struct timeline *timeline);
/* Waits so long at most for the syncobj's fence, and then tells its state. */
int syncobj_status(int fd, uint32_t syncobj, int timeout_ms);

#endif
