"""Who awaits which run, and what each run has said."""

import json
import time
from collections.abc import Callable
from contextlib import suppress
from secrets import token_hex
from typing import Any, NamedTuple

from plotly.io.json import to_json_plotly

from harpseal.config import Config
from harpseal.dashboard.jobs.board import Board, BoardAwayError
from harpseal.dashboard.jobs.slots import Progress

_REPLY_SECONDS = 600
_FILE, _JSON = b"F", b"J"

Task = tuple[str, list[Any]]  # the name of some work, and its arguments


class Run(NamedTuple):
    identity: str  # the same for identical requests
    asked: float  # when, in seconds since 1970

    def __str__(self) -> str:
        return f"{self.identity}-{self.asked!r}"

    @property
    def age(self) -> float:
        return time.time() - self.asked


class Ticket(NamedTuple):
    run: Run
    serial: str

    def __str__(self) -> str:
        return f"{self.run}-{self.serial}"

    @classmethod
    def parse(cls, text: str) -> "Ticket":
        identity, asked, serial = text.split("-")
        return cls(Run(identity, float(asked)), serial)

    @classmethod
    def for_new_run(cls, identity: str) -> "Ticket":
        return cls(Run(identity, time.time()), token_hex(8))


class Runs:
    """The record of runs and of their tickets, kept on a board.

    A ticket counts for as long as its visitor keeps calling. The board's notes:

    open-IDENTITY   when the run that can still be joined was asked for
    tickets-RUN     serial -> visitor, or null once handed back
    visitor-NAME    exists while that visitor is present
    deserted-RUN    exists once the run was stopped because its visitors had fallen silent
    sequel-TICKET   the ticket that took its place, when its visitor came back to a deserted run
    task-RUN, progress-RUN, reply-RUN
    """

    def __init__(self, board: Board, config: Config) -> None:
        self.board, self._config = board, config
        # A run may wait for as long as it may compute.
        self.note_seconds = 2 * config.job_seconds + _REPLY_SECONDS

    def greet(self, visitor: str) -> None:
        self.board.set(f"visitor-{visitor}", b"present", self._config.absence_seconds)

    def join(self, new: Ticket, visitor: str, is_alive: Callable[[Run], bool]) -> Ticket:
        """Give a ticket for an identical run that is under way, or else ``new``."""
        self.greet(visitor)
        key, ticket = f"open-{new.run.identity}", new
        with self.board.locked():
            asked = self.board.get(key)
            if asked and is_alive(earlier := Run(new.run.identity, float(asked))):
                ticket = Ticket(earlier, new.serial)
            self.board.set(key, repr(ticket.run.asked).encode(), self.note_seconds)
            self._enter(ticket, visitor)
        return ticket

    def renew(self, ticket: Ticket, visitor: str) -> bool:
        """Renew a ticket, and tell whether it holds. A board that lost it learns of it again."""
        self.greet(visitor)
        tickets = self._tickets(ticket.run)
        if ticket.serial not in tickets:
            with self.board.locked():
                self._enter(ticket, visitor)
        return tickets.get(ticket.serial, visitor) is not None

    def leave(self, ticket: Ticket) -> bool:
        """Hand a ticket back, and tell whether that left the run with nobody."""
        with self.board.locked():
            self._enter(ticket, None)
            if self.is_awaited(ticket.run):
                return False
            self._close(ticket.run)
            if any(self._tickets(ticket.run).values()):  # an absent visitor may yet come back
                self.note_desertion(ticket.run)
            else:
                self.board.delete(f"reply-{ticket.run}")
        return True

    def is_known(self, run: Run) -> bool:
        return bool(self._tickets(run))

    def is_awaited(self, run: Run) -> bool:
        visitors = filter(None, self._tickets(run).values())
        return any(self.board.get(f"visitor-{visitor}") for visitor in visitors)

    def close_if_deserted(self, run: Run) -> bool:
        if self.is_awaited(run):
            return False
        with self.board.locked():
            if self.is_awaited(run):  # somebody has only just joined
                return False
            self._close(run)
            self.note_desertion(run)
        return True

    def note_task(self, run: Run, task: Task) -> None:
        self.board.set(f"task-{run}", json.dumps(task).encode(), self.note_seconds)

    def note_desertion(self, run: Run) -> None:
        self.board.set(f"deserted-{run}", b"deserted", self.note_seconds)

    def deserted_task(self, run: Run) -> Task | None:
        """Give what a run was doing, if it was stopped only for want of a visitor."""
        task = self.board.get(f"deserted-{run}") and self.board.get(f"task-{run}")
        return json.loads(task or "null")

    def replace(self, ticket: Ticket, sequel: Ticket) -> None:
        self.board.set(f"sequel-{ticket}", str(sequel).encode(), self.note_seconds)

    def latest(self, ticket: Ticket) -> Ticket:
        while sequel := self.board.get(f"sequel-{ticket}"):
            ticket = Ticket.parse(sequel.decode())
        return ticket

    def tell(self, run: Run, progress: Progress) -> None:
        with suppress(BoardAwayError):
            self.board.set(f"progress-{run}", json.dumps(progress).encode(), self.note_seconds)

    def progress(self, run: Run) -> list[Any] | None:
        return json.loads(self.board.get(f"progress-{run}") or "null")

    def deliver(self, run: Run, reply: Any) -> None:
        """Post a reply: a file's bytes, or anything that Dash can send, but never a pickle."""
        is_file = isinstance(reply, bytes)
        content = _FILE + reply if is_file else _JSON + to_json_plotly(reply).encode()
        self.board.set(f"reply-{run}", content, _REPLY_SECONDS)
        with self.board.locked():
            self._close(run)

    def reply(self, run: Run) -> Any:
        content = self.board.get(f"reply-{run}")
        if content is None:
            return None
        return content[1:] if content.startswith(_FILE) else json.loads(content[1:])

    def _tickets(self, run: Run) -> dict[str, str | None]:
        return json.loads(self.board.get(f"tickets-{run}") or "{}")

    def _enter(self, ticket: Ticket, visitor: str | None) -> None:
        tickets = self._tickets(ticket.run) | {ticket.serial: visitor}
        self.board.set(f"tickets-{ticket.run}", json.dumps(tickets).encode(), self.note_seconds)

    def _close(self, run: Run) -> None:
        if self.board.get(f"open-{run.identity}") == repr(run.asked).encode():
            self.board.delete(f"open-{run.identity}")
