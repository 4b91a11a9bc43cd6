"""What a web worker does with jobs: start one, ask after it, and give it up. None of it waits."""

import hashlib
import json
from contextlib import suppress
from typing import Any

from harpseal.config import Config
from harpseal.core.cache import code_version
from harpseal.dashboard.jobs.board import BoardAwayError
from harpseal.dashboard.jobs.forks import ForkRunner
from harpseal.dashboard.jobs.performing import Task, Work, perform
from harpseal.dashboard.jobs.queued import QueueRunner
from harpseal.dashboard.jobs.runs import Run, Ticket
from harpseal.dashboard.jobs.slots import WAITING


class NoReplyError(Exception):
    """The run was killed, cancelled or deserted, or no worker took it in time."""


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
        with suppress(BoardAwayError):
            ticket = self._runs.join(new, visitor, self.runner.is_alive)
        if ticket == new:
            self.runner.start(ticket.run, (name, arguments))
        return ticket

    def reply(self, ticket: Ticket, visitor: str) -> Any:
        """Give the reply of a ticket's run, or None while there is none yet."""
        try:
            if not self._runs.renew(ticket, visitor):
                raise NoReplyError
            is_alive = self.runner.is_alive(ticket.run)  # asked first: a run replies, then ends
            reply = self._runs.reply(ticket.run)
            if reply is None and is_alive:
                self.runner.resend_if_lost(ticket.run)
        except BoardAwayError:
            reply, is_alive = None, ticket.run.age < self.config.job_seconds
        if reply is None and not is_alive:
            raise NoReplyError
        return reply

    def progress(self, ticket: Ticket) -> Any:
        with suppress(BoardAwayError):
            return self._runs.progress(ticket.run) or self.runner.first_progress
        return WAITING

    def greet(self, visitor: str) -> None:
        with suppress(BoardAwayError):
            self._runs.greet(visitor)

    def leave(self, ticket: Ticket) -> None:
        """Hand a ticket back, and stop its run unless others await it."""
        with suppress(BoardAwayError):
            if self._runs.leave(ticket):
                self.runner.stop(ticket.run)

    def _perform(self, run: Run, task: Task) -> None:
        perform(self.works, self._runs, self.config, run, task)
