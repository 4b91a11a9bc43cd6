"""Inside a run's own process: do the work and deliver it, unless there is cause to stop."""

import logging
import os
import threading
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import psutil

from harpseal.config import Config
from harpseal.dashboard.jobs.board import BoardAwayError, BoardFullError
from harpseal.dashboard.jobs.runs import Run, Runs, Task
from harpseal.dashboard.jobs.slots import POLL_SECONDS

log = logging.getLogger(__name__)

Work = Callable[..., Any]  # takes a function to tell its progress to, and then those arguments
Perform = Callable[[Run, Task], None]


def perform(works: dict[str, Work], runs: Runs, config: Config, run: Run, task: Task) -> None:
    os.nice(19)  # so that sliders stay quick while jobs run
    watch = partial(_watch, runs, config, run, _own_megabytes())
    threading.Thread(target=watch, daemon=True).start()
    name, arguments = task
    reply = works[name](partial(runs.tell, run), *arguments)
    give_up = time.monotonic() + config.job_seconds
    while time.monotonic() < give_up:
        try:
            return runs.deliver(run, reply)
        except BoardFullError:
            break
        except BoardAwayError:
            time.sleep(POLL_SECONDS)
    return None


def _watch(runs: Runs, config: Config, run: Run, inherited_mb: float) -> None:
    """End the process if its run takes too much memory or is no longer awaited.

    It is ended outright, since compiled code can swallow an exception.
    """
    last_known = time.monotonic()
    while True:
        time.sleep(POLL_SECONDS)
        if _own_megabytes() - inherited_mb > config.job_mb:
            log.warning("A job was stopped for passing HARPSEAL_JOB_MB (%d)", config.job_mb)
            os._exit(1)
        try:
            # Visitors need time to make themselves known to a board that came back empty.
            if runs.is_known(run):
                last_known = time.monotonic()
            elif time.monotonic() - last_known < config.absence_seconds:
                continue
            if runs.close_if_deserted(run):
                log.info("A job that nobody awaits was stopped")
                os._exit(0)
        except BoardFullError:
            os._exit(1)
        except BoardAwayError:
            last_known = time.monotonic()


def _own_megabytes() -> float:
    """Measure this process's memory, less the libraries' files, which all processes share."""
    memory = psutil.Process().memory_info()
    return (memory.rss - getattr(memory, "shared", 0)) / 1e6
