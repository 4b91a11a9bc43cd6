"""What a web worker does with jobs: start one, ask after it, and give it up. None of it waits."""

import hashlib
import json
import logging
from contextlib import suppress
from typing import Any

from harpseal.config import Config
from harpseal.core.cache import code_version
from harpseal.dashboard.jobs.board import BoardAwayError, BoardFullError
from harpseal.dashboard.jobs.forks import ForkRunner
from harpseal.dashboard.jobs.performing import Work, perform
from harpseal.dashboard.jobs.queued import QueueRunner
from harpseal.dashboard.jobs.runs import Run, Task, Ticket
from harpseal.dashboard.jobs.slots import WAITING

log = logging.getLogger(__name__)


class NoReplyError(Exception):
    """The run could not start, was killed or cancelled, or found no worker in time."""


class Jobs:
    def __init__(self, config: Config) -> None:
        self.config = config
        self.works: dict[str, Work] = {}  # by name, the same in every process
        self.runner = (QueueRunner if config.redis_url else ForkRunner)(config, self._perform)
        self._runs = self.runner.runs

    def start(self, name: str, arguments: list[Any], visitor: str) -> Ticket:
        """Start a run or join an identical one, and give the visitor's ticket.

        ``arguments`` are all that the work is told, and all that a queue carries.
        """
        # Two servers may share a folder or a Redis, and must not share each other's answers.
        server = [code_version(), self.config.url_prefix, str(self.config.data_dir)]
        request = json.dumps([name, arguments, server], sort_keys=True)
        ticket = new = Ticket.for_new_run(hashlib.sha256(request.encode()).hexdigest()[:32])
        try:
            self._runs.note_task(new.run, (name, arguments))
            ticket = self._runs.join(new, visitor, self.runner.is_alive)
        except BoardFullError:
            raise NoReplyError from None
        except BoardAwayError:
            pass  # the visitor's next call enters the ticket
        try:
            if ticket == new:
                self.runner.start(ticket.run, (name, arguments))
        except (BoardAwayError, OSError) as error:
            log.warning("A job could not be started: %r", error)
            raise NoReplyError from None
        return ticket

    def reply(self, ticket: Ticket, visitor: str) -> Any:
        """Give the reply of a ticket's run, or None while there is none yet.

        A visitor who was silent for so long that the run was stopped gets a new run.
        """
        try:
            ticket = self._runs.latest(ticket)
            if not self._runs.renew(ticket, visitor):
                raise NoReplyError
            is_alive = self.runner.is_alive(ticket.run)  # asked first: a run replies, then ends
            if (reply := self._runs.reply(ticket.run)) is not None:
                return reply
            if is_alive:
                self.runner.resend_if_lost(ticket.run)
            elif task := self._runs.deserted_task(ticket.run):
                self._runs.replace(ticket, self.start(*task, visitor))
            else:
                raise NoReplyError
        except BoardAwayError as error:
            if isinstance(error, BoardFullError) or ticket.run.age >= self.config.job_seconds:
                raise NoReplyError from None
        return None

    def progress(self, ticket: Ticket) -> Any:
        with suppress(BoardAwayError):
            run = self._runs.latest(ticket).run
            return self._runs.progress(run) or self.runner.first_progress
        return WAITING

    def greet(self, visitor: str) -> None:
        with suppress(BoardAwayError):
            self._runs.greet(visitor)

    def leave(self, ticket: Ticket) -> None:
        """Hand a ticket back, and stop its run unless others await it."""
        with suppress(BoardAwayError):
            ticket = self._runs.latest(ticket)
            with suppress(BoardFullError):  # then nobody can await it
                if not self._runs.leave(ticket):
                    return
            self.runner.stop(ticket.run)

    def _perform(self, run: Run, task: Task) -> None:
        perform(self.works, self._runs, self.config, run, task)
