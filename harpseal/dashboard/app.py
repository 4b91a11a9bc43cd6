"""Put the Dash app together."""

import gc
from collections.abc import Callable, Iterable
from functools import partial
from importlib.resources import files
from pathlib import Path
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from dash import Dash
from flask import send_file

from harpseal.config import load_config
from harpseal.dashboard import frame
from harpseal.dashboard.jobs.callbacks import CallbackManager
from harpseal.dashboard.jobs.jobs import Jobs
from harpseal.dashboard.protection import protect
from harpseal.dashboard.warm_up import warm_up
from harpseal.discovery import declared_at
from harpseal.resources import ASSETS_FOLDER

_BROWSER_CACHE_SECONDS = 3600
_LIBRARIES = {
    "bootstrap.css": ("flask_bootstrap", "static/bootstrap5/css/bootstrap.min.css"),
    "plotly.js": ("plotly", "package_data/plotly.min.js"),
}
_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title>{%css%}</head>
<body>{%app_entry%}<div hidden>{%config%}{%scripts%}{%renderer%}</div></body>
</html>"""


def create_app(own_host: str = "", prepare: Callable[[], None] = warm_up) -> Dash:
    config = load_config()
    jobs = Jobs(config)
    manager = CallbackManager(jobs)
    prepare()
    app = Dash(
        "harpseal",
        title="harpseal",
        update_title="",
        assets_folder=str(ASSETS_FOLDER),
        assets_ignore=r"\.worker\.js$",  # served, but not as part of the page
        background_callback_manager=manager,
        routes_pathname_prefix="/",
        requests_pathname_prefix=config.url_prefix,
        suppress_callback_exceptions=True,  # a page's controls exist only while it is open
        health_endpoint="healthz",
    )
    icon = f'<link rel="icon" href="{app.get_asset_url("icon.svg")}">'
    app.index_string = _INDEX.replace("{%css%}", icon + "{%css%}")
    _serve_libraries(app)
    # Otherwise the browser asks for the icon again at every change of the address.
    app.server.config["SEND_FILE_MAX_AGE_DEFAULT"] = _BROWSER_CACHE_SECONDS
    app.server.wsgi_app = _with_or_without(config.url_prefix, app.server.wsgi_app)
    app.server.extensions["jobs"] = jobs
    app.server.add_url_rule("/_awaiting", "awaiting", manager.still_awaiting, methods=["POST"])
    app.layout = frame.layout()
    for add_callbacks in declared_at("dashboard/**/*", "add_callbacks"):
        add_callbacks(app)
    protect(app, config.hosts, own_host)
    # Compressing Plotly takes half a second, which the first visitor of each worker is spared.
    with app.server.test_request_context(headers={"Accept-Encoding": "gzip"}):
        app.server.process_response(app.server.view_functions["plotly.js"]()).close()
    gc.freeze()  # a forked worker would otherwise stall to scan, and so copy, all of this
    return app


def _with_or_without(prefix: str, application: WSGIApplication) -> WSGIApplication:
    """Answer with or without the URL prefix, since some proxies pass it on and some strip it."""

    def stripping(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        if f"{path}/".startswith(prefix):
            environ["PATH_INFO"] = "/" + path[len(prefix) :]
        return application(environ, start_response)

    return stripping


def _serve_libraries(app: Dash) -> None:
    """Serve the browser's libraries from installed packages.

    Their usual addresses are CDNs, and the server may be offline.
    """
    for name, (package, path) in _LIBRARIES.items():
        send = partial(send_file, Path(str(files(package)), path))
        app.server.add_url_rule(f"/{name}", name, send)
    app.config.external_stylesheets.append(app.get_relative_path("/bootstrap.css"))
