/* SPDX-License-Identifier: MIT */
/* Measures some frames of a program in the guest, for cost.py. It needs root, and exits on failure. */
#ifndef METER_H
#define METER_H

void meter_start(void);

/* Prints what has been spent since meter_start(), as a line of standard output. */
void meter_stop(const char *name, int frames);

#endif
