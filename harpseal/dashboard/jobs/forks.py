"""Start and end copies of this process, which have its compiled kernels and cached results."""

import logging
import os
import signal
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import psutil

log = logging.getLogger(__name__)

_ENDING_SECONDS = 2
_unreaped: list[int] = []


def fork(
    work: Callable[[], object], *, keep_socket: int | None = None, on_sigterm: Any = signal.SIG_DFL
) -> int:
    """The id of a new process that does ``work`` and ends.

    The handler is given here, since one that ``work`` set would miss a signal sent before then.
    """
    _unreaped[:] = filter(is_running, _unreaped)
    if pid := os.fork():
        _unreaped.append(pid)
        return pid
    try:
        _unreaped.clear()
        _leave_the_server(keep_socket, on_sigterm)
        work()
    except Exception:
        log.exception("A job failed")
    finally:
        os._exit(0)


def is_running(child: int) -> bool:
    try:
        return os.waitpid(child, os.WNOHANG)[0] == 0
    except ChildProcessError:
        return False


def end_own_forks() -> None:
    """For a worker that is stopping. A download's fork uses the moment to tell its client."""
    give_up = time.monotonic() + _ENDING_SECONDS
    while running := list(filter(is_running, _unreaped)):
        is_late = time.monotonic() > give_up
        for pid in running:
            os.kill(pid, signal.SIGKILL if is_late else signal.SIGTERM)
        time.sleep(0.05)


def _leave_the_server(keep_socket: int | None, on_sigterm: Any) -> None:
    """A fork inherits the worker's signal handlers and its sockets, which would hold the port."""
    signal.set_wakeup_fd(-1)
    signal.signal(signal.SIGTERM, on_sigterm)
    for number in (signal.SIGINT, signal.SIGQUIT):
        signal.signal(number, signal.SIG_DFL)
    nothing = os.open(os.devnull, os.O_RDWR)
    for connection in psutil.Process().net_connections("tcp"):
        if connection.fd != keep_socket:
            with suppress(OSError):
                os.dup2(nothing, connection.fd)
