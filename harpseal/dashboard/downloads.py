"""The briefing report, the workbook and a histogram's draws, as files that a job makes."""

import logging
import time
from collections.abc import Callable
from functools import partial
from io import BytesIO
from typing import Any

from dash import Dash, html
from flask import Response, request, send_file

from harpseal.config import load_config
from harpseal.core.view import view_at
from harpseal.dashboard import effort
from harpseal.dashboard.address import href
from harpseal.dashboard.jobs.handover import answer_by_job
from harpseal.dashboard.jobs.jobs import Jobs
from harpseal.dashboard.jobs.slots import NoSlotError, Progress, job_slot
from harpseal.errors import HarpsealError, InputError
from harpseal.i18n import _, using_language
from harpseal.inputs.origin import draws_csv
from harpseal.inputs.tables import scenario_tables
from harpseal.report.document import report_html
from harpseal.report.workbook import results_xlsx
from harpseal.scenario.saving import from_query, language_of, to_query
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

log = logging.getLogger(__name__)

_FILES: dict[str, Callable[[Scenario, Tables], bytes]] = {
    "report.html": report_html,
    "results.xlsx": results_xlsx,
}


def _buttons(scenario: Scenario) -> html.Div:
    """Make the download buttons.

    They are shown once the view above has been computed, so that a download finds it all cached.
    """
    texts = [_("Download the report (HTML)"), _("Download the results (xlsx)")]
    links = [
        html.A(text, href=href(name, scenario), className="btn btn-primary with-scenario")
        for text, name in zip(texts, _FILES, strict=True)
    ]
    return html.Div(links, className="buttons downloads")


WORKBENCHES = {"catch/report": _buttons}


def add_callbacks(app: Dash) -> None:
    jobs = app.server.extensions["jobs"]
    jobs.works["download"] = _made
    for name in _FILES:
        app.server.add_url_rule(f"/{name}", name, partial(_download, jobs, name))
    draws = partial(_download, jobs, "draws.csv")
    app.server.add_url_rule("/draws/<path:view>/<int:place>", "draws", draws)


def _download(jobs: Jobs, name: str, view: str = "", place: int = 0) -> Response:
    """Answer with a file. For a histogram's draws, ``view`` and ``place`` say which chart."""
    query = request.query_string.decode(errors="replace")
    with using_language(language_of(query)):
        try:
            scenario = from_query(query)
            effort.check_memory(effort.megabytes(scenario, is_workbook=name.endswith(".xlsx")))
            if shown := view and view_at(view):
                effort.check_view(scenario, shown)
        except InputError as error:
            return _response(name, _refusal(error))
        arguments = [name, to_query(scenario), view, place]
        return answer_by_job(jobs, "download", arguments, partial(_response, name))


def _made(
    tell: Callable[[Progress], None], name: str, query: str, view: str = "", place: int = 0
) -> bytes | dict[str, Any]:
    scenario, start = from_query(query), time.monotonic()
    with using_language(scenario.language):
        try:
            with job_slot(load_config(), tell):
                make = _FILES.get(name) or partial(draws_csv, view, place)
                content = make(scenario, scenario_tables(scenario))
        except HarpsealError as error:
            return _refusal(error)
    log.info("A job for %r took %.1f s", name, time.monotonic() - start)
    return content


def _refusal(error: HarpsealError) -> dict[str, Any]:
    if isinstance(error, NoSlotError):
        return {"text": str(error), "status": 503}
    return {"text": str(error), "status": 400 if isinstance(error, InputError) else 422}


def _response(name: str, reply: bytes | dict[str, Any]) -> Response:
    if isinstance(reply, dict):
        return Response(reply["text"], reply["status"], mimetype="text/plain")
    file = BytesIO(reply)
    return send_file(file, as_attachment=True, download_name=f"harpseal-{name}", max_age=0)
