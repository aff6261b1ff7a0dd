/* SPDX-License-Identifier: MIT */
/* The guest's side of mailbox.h. */
#ifndef HOST_H
#define HOST_H

#include <stdbool.h>

#include "mailbox.h"

/* The caller's slot. It holds a call's data before the call, and the answer's after it. */
extern struct mailbox_message *host_message;

/* Needs root. Exits on failure. */
void host_open(enum mailbox_slot slot);

/* Waits until no other process has the tools' slot, and keeps it until exit. */
void host_lock(void);

int host_call(enum mailbox_call call, uint32_t argument, uint32_t size);

/* Waits for a whole frame that begins after this call. False if there is no signal. */
bool host_wait_for_frame(void);

#endif /* HOST_H */
