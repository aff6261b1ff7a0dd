# SPDX-License-Identifier: MIT
"""Tests that need the debug kernel's fault injection. `make test-all` runs them."""

from survival import SurvivalCase

# Faults strike only with the driver on the stack: elsewhere one can kill the program. They spare
# drm_sysfs_minor_alloc(), whose error pointer DRM itself goes on to hand to put_device().
# They also spare the pages that refill the slab allocator. Refills come at varying moments, and
# would shift the count between tries, so that some of the driver's allocations never had a turn.
AIM = r"""
cd /sys/kernel/debug
grep ' [tT] ' /proc/kallsyms | sort >/tmp/symbols
address() { echo 0x$(grep "$@" /tmp/symbols | $pick -n 1 | cut -d ' ' -f 1); }
spare() {
    pick=head address -A 1 " $2\$" >$1/reject-start
    pick=tail address -A 1 " $2\$" >$1/reject-end
}
for kind in failslab fail_page_alloc fail_usercopy; do
    echo 0 >$kind/verbose
    pick=head address -F '[fpga_vga]' >$kind/require-start
    echo $(($(pick=tail address -F '[fpga_vga]') + 4096)) >$kind/require-end
done
spare failslab drm_sysfs_minor_alloc
spare fail_page_alloc ___slab_alloc
echo N | tee failslab/ignore-gfp-wait fail_page_alloc/ignore-gfp-wait
echo 0 >fail_page_alloc/min-order
"""


class FailCase(SurvivalCase):
    def fail_each(self, name):
        # DRM logs an error for some of the faults.
        self.board.run(f"modprobe fpga_vga; {AIM} fail-nth {name}; dmesg -c")
        self.assert_display_works()


class Probe(FailCase):
    # Asking the synthesizer for its rates would take most of each try. The console is kept off
    # /dev/fb0, as fbcon goes on to draw its cursor with no font after one fault of its own.
    options = [*FailCase.options, "--pixel-clock", "30000000", "--append", "fbcon=map:1"]

    def test_every_allocation_fails_in_turn(self):
        self.fail_each("probe")


class Requests(FailCase):
    def test_drawing_and_commits(self):
        self.fail_each("drawing_and_commits")

    def test_commits_that_drop(self):
        self.fail_each("commits_that_drop")

    def test_submissions(self):
        self.fail_each("submissions")

    def test_new_buffers(self):
        self.fail_each("new_buffers")

    def test_mode_sets(self):
        self.fail_each("mode_sets")
