"""Answer a request with a job's reply, while the web worker goes on to the next request.

The connection passes to a fork that only waits. A client therefore sees one ordinary, slow
response, and needs neither to poll nor to follow redirects.
"""

import os
import select
import socket
import time
from collections.abc import Callable
from contextlib import suppress
from secrets import token_hex
from typing import Any

from flask import Response, current_app, request

from harpseal.core.cache import forget_memory
from harpseal.dashboard.jobs.forks import fork
from harpseal.dashboard.jobs.jobs import Jobs, NoReplyError
from harpseal.dashboard.jobs.slots import POLL_SECONDS, place_to_wait, too_busy
from harpseal.dashboard.readiness import faults
from harpseal.i18n import _


def answer_by_job(
    jobs: Jobs, name: str, arguments: list[Any], respond: Callable[[Any], Response]
) -> Response:
    visitor = token_hex(16)
    try:
        ticket = jobs.start(name, arguments, visitor)
    except NoReplyError:
        return _stopped(jobs)

    def wait(goes_on: Callable[[], bool]) -> Response:
        try:
            with place_to_wait(jobs.config, "connections") as has_place:
                if not has_place:
                    return _unavailable(too_busy())
                while goes_on():
                    if (reply := jobs.reply(ticket, visitor)) is not None:
                        return respond(reply)
                    time.sleep(POLL_SECONDS)
        except (NoReplyError, OSError):
            pass
        finally:
            jobs.leave(ticket)
        return _stopped(jobs)

    connection = request.environ.get("gunicorn.socket")
    if connection is None:  # another WSGI server, whose own thread must wait
        return wait(lambda: True)

    stops: list[int] = []

    def wait_and_send() -> None:
        forget_memory()
        response = wait(lambda: not stops and not _has_hung_up(connection))
        with suppress(OSError):
            connection.settimeout(jobs.config.job_seconds)
            connection.sendall(_as_bytes(current_app.process_response(response)))

    fork(
        wait_and_send,
        keep_socket=connection.fileno(),
        on_sigterm=lambda number, _frame: stops.append(number),
    )
    _cut_off(connection)
    return Response(status=202)  # for gunicorn, and it goes nowhere


def _stopped(jobs: Jobs) -> Response:
    text = _("The calculation stopped before it finished. Try again.")
    return _unavailable(" ".join([text, *faults(jobs)]))


def _unavailable(text: str) -> Response:
    return Response(text, 503, mimetype="text/plain")


def _has_hung_up(connection: socket.socket) -> bool:
    try:
        return bool(select.select([connection], [], [], 0)[0]) and not connection.recv(4096)
    except OSError:
        return True


def _as_bytes(response: Response) -> bytes:
    body, status, headers = response.get_wsgi_response(request.environ)
    lines = [f"HTTP/1.1 {status}", *map(": ".join, headers), "Connection: close", "", ""]
    return b"".join(["\r\n".join(lines).encode("latin-1"), *body])


def _cut_off(connection: socket.socket) -> None:
    """Put a dead socket in its place here, or gunicorn would answer on it and shut it down."""
    near, far = socket.socketpair()
    with near, far:
        os.dup2(near.fileno(), connection.fileno())
