"""Run jobs on Celery workers, through Redis."""

import json
import logging
import os
import signal
import threading
import time
from contextlib import suppress
from ctypes import c_bool
from functools import partial
from multiprocessing.sharedctypes import RawValue
from typing import Any
from urllib.parse import parse_qs, urlsplit

from harpseal.config import Config
from harpseal.dashboard.jobs.board import BoardAwayError, FolderBoard, RedisBoard
from harpseal.dashboard.jobs.folder import installation_name
from harpseal.dashboard.jobs.forks import fork, is_running
from harpseal.dashboard.jobs.performing import Perform
from harpseal.dashboard.jobs.runs import Run, Runs, Task
from harpseal.dashboard.jobs.slots import POLL_SECONDS, WAITING
from harpseal.errors import HarpsealError, InputError
from harpseal.i18n import _

log = logging.getLogger(__name__)

_QUEUED, _TAKEN, _ENDED = b"queued", b"taken", b"ended"
_STOPPING_SECONDS = 7  # a container is given ten
_RESEND_SECONDS = 30  # a message is lost if its worker dies in taking it. A spare one is harmless


class QueueRunner:
    """A runner that sends jobs to Celery workers through Redis.

    Redis keeps nothing over a restart. So the web machine keeps each task and sends it again,
    and a worker keeps saying which run it has, in the notes state-RUN and pulse-RUN. The note
    named worker exists while any worker is listening.
    """

    first_progress = WAITING

    def __init__(self, config: Config, perform: Perform) -> None:
        self._config, self._perform = config, perform
        name = installation_name(config)
        log.info("Jobs go through the queue %s", name)
        self._queue = _celery(config, name)
        self._board = RedisBoard(self._queue.backend.client, name)
        self._kept = FolderBoard(config)
        self.runs = Runs(self._board, config)
        self._is_stopping = RawValue(c_bool, False)  # shared with a worker's pool

        @self._queue.task(name="harpseal.job", shared=False)
        def job(run: list[Any], task: Task) -> None:
            self._supervise(Run(*run), task)

        self._job = job

    def start(self, run: Run, task: Task) -> None:
        with suppress(BoardAwayError):
            self._kept.set(f"task-{run}", json.dumps(task).encode(), self._config.job_seconds)
        with suppress(BoardAwayError):
            self._send(run, task)

    def resend_if_lost(self, run: Run) -> None:
        if not self._board.get(f"state-{run}") and (task := self._kept.get(f"task-{run}")):
            self._send(run, json.loads(task))

    def _send(self, run: Run, task: Task) -> None:
        from kombu.exceptions import OperationalError

        with self._board.locked():
            if self._board.get(f"state-{run}"):
                return
            try:
                self._job.delay(run, task)
            except OperationalError as error:
                raise BoardAwayError from error
            self._board.set(f"state-{run}", _QUEUED, _RESEND_SECONDS)

    def faults(self) -> list[str]:
        try:
            has_worker = self._board.get("worker")
        except BoardAwayError:
            return [_("The server cannot reach Redis (HARPSEAL_REDIS_URL).")]
        if has_worker:
            return []
        return [_("No worker is running with this server's release and HARPSEAL_DATA_DIR.")]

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
        self._queue.steps["consumer"].add(_pulse(self._board, self._config.absence_seconds))
        quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
        self._queue.worker_main(["--quiet", "worker", *quiet])
        if not self._is_stopping.value:  # Celery drops its own exit status
            raise HarpsealError(_("The worker stopped because of a fault. Its log has more."))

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
                if not is_wanted:
                    self.runs.note_desertion(run)
                self._mark(run, _TAKEN if is_wanted else _ENDED)
                return is_wanted
            time.sleep(POLL_SECONDS)
        with suppress(BoardAwayError):
            self._board.delete(f"state-{run}")  # so that it is sent again, if it is still wanted
        return False

    def _mark(self, run: Run, state: bytes) -> None:
        self._board.set(f"pulse-{run}", state, self._config.absence_seconds)
        self._board.set(f"state-{run}", state, self.runs.note_seconds)


def _pulse(board: RedisBoard, seconds: float) -> type:
    """Make the step of Celery's that keeps the note "worker" for as long as it is connected."""
    from celery.bootsteps import StartStopStep

    def beat() -> None:
        with suppress(BoardAwayError):
            board.set("worker", b"listening", seconds)

    class Pulse(StartStopStep):
        requires = ("celery.worker.consumer.tasks:Tasks",)
        timer: Any = None

        def start(self, consumer: Any) -> None:
            beat()
            self.timer = consumer.timer.call_repeatedly(seconds / 4, beat)

        def stop(self, _consumer: Any) -> None:
            if self.timer:
                self.timer.cancel()

    return Pulse


def _verifying(url: str) -> str:
    """Have TLS check the certificate, unless the address says otherwise. Celery would not."""
    parts = urlsplit(url)
    if parts.scheme != "rediss" or "ssl_cert_reqs" in parse_qs(parts.query):
        return url
    return f"{url}{'&' if parts.query else '?'}ssl_cert_reqs=required"


def _celery(config: Config, name: str) -> Any:
    try:
        from celery import Celery
        from redis import RedisError
    except ImportError:
        raise InputError(
            _("HARPSEAL_REDIS_URL needs Celery. Install harpseal with its celery extra.")
        ) from None
    url = _verifying(config.redis_url)
    queue = Celery("harpseal", broker=url, backend=url)
    queue.conf.update(
        task_default_queue=name,
        worker_enable_remote_control=False,  # its channel would be common to all installations
        task_ignore_result=True,
        worker_concurrency=config.max_jobs,
        worker_hijack_root_logger=False,
        # A busy worker leaves the next job to an idle one. Late acknowledgement would do that too,
        # but one that is sent after a restart of Redis can end the worker.
        worker_disable_prefetch=True,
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
    try:
        queue.backend.client.connection_pool.make_connection()  # which does not yet connect
    except (TypeError, ValueError, RedisError) as error:
        text = _("The environment variable {name} cannot be used: {cause}.")
        cause = " ".join(str(error).split()).removesuffix(".")
        raise InputError(text.format(name="HARPSEAL_REDIS_URL", cause=cause)) from None
    return queue
