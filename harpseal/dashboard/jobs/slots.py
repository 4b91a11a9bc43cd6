"""A cap on the jobs that run at once, a bounded queue for the rest, and a deadline for each."""

import faulthandler
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from harpseal import formatting, progress
from harpseal.config import Config
from harpseal.core.cache import forget_memory
from harpseal.dashboard.jobs.folder import jobs_folder
from harpseal.errors import HarpsealError
from harpseal.i18n import _

# What a job tells the page: the bar's value, the text beside it, and the class of both.
Progress = tuple[str | None, str, str]
WAITING: Progress = (None, "", "waiting")
BEGUN: Progress = (None, "", "begun")

POLL_SECONDS = 0.25
_PLACES_PER_SLOT = 20
_GRACE_SECONDS = 30


class NoSlotError(HarpsealError):
    """The server was too busy, or the deadline passed."""


class JobStopped(BaseException):
    """The signal that stops a job.

    It is not an Exception, so that an analysis does not take the deadline for a fault of its own.
    """


@contextmanager
def job_slot(config: Config, tell: Callable[[Progress], None]) -> Iterator[None]:
    """Wait for a slot, then run the body against the deadline, passing on its progress."""
    try:
        with _slot(config, tell), _deadline(config, _throttled(tell)):
            tell(BEGUN)
            yield
    except JobStopped as stopped:
        raise NoSlotError(str(stopped)) from None


def too_busy() -> str:
    return _("The server is too busy to run this now. Try again in a while.")


def place_to_wait(config: Config, queue: str) -> AbstractContextManager[bool]:
    """Take a place in a queue, if one is free. Each waiter is a process, so places are bounded."""
    return _free_lock(jobs_folder(config) / queue, _PLACES_PER_SLOT * config.max_jobs)


@contextmanager
def _slot(config: Config, tell: Callable[[Progress], None]) -> Iterator[None]:
    if config.redis_url:  # Celery has its own queue
        yield
        return
    folder, give_up = jobs_folder(config), time.monotonic() + config.job_seconds
    with place_to_wait(config, "places") as has_place:
        mine = folder / "line" / f"{time.time_ns()}-{os.getpid()}.lock"
        with FileLock(mine) as standing:
            while has_place and time.monotonic() < give_up:
                slots = config.max_jobs if _is_first(mine) else 0
                with _free_lock(folder / "slots", slots) as has_slot:
                    if has_slot:
                        standing.release()
                        yield
                        return
                tell(WAITING)
                forget_memory()
                time.sleep(POLL_SECONDS)
    raise JobStopped(too_busy())


def _is_first(mine: Path) -> bool:
    """Tell whether ``mine`` is first in a line of lock files named by their time.

    A free lock's job has begun, or is gone.
    """
    for earlier in (file for file in mine.parent.iterdir() if file.name < mine.name):
        try:
            with FileLock(earlier).acquire(blocking=False):
                earlier.unlink(missing_ok=True)
        except Timeout:
            return False
    return True


@contextmanager
def _free_lock(folder: Path, count: int) -> Iterator[bool]:
    """Hold one of ``count`` locks, and yield whether one was free.

    The system frees a file lock even when its holder is killed.
    """
    for number in range(count):
        try:
            held = FileLock(folder / f"{number}.lock").acquire(blocking=False)
        except Timeout:
            continue
        with held:
            yield True
        return
    yield False


@contextmanager
def _deadline(config: Config, listener: progress.Listener) -> Iterator[None]:
    """Stop the body at the deadline, which is checked whenever the job reports progress.

    An exception from a signal handler would be prompter, but numba disguises it or crashes if it
    strikes as a kernel returns.
    """
    due = time.monotonic() + config.job_seconds
    message = _(
        "This calculation was stopped at the server's limit of {seconds} seconds. Ask for fewer "
        "draws or runs."
    ).format(seconds=formatting.plain(config.job_seconds))

    def check(share: float) -> None:
        if time.monotonic() > due:
            raise JobStopped(message)
        listener(share)

    # A job that is stuck reports nothing, so a watchdog ends its process a little later.
    faulthandler.dump_traceback_later(
        config.job_seconds + _GRACE_SECONDS, exit=True, file=sys.__stderr__ or 2
    )
    try:
        with progress.listening(check):
            yield
    finally:
        faulthandler.cancel_dump_traceback_later()


def _throttled(tell: Callable[[Progress], None]) -> progress.Listener:
    """Make a listener that passes progress on no more often than the browser asks."""
    due = 0.0

    def now_and_then(share: float) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + POLL_SECONDS
            tell((str(share), formatting.percent(share), "begun"))

    return now_and_then
