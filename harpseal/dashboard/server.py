"""Run the dashboard under gunicorn, or a Celery worker for its jobs."""

import gc
import logging
import os
import socket
import sys
import threading
import webbrowser
from importlib import import_module

from harpseal.config import Config, load_config
from harpseal.errors import InputError
from harpseal.i18n import _


def run_server(host: str, port: int, open_browser: bool = False) -> None:
    _check_system()
    config = load_config()
    _check_address(host, port)
    address = f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
    url = f"http://{address}{config.url_prefix}"

    def announce() -> None:
        print(_("harpseal is ready at {url}").format(url=url), file=sys.stderr)
        if open_browser:
            threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()

    _begin(config)
    from numba.core.event import install_recorder

    from harpseal.core.cache import hand_back_free_memory
    from harpseal.dashboard.app import create_app
    from harpseal.dashboard.jobs.forks import end_own_forks, fork
    from harpseal.dashboard.warm_up import compile_all, compile_behind, compute_home_page
    from harpseal.dashboard.web_workers import serve

    with install_recorder("numba:compile") as compilations:
        app = create_app(own_host=host, prepare=compute_home_page)
    if compilations.buffer:  # a first start, whose visitors need not wait for the other models
        fork(compile_behind)
    else:  # loading them is quick, and every worker and job then inherits them
        compile_all()
    hand_back_free_memory()
    gc.freeze()
    try:
        serve(app.server, address, config, announce)
    finally:
        end_own_forks()


def run_worker() -> None:
    _check_system()
    config = load_config()
    if not config.redis_url:
        raise InputError(_("A worker needs HARPSEAL_REDIS_URL, the same as the dashboard's."))
    _begin(config)
    from harpseal.dashboard.app import create_app

    create_app().server.extensions["jobs"].runner.work()


def _check_system() -> None:
    """Refuse a system that lacks ``fcntl`` or ``fork``.

    This comes before the imports that would fail, which is why those are made late.
    """
    try:
        import_module("fcntl")
        is_unix = hasattr(os, "fork")
    except ImportError:
        is_unix = False
    if not is_unix:
        raise InputError(
            _("The dashboard needs Linux. On Windows, run it in the container or under WSL.")
        )


def _begin(config: Config) -> None:
    logging.basicConfig(format="[%(asctime)s] [%(process)d] [%(levelname)s] %(message)s")
    logging.getLogger("harpseal").setLevel(config.log_level.upper())
    print(_("Starting. A first start compiles the models, for a minute or so."), file=sys.stderr)


def _check_address(host: str, port: int) -> None:
    """Fail on an unusable address now and in one line, not after the warm-up and five retries."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        if port == 0:
            raise OverflowError("port must be 1-65535")
        socket.create_server((host, port), family=family).close()
    except (OSError, OverflowError, UnicodeError) as error:
        raise InputError(
            _("Cannot listen on {host}, port {port}: {cause}").format(
                host=host, port=port, cause=error
            )
        ) from None
