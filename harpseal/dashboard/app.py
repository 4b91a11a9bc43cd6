"""Put the Dash app together."""

import gc
import re
from collections.abc import Callable, Iterable
from functools import partial
from html import escape
from importlib.resources import files
from pathlib import Path
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from dash import Dash
from flask import request, send_file
from plotly.io.json import to_json_plotly

from harpseal.config import load_config
from harpseal.dashboard import frame
from harpseal.dashboard.address import Address
from harpseal.dashboard.jobs.callbacks import CallbackManager
from harpseal.dashboard.jobs.jobs import Jobs
from harpseal.dashboard.protection import protect
from harpseal.dashboard.warm_up import warm_up
from harpseal.discovery import declared_at
from harpseal.resources import ASSETS_FOLDER
from harpseal.scenario.saving import language_of

_BROWSER_CACHE_SECONDS = 3600
_LIBRARIES = {
    "bootstrap.css": ("flask_bootstrap", "static/bootstrap5/css/bootstrap.min.css"),
    "plotly.js": ("plotly", "package_data/plotly.min.js"),
}
_INDEX = """<!DOCTYPE html>
<html lang="{language}">
<head>{metas}<title>{title}</title><link rel="icon" href="{icon}">{css}</head>
<body><div id="welcome" data-page="{welcome}"></div>{app_entry}
<div hidden>{config}{own_scripts}{scripts}{renderer}</div></body>
</html>"""
_OWN_SCRIPTS = re.compile(r'<script src="[^"]*/assets/[^/]*></script>')
# Dash's tables, and its stand-ins for browsers too old for our own scripts, only slow the start.
_UNUSED_SCRIPTS = re.compile(r'<script src="[^"]*/dash/(deps/polyfill|dash_table/)[^>]*></script>')


class _Dashboard(Dash):
    def interpolate_index(self, *_unnamed: str, **parts: str) -> str:
        """Write the page so that it shows a result before Dash's own scripts have run."""
        asked = Address(path=request.path[1:], query=request.query_string.decode(errors="replace"))
        scripts = _UNUSED_SCRIPTS.sub("", parts.pop("scripts"))
        return _INDEX.format(
            **parts,
            language=language_of(asked["query"]),
            icon=self.get_asset_url("icon.svg"),
            welcome=escape(to_json_plotly(frame.welcome(asked))),
            own_scripts="".join(_OWN_SCRIPTS.findall(scripts)),
            scripts=_OWN_SCRIPTS.sub("", scripts),
        )


def create_app(own_host: str = "", prepare: Callable[[], None] = warm_up) -> Dash:
    config = load_config()
    jobs = Jobs(config)
    manager = CallbackManager(jobs)
    prepare()
    app = _Dashboard(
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
