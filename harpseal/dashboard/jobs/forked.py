"""Run each job as a fork of the web worker that was first asked for it."""

from contextlib import suppress
from functools import partial

import psutil

from harpseal.config import Config
from harpseal.dashboard.jobs.board import FolderBoard
from harpseal.dashboard.jobs.forks import fork
from harpseal.dashboard.jobs.performing import Perform, Task
from harpseal.dashboard.jobs.runs import Run, Runs
from harpseal.dashboard.jobs.slots import BEGUN

_FORKING_SECONDS = 5


class ForkRunner:
    first_progress = BEGUN

    def __init__(self, config: Config, perform: Perform) -> None:
        self.runs, self._perform = Runs(FolderBoard(config), config), perform

    def start(self, run: Run, task: Task) -> None:
        pid = fork(partial(self._perform, run, task))
        # With its start time, since the system reuses process ids.
        note = f"{pid} {psutil.Process(pid).create_time()}"
        self.runs.board.set(f"process-{run}", note.encode(), self.runs.note_seconds)

    def resend_if_lost(self, run: Run) -> None:
        """A fork is never in a queue that could lose it."""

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
