"""Run jobs on Celery workers, through Redis."""

import json
import os
import signal
import threading
import time
from contextlib import suppress
from ctypes import c_bool
from functools import partial
from multiprocessing.sharedctypes import RawValue
from typing import Any

from harpseal.config import Config
from harpseal.dashboard.jobs.board import BoardAwayError, FolderBoard, RedisBoard
from harpseal.dashboard.jobs.forks import fork, is_running
from harpseal.dashboard.jobs.performing import Perform, Task
from harpseal.dashboard.jobs.runs import Run, Runs
from harpseal.dashboard.jobs.slots import POLL_SECONDS, WAITING
from harpseal.errors import InputError
from harpseal.i18n import _

_QUEUED, _TAKEN, _ENDED = b"queued", b"taken", b"ended"
_STOPPING_SECONDS = 7  # a container is given ten


class QueueRunner:
    """A runner that sends jobs to Celery workers through Redis.

    Redis keeps nothing over a restart. So the web machine keeps each task and sends it again,
    and a worker keeps saying which run it has, in the notes state-RUN and pulse-RUN.
    """

    first_progress = WAITING

    def __init__(self, config: Config, perform: Perform) -> None:
        self._config, self._perform = config, perform
        self._queue = _celery(config)
        self._board = RedisBoard(self._queue.backend.client)
        self._kept = FolderBoard(config)
        self.runs = Runs(self._board, config)
        self._is_stopping = RawValue(c_bool, False)  # shared with a worker's pool

        @self._queue.task(name="harpseal.job", shared=False)
        def job(run: list[Any], task: Task) -> None:
            self._supervise(Run(*run), task)

        self._job = job

    def start(self, run: Run, task: Task) -> None:
        self._kept.set(f"task-{run}", json.dumps(task).encode(), self._config.job_seconds)
        with suppress(BoardAwayError):
            self.resend_if_lost(run)

    def resend_if_lost(self, run: Run) -> None:
        from kombu.exceptions import OperationalError

        key = f"state-{run}"
        if self._board.get(key) or not (task := self._kept.get(f"task-{run}")):
            return
        with self._board.locked():
            if self._board.get(key):
                return
            try:
                self._job.delay(run, json.loads(task))
            except OperationalError as error:
                raise BoardAwayError from error
            self._board.set(key, _QUEUED, self.runs.note_seconds)

    def is_alive(self, run: Run) -> bool:
        state = self._board.get(f"state-{run}")
        if state == _TAKEN:
            return self._board.get(f"pulse-{run}") is not None
        return state != _ENDED and run.age < self._config.job_seconds

    def stop(self, run: Run) -> None:
        """Do nothing: a run checks for itself whether anyone awaits it, and so does its worker."""

    def work(self) -> None:
        """Be a worker until SIGTERM. Celery would wait for the jobs in hand: they are ended."""
        from celery.signals import worker_shutting_down

        def stop(**_details: Any) -> None:
            self._is_stopping.value = True
            last_resort = threading.Timer(_STOPPING_SECONDS, os._exit, [0])  # with Redis away
            last_resort.daemon = True
            last_resort.start()

        worker_shutting_down.connect(stop, weak=False)
        quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
        self._queue.worker_main(["--quiet", "worker", *quiet])

    def _supervise(self, run: Run, task: Task) -> None:
        """Do a run's work in a fork, which can be killed and gives its memory back."""
        if not self._claim(run):
            return
        child = fork(partial(self._perform, run, task))
        while is_running(child):
            if self._is_stopping.value:
                os.kill(child, signal.SIGKILL)
            with suppress(BoardAwayError):
                self._mark(run, _TAKEN)
            time.sleep(POLL_SECONDS)
        with suppress(BoardAwayError):
            self._mark(run, _ENDED)

    def _claim(self, run: Run) -> bool:
        """Take a run, unless it was deserted or outwaited in the queue, or came twice."""
        while not self._is_stopping.value and run.age < self._config.job_seconds:
            with suppress(BoardAwayError), self._board.locked():
                if self._board.get(f"state-{run}") in (_TAKEN, _ENDED):
                    return False
                is_wanted = self.runs.is_awaited(run) or not self.runs.is_known(run)
                self._mark(run, _TAKEN if is_wanted else _ENDED)
                return is_wanted
            time.sleep(POLL_SECONDS)
        with suppress(BoardAwayError):
            self._board.delete(f"state-{run}")  # so that it is sent again, if it is still wanted
        return False

    def _mark(self, run: Run, state: bytes) -> None:
        self._board.set(f"pulse-{run}", state, self._config.absence_seconds)
        self._board.set(f"state-{run}", state, self.runs.note_seconds)


def _celery(config: Config) -> Any:
    try:
        from celery import Celery
    except ImportError:
        raise InputError(
            _("HARPSEAL_REDIS_URL needs Celery. Install harpseal with its celery extra.")
        ) from None
    queue = Celery("harpseal", broker=config.redis_url, backend=config.redis_url)
    queue.conf.update(
        task_ignore_result=True,
        worker_concurrency=config.max_jobs,
        worker_hijack_root_logger=False,
        # Only with both does a busy worker leave the next job to an idle one.
        worker_prefetch_multiplier=1,
        task_acks_late=True,
        # A worker waits for Redis however late it is, and its jobs go on meanwhile.
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        worker_cancel_long_running_tasks_on_connection_loss=False,
        # A web worker does not wait: the page's next question is the next try.
        task_publish_retry=False,
        broker_transport_options={"socket_connect_timeout": 1, "socket_timeout": 5},
        redis_socket_connect_timeout=1,
        redis_socket_timeout=2,
    )
    return queue
