# SPDX-License-Identifier: MIT
"""The keys that steer a demo do not reach the console, and the console gets its keyboard back."""

import shlex

from testkit import BoardTestCase

ESC, Q, ENTER, CTRL, A, D, SHIFT, Z, C, ALT, F2 = 1, 16, 28, 29, 30, 32, 42, 44, 46, 56, 60

# It runs from the serial line. The `sleep` leaves time for steps to come first.
DEMO = "sleep 0.3; {} vgactl demo {} --frames 600 & echo $! >/tmp/pid; wait; touch /tmp/ended"
STARTED = ["until test -e /tmp/pid", "wait 500"]
ENDED = "until test -e /tmp/ended"


def tap(*keys):
    return [f"{way} {key}" for key in keys for way in ("down", "up")]


def signal(name):
    return f"until kill -{name} $(cat /tmp/pid)"


class Keys(BoardTestCase):
    options = ["--core", "model", "--icount"]

    def typed(self, *steps, demo="panel", user=""):
        """What tty1 receives. A Z is typed once the demo has ended, which it must do early."""
        words = shlex.join([DEMO.format(user, demo), *steps, ENDED, "wait 400", *tap(Z)])
        result = self.board.run(f"""
            rm -f /tmp/pid /tmp/ended
            exec 3</dev/tty1
            stty -icanon -isig <&3
            cat <&3 >typed &
            trap "kill $!" EXIT
            with-input {words}""")
        self.assertNotIn("600 frames", result.stdout)
        self.assertEqual(result.stderr, "")
        return (self.board.share / "typed").read_text()

    def test_neither_steering_nor_quitting_types_anything(self):
        self.assertEqual(self.typed(*STARTED, *tap(A, D, ENTER, ESC), demo="platformer"), "z")

    def test_a_quit_key_that_is_held_does_not_repeat_into_the_console(self):
        self.assertEqual(self.typed(*STARTED, f"down {Q}", "wait 600", f"up {Q}"), "z")
        self.assertEqual(self.typed(*STARTED, f"down {Q}"), "z")

    def test_a_key_held_from_before_does_not_stick_or_let_others_through(self):
        self.assertEqual(self.typed(f"down {SHIFT}", *STARTED, *tap(A), f"up {SHIFT}", *tap(Q)),
                         "z")

    def test_the_enter_that_started_it_neither_ends_it_nor_goes_on_repeating(self):
        typed = self.typed("wait 200", f"down {ENTER}", *STARTED, "wait 1500", f"up {ENTER}",
                           signal("0"), *tap(A), demo="palette")
        self.assertRegex(typed, r"\A\n{1,5}z\Z")

    def test_a_device_that_is_read_only_is_taken_once_its_keys_are_up(self):
        readable = "until chmod 644 /dev/input/event*"
        self.assertEqual(self.typed(readable, f"down {SHIFT}", *STARTED, f"up {SHIFT}", *tap(A),
                                    f"down {Q}", "wait 600", f"up {Q}", user="as-user"), "z")

    def test_a_device_that_another_program_has_is_taken_when_that_lets_go(self):
        self.assertEqual(self.typed("grab", *STARTED, *tap(Q), "ungrab", *tap(A, Q)), "z")

    def test_ctrl_c_ends_it(self):
        self.assertEqual(self.typed(*STARTED, f"down {CTRL}", *tap(C), f"up {CTRL}"), "z")

    def test_a_switch_of_terminals_ends_it_and_takes_place(self):
        self.board.run("echo >/dev/tty2")
        self.addCleanup(self.board.run, "chvt 1")
        for demo in "panel", "palette":
            self.assertEqual(self.typed(
                *STARTED, f"down {CTRL}", f"down {ALT}", *tap(F2), f"up {ALT}", f"up {CTRL}", ENDED,
                "until grep -q tty2 /sys/class/tty/tty0/active", "until chvt 1", demo=demo), "z")

    def test_a_stopped_demo_lends_the_keys_and_is_not_steered_by_them_later(self):
        stopped = "until grep -q stopped /proc/$(cat /tmp/pid)/status"
        self.assertEqual(self.typed(*STARTED, signal("TSTP"), stopped, *tap(Q), signal("CONT"),
                                    "wait 300", signal("0"), *tap(A, Q)), "qz")

    def test_a_demo_that_is_continued_at_once_does_not_stay_stopped(self):
        self.assertEqual(self.typed(*STARTED, signal("TSTP") + "; usleep 20000; kill -CONT "
                                    "$(cat /tmp/pid)", "wait 500", *tap(A, Q)), "z")

    def test_a_killed_demo_leaves_a_working_keyboard(self):
        self.assertEqual(self.typed(*STARTED, *tap(A), signal("KILL")), "z")
