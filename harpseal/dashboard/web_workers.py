"""gunicorn, with the settings and the workers that the dashboard needs."""

import select
import socket
import sys
from collections.abc import Callable
from typing import Any

from gunicorn.app.base import BaseApplication
from gunicorn.http import message
from gunicorn.workers.sync import SyncWorker

from harpseal.config import Config
from harpseal.dashboard.jobs.forks import end_own_forks
from harpseal.scenario.saving import LONGEST_LINK

_SILENCE_SECONDS = 1.0


class Worker(SyncWorker):
    """A web worker that takes one request at a time.

    Jobs are forks, and can deadlock in a worker with threads.
    """

    def run(self) -> None:
        try:
            super().run()
        finally:
            end_own_forks()

    def handle(self, listener: Any, client: socket.socket, address: Any) -> None:
        # Browsers open spare connections and say nothing on them. Each would hold up a worker.
        if select.select([client], [], [], _SILENCE_SECONDS)[0]:
            super().handle(listener, client, address)
        else:
            client.close()


class _Gunicorn(BaseApplication):
    def __init__(self, application: Any, settings: dict[str, Any]) -> None:
        self._application, self._settings = application, settings
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._settings.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        return self._application


def serve(application: Any, address: str, config: Config, when_ready: Callable[[], None]) -> None:
    def ready(arbiter: Any) -> None:
        if sys.platform == "linux":  # here the system itself can hold back silent connections
            for listener in arbiter.LISTENERS:
                listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_DEFER_ACCEPT, 60)
        when_ready()

    message.MAX_REQUEST_LINE = LONGEST_LINK  # its setting alone offers 8 kB at most, or no limit
    settings = {
        "bind": address,
        "workers": config.workers,
        "worker_class": f"{__name__}.Worker",
        "timeout": 120,
        "graceful_timeout": 8,  # a container is given ten seconds to stop
        "limit_request_line": LONGEST_LINK,
        "control_socket_disable": True,
        "loglevel": config.log_level,
        "accesslog": "-" if config.log_level == "debug" else None,
        "when_ready": ready,
    }
    _Gunicorn(application, settings).run()
