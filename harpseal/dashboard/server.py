"""Run the dashboard under gunicorn, or a Celery worker for its jobs."""

import gc
import logging
import os
import socket
import sys
import threading
import webbrowser
from importlib import import_module

from numba.core.event import install_recorder

from harpseal.catch import models
from harpseal.config import Config, load_config
from harpseal.core.cache import caching
from harpseal.core.view import all_views
from harpseal.discovery import declared_at
from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.presets import NORTHWEST_ATLANTIC
from harpseal.scenario.scenario import build_scenario, dashboard_default

log = logging.getLogger(__name__)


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
    from harpseal.dashboard.app import create_app
    from harpseal.dashboard.jobs.forks import end_own_forks, fork
    from harpseal.dashboard.web_workers import serve

    with install_recorder("numba:compile") as compilations:
        app = create_app(own_host=host, prepare=_compute_home_page)
    if compilations.buffer:  # a first start, whose visitors need not wait for the other models
        fork(_compile_behind)
    else:  # loading them is quick, and every worker and job then inherits them
        _compile_kernels()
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


def warm_up() -> None:
    """Compute the home page and compile every kernel, so that no request waits for either."""
    _compute_home_page()
    _compile_kernels()


def _compute_home_page() -> None:
    """The home page compares the models of today's herd, and must open with no job."""
    scenario = dashboard_default()
    models.outcomes(scenario, scenario_tables(scenario))
    all_views()[0].render(scenario, scenario_tables(scenario))


def _compile_kernels() -> None:
    """Compile every kernel, or load it from the disk.

    A few draws of the home page reach the shared kernels; an analysis with kernels of its
    own, which that does not reach, has a ``compile_kernels`` function.
    """
    with caching(use_disk=False):
        for assessment in NORTHWEST_ATLANTIC:
            scenario = build_scenario({"assessment": assessment, "draws": 4})
            all_views()[0].render(scenario, scenario_tables(scenario))
        for compile_kernels in declared_at("**/*", "compile_kernels"):
            compile_kernels()


def _compile_behind() -> None:
    """Leave the kernels on the disk, where workers and jobs find them when they need them."""
    os.nice(10)
    _compile_kernels()
    log.info("All the models are compiled")
