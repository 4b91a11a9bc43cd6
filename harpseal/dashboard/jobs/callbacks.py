"""Dash's background callbacks, as jobs.

Dash's own managers copy the whole request to each job, with its headers, cookies and uploads.
Here a job gets its arguments alone, so a background callback cannot use ``ctx`` or ``set_props``.
"""

import hashlib
from collections.abc import Callable
from typing import Any

from dash import no_update
from dash.background_callback.managers import BaseBackgroundCallbackManager
from flask import Response, request

from harpseal.dashboard.jobs.folder import shared_secret
from harpseal.dashboard.jobs.jobs import Jobs, NoReplyError
from harpseal.dashboard.jobs.runs import Run, Ticket

_NOT_STARTED = Ticket(Run("none", 0.0), "none")  # its run is long over


class CallbackManager(BaseBackgroundCallbackManager):
    """The link between Dash's background callbacks and the jobs.

    What Dash calls a cache key and a job are both the ticket, which Dash signs.
    """

    def __init__(self, jobs: Jobs) -> None:
        self._jobs, self._secret = jobs, shared_secret(jobs.config)
        super().__init__(None)

    def get_or_create_signing_secret(self, generate: Callable[[], bytes]) -> bytes:
        return self._secret

    def make_job_fn(self, fn: Any, progress: Any, key: Any = None) -> None:
        self._jobs.works[key] = fn if progress else lambda _tell, *arguments: fn(*arguments)

    def build_cache_key(
        self,
        fn: Any,
        args: Any,
        cache_args_to_ignore: Any,
        triggered: Any,
        callback_key: Any = None,
    ) -> str:
        try:
            return str(self._jobs.start(callback_key, list(args), _visitor()))
        except NoReplyError:  # if this raised, the page would post its start again at every poll
            return str(_NOT_STARTED)

    def call_job_fn(self, key: str, job_fn: Any, args: Any, context: Any) -> str:
        return key

    def get_progress(self, key: str) -> Any:
        return self._jobs.progress(Ticket.parse(key))

    def get_result(self, key: str, job: str | None) -> Any:
        try:
            reply = self._jobs.reply(Ticket.parse(key), _visitor())
        except NoReplyError:
            return no_update
        return self.UNDEFINED if reply is None else reply

    def job_running(self, job: str) -> bool:
        """Report a job as running until ``get_result`` has the last word.

        Dash then hands the ticket back.
        """
        return True

    def terminate_job(self, job: str | None) -> None:
        if job:
            self._jobs.leave(Ticket.parse(job))

    def get_updated_props(self, key: str) -> dict[str, Any]:
        return {}

    def still_awaiting(self) -> Response:
        """Note that the visitor is still there.

        assets/awaiting.js calls this route, since a background tab seldom polls.
        """
        self._jobs.greet(_visitor())
        return Response(status=204)


def _visitor() -> str:
    """Identify the visitor by the page's token.

    Dash gives each load of the page a token, and sends it with every callback.
    """
    return hashlib.sha256(request.args.get("endId", "").encode()).hexdigest()[:32]
