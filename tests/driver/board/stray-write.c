// SPDX-License-Identifier: MIT
/* Allows less than it draws, which must fail the run. This shows that the guard can. */
#include "support/guard.h"

int main(void)
{
	struct buffer target;

	card_set_up();
	guard_open();
	target = buffer_create(card, DRM_FORMAT_XRGB8888, 16, 16);
	guard_add_writes(buffer_address(card, &target), &target.surface,
			 (struct rect){ 0, 0, 15, 16 });
	guard_apply();
	return wait_for(card, queue_fill(card, &target, 1), 0, SECOND_NS);
}
