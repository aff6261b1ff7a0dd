# SPDX-License-Identifier: MIT
"""Runs QEMU, lends it our standard streams, and watches the kernel's console and the clock."""

import math
import os
import re
import select
import socket
import subprocess
import termios
import time
import tty
from contextlib import ExitStack
from dataclasses import dataclass

from . import view
from .common import die_with_parent
from .machine import Machine

LONGEST_WAIT = 3600
PANIC, PANIC_SECONDS = b"] Kernel panic", 2
U_BOOT_PROMPT = b"Zynq> "  # at which nobody can type
NO_NETWORK_WARNING = re.compile(rb".*nic cadence_gem.* has no peer\n")


@dataclass
class Ending:
    console: str  # QEMU's standard output, which is the kernel's console
    timed_out: bool
    qemu_status: int
    window_closed: bool


def _in_background() -> bool:
    try:
        return os.tcgetpgrp(0) != os.getpgrp()
    except OSError:
        return False


def _lend_streams(stack: ExitStack) -> dict[str, int]:
    # A background job must leave what is typed to the shell.
    stdin = os.open(os.devnull, os.O_RDONLY) if _in_background() else os.dup(0)
    streams = {"FABRIC_STDIN": stdin, "FABRIC_STDOUT": os.dup(1), "FABRIC_STDERR": os.dup(2)}
    for descriptor in streams.values():
        stack.callback(os.close, descriptor)
    return streams


def _pass_on(errors: bytes) -> bytes:
    """Shows the whole lines that matter, and returns the unfinished one."""
    lines, newline, rest = errors.rpartition(b"\n")
    os.write(2, NO_NETWORK_WARNING.sub(b"", lines + newline))
    return rest


def _watch(stdout: int, stderr: int, timeout: float, echo: bool) -> tuple[str, bool]:
    """Collects the console until QEMU ends or the time is up, and says whether it was the time.
    What QEMU or a plugin prints on standard error is passed on."""
    deadline = time.monotonic() + (timeout or math.inf)
    console, errors, pipes = bytearray(), b"", [stdout, stderr]
    while pipes and (left := deadline - time.monotonic()) > 0:
        for pipe in select.select(pipes, [], [], min(left, LONGEST_WAIT))[0]:
            if not (data := os.read(pipe, 65536)):
                pipes.remove(pipe)
            elif pipe == stderr:
                errors = _pass_on(errors + data)
            else:
                console += data
                if echo:
                    os.write(2, data)
                # A kernel that panics early in its boot cannot yet reset the machine.
                if PANIC in console[-len(data) - len(PANIC):] or console.endswith(U_BOOT_PROMPT):
                    deadline = min(deadline, time.monotonic() + PANIC_SECONDS)
    os.write(2, errors)
    return console.decode(errors="replace"), bool(pipes)


def run(machine: Machine, timeout: float, terminal: bool, echo_console: bool) -> Ending:
    with ExitStack() as stack:
        streams = _lend_streams(stack)
        if terminal:
            stack.callback(termios.tcsetattr, 0, termios.TCSADRAIN, termios.tcgetattr(0))
            tty.setraw(0, termios.TCSANOW)

        environment = os.environ | machine.environment | {k: str(v) for k, v in streams.items()}
        command, inherited = machine.command, list(streams.values())
        if machine.view:
            ours, theirs = socket.socketpair()
            command = command + view.options(stack.enter_context(theirs))
            inherited.append(theirs.fileno())
        process = stack.enter_context(subprocess.Popen(
            command, env=environment, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            stderr=subprocess.PIPE, pass_fds=inherited, start_new_session=True,
            preexec_fn=die_with_parent))
        stack.callback(process.kill)
        window = None
        if machine.view:
            theirs.close()
            window = view.View(ours, machine.viewer, machine.screenshot, process.kill)
            stack.callback(window.end)

        assert process.stdout and process.stderr
        console, timed_out = _watch(process.stdout.fileno(), process.stderr.fileno(), timeout,
                                    echo_console)
        if timed_out:
            process.kill()
        status = process.wait()
    return Ending(console, timed_out, status, bool(window and window.closed_by_user))
