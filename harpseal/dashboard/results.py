"""Answer an address with a view's result: at once where it is quick, or else through a job."""

import logging
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from dash import ClientsideFunction, Dash, Input, Output, get_relative_path, html
from flask import Response, request
from plotly.io.json import to_json_plotly

from harpseal.config import load_config
from harpseal.core.blocks import Block, Lead, Note, mapped
from harpseal.core.cache import NotReady, caching
from harpseal.core.view import Render, View, view_at
from harpseal.dashboard import effort
from harpseal.dashboard.address import Address
from harpseal.dashboard.baseline import baseline_bar
from harpseal.dashboard.blocks import components
from harpseal.dashboard.context import context
from harpseal.dashboard.jobs.slots import POLL_SECONDS, Progress, job_slot
from harpseal.errors import HarpsealError, InputError, NotApplicableError
from harpseal.i18n import _, using_language
from harpseal.inputs.baseline import against_baseline
from harpseal.inputs.origin import with_origin
from harpseal.inputs.tables import scenario_tables
from harpseal.scenario.saving import from_query, language_of
from harpseal.scenario.scenario import Scenario
from harpseal.tables.kinds import with_titles
from harpseal.tables.table import Tables

log = logging.getLogger(__name__)

Reply = dict[str, Any]


def quick_reply(address: Address) -> Reply:
    """Answer an address with what can be shown at once.

    ``pending`` names the slow result that a job must compute. ``children`` may be a preview.
    """
    with using_language(language_of(address["query"])), caching(defer_slow=True):
        try:
            view, scenario = _opened(address)
        except InputError as error:
            return {"children": _dead_end(str(error))}
        try:
            effort.defer_long_projections(scenario, view)
            return {"children": _result(view, scenario)}
        except NotReady as missing:
            return _deferred(view, scenario, missing.key)


def _deferred(view: View, scenario: Scenario, pending: str) -> Reply:
    if refusal := _too_large(view, scenario):
        return {"children": refusal}
    with suppress(NotReady):  # a preview can need a slow result too
        if view.preview:
            return {"children": _result(view, scenario, view.preview), "pending": pending}
    return {"children": None, "pending": pending}


def _answer_post() -> Response:
    """Serve ``quick_reply`` on a plain route.

    As a Dash callback, each slider move spent 50 ms more in the browser.
    """
    match request.get_json():
        case {"path": str(path), "query": str(query)}:
            reply = quick_reply(Address(path=path, query=query))
            return Response(to_json_plotly(reply), mimetype="application/json")
    return Response(status=400)


def job_reply(set_progress: Callable[[Progress], None], job: dict[str, Any]) -> Reply:
    """Compute a view in a job, and send it finished, so a broken cache cannot lose the work."""
    address, start = job["address"], time.monotonic()
    with using_language(language_of(address["query"])):
        try:
            view, scenario = _opened(address)
            if refusal := _too_large(view, scenario):
                return {"address": address, "children": refusal}
            with job_slot(load_config(), set_progress):
                children = _result(view, scenario)
        except HarpsealError as error:
            log.warning("A job for %r was stopped: %s", address["path"], error)
            return {"address": address, "stopped": str(error)}
    log.info("A job for %r took %.1f s", address["path"], time.monotonic() - start)
    return {"address": address, "children": children}


def _opened(address: Address) -> tuple[View, Scenario]:
    scenario, view = from_query(address["query"]), view_at(address["path"])
    if view is None:
        raise InputError(_("There is no page at this address."))
    return view, scenario


def _too_large(view: View, scenario: Scenario) -> list[Any] | None:
    try:
        effort.check_view(scenario, view)
    except InputError as error:
        return [context(scenario), *components([Note(str(error), "danger")])]
    return None


def _result(view: View, scenario: Scenario, preview: Render | None = None) -> list[Any]:
    # Only the scenario is wanted here, and the user's tables may be what is wrong.
    basis = view.runs_on(scenario, Tables())[0] if view.runs_on else scenario
    bar = [baseline_bar(scenario)] if view.takes_baseline else []
    blocks = mapped(_blocks(view, scenario, preview), _naming_tables)
    return [*bar, context(basis, scenario), *components(blocks)]


def _naming_tables(block: Block) -> Block:
    if isinstance(block, Lead):
        return replace(block, detail=with_titles(block.detail))
    return replace(block, text=with_titles(block.text)) if isinstance(block, Note) else block


def _blocks(view: View, scenario: Scenario, preview: Render | None) -> list[Block]:
    try:
        tables = scenario_tables(scenario)
        blocks = preview(scenario, tables) if preview else against_baseline(view, scenario, tables)
        return with_origin(blocks, view, scenario, tables)
    except NotReady:
        raise
    except HarpsealError as error:
        return [Note(str(error), "info" if isinstance(error, NotApplicableError) else "danger")]
    except Exception:
        log.exception("A view failed for the settings %s", scenario.model_dump_json())
        text = _("This result could not be computed because of a fault. The server's log has more.")
        return [Note(text, "danger")]


def _dead_end(message: str) -> list[Any]:
    home = html.A(_("Start afresh"), href=get_relative_path("/"))
    return [*components([Note(message, "danger")]), home]


def add_callbacks(app: Dash) -> None:
    app.server.add_url_rule("/_result", "result", _answer_post, methods=["POST"])
    app.callback(
        Output("job-reply", "data"),
        Input("job", "data"),
        background=True,
        interval=int(1000 * POLL_SECONDS),
        running=[(Output("job-running", "data"), True, False)],
        progress=[
            Output("job-progress", "value"),
            Output("job-note", "children"),
            Output("job-state", "className"),
        ],
        progress_default=[None, "", "begun"],
        cancel=[Input("cancel", "n_clicks")],
        prevent_initial_call=True,
    )(job_reply)
    for name in ("job-reply", "job-running"):
        handler = ClientsideFunction("results", name.replace("-", "_"))
        app.clientside_callback(handler, Input(name, "data"), prevent_initial_call=True)
