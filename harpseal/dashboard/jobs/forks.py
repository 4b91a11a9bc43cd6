"""Start and end forks of this process, and run each job as one.

A fork has the compiled kernels and cached results of the web worker first asked for the job.
"""

import logging
import os
import signal
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import psutil

from harpseal.config import Config
from harpseal.dashboard.jobs.board import BoardAwayError, FolderBoard
from harpseal.dashboard.jobs.performing import Perform
from harpseal.dashboard.jobs.runs import Run, Runs, Task
from harpseal.dashboard.jobs.slots import BEGUN

log = logging.getLogger(__name__)

_ENDING_SECONDS = 2
_unreaped: list[int] = []

_FORKING_SECONDS = 5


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
    """End the forks of a stopping worker. A download's fork uses the moment to tell its client."""
    give_up = time.monotonic() + _ENDING_SECONDS
    while running := list(filter(is_running, _unreaped)):
        is_late = time.monotonic() > give_up
        for pid in running:
            os.kill(pid, signal.SIGKILL if is_late else signal.SIGTERM)
        time.sleep(0.05)


def _leave_the_server(keep_socket: int | None, on_sigterm: Any) -> None:
    """Drop a fork's inherited signal handlers, and the sockets that would hold the port."""
    signal.set_wakeup_fd(-1)
    signal.signal(signal.SIGTERM, on_sigterm)
    for number in (signal.SIGINT, signal.SIGQUIT):
        signal.signal(number, signal.SIG_DFL)
    nothing = os.open(os.devnull, os.O_RDWR)
    for connection in psutil.Process().net_connections("tcp"):
        if connection.fd != keep_socket:
            with suppress(OSError):
                os.dup2(nothing, connection.fd)


class ForkRunner:
    first_progress = BEGUN

    def __init__(self, config: Config, perform: Perform) -> None:
        self.runs, self._perform = Runs(FolderBoard(config), config), perform

    def start(self, run: Run, task: Task) -> None:
        pid = fork(partial(self._perform, run, task))
        # With its start time, since the system reuses process ids.
        note = f"{pid} {psutil.Process(pid).create_time()}"
        try:
            self.runs.board.set(f"process-{run}", note.encode(), self.runs.note_seconds)
        except BoardAwayError:  # nobody could find the process again, or stop it
            os.kill(pid, signal.SIGKILL)
            raise

    def faults(self) -> list[str]:
        """Give none, since a fork needs nothing but the folder for jobs."""
        return []

    def resend_if_lost(self, run: Run) -> None:
        """Do nothing, since a fork is never in a queue that could lose it."""

    def is_alive(self, run: Run) -> bool:
        note = self.runs.board.get(f"process-{run}")
        return _process(note) is not None if note else run.age < _FORKING_SECONDS

    def stop(self, run: Run) -> None:
        note = self.runs.board.get(f"process-{run}")
        with suppress(psutil.Error):
            if note and (process := _process(note)):
                process.kill()


def _process(note: bytes) -> psutil.Process | None:
    pid, started = note.split()
    with suppress(psutil.Error):
        process = psutil.Process(int(pid))
        # Two processes can read the same start time a second apart, when the clock is adjusted.
        is_same = abs(process.create_time() - float(started)) < 2
        if is_same and process.status() != psutil.STATUS_ZOMBIE:
            return process
    return None
