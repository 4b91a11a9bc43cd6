"""Upload files, see how they were understood, and only then use them."""

import logging
from itertools import chain
from typing import Any

import dash_bootstrap_components as dbc
from dash import ALL, ClientsideFunction, Dash, Input, Output, State, ctx, dcc, html, no_update
from flask import Response, request

from harpseal import formatting
from harpseal.config import load_config
from harpseal.core.blocks import Note
from harpseal.core.disk import DiskStore
from harpseal.dashboard.address import Address, open_scenario
from harpseal.dashboard.blocks import component
from harpseal.dashboard.data_page.choices import choices_form, chosen, rivals_form
from harpseal.dashboard.data_page.extending import extended, with_own_later_rows
from harpseal.dashboard.data_page.parts import button, buttons, problem, scenario_at, was_clicked
from harpseal.dashboard.data_page.preview import passed_over, reading_preview
from harpseal.dashboard.jobs.slots import job_slot
from harpseal.errors import HarpsealError, InputError
from harpseal.i18n import _
from harpseal.inputs import live_fit, tables
from harpseal.inputs.tables import shipped_for
from harpseal.scenario.scenario import Scenario, build_scenario
from harpseal.tables import limits
from harpseal.tables.kinds import KINDS, is_ices_stock
from harpseal.tables.reading.account import Reading
from harpseal.tables.reading.choosing import RivalTablesError
from harpseal.tables.reading.reader import Choices, read_bytes, read_files
from harpseal.tables.store import Upload, id_of
from harpseal.tables.table import Tables

log = logging.getLogger(__name__)

_HERE, _SECOND_OPINION = 0, 1  # the assessment in which to use an upload
_WAITING_BYTES = 400_000_000
_WAITING_SECONDS = 24 * 3600


def upload_card() -> dbc.Card:
    megabytes = limits.FILE_BYTES // limits.MEGABYTE
    zone = [
        dbc.Button(_("Choose files"), color="primary"),
        html.Span(_("or drop them here")),
    ]
    texts: dict[str, Any] = {
        "data-most-bytes": limits.FILE_BYTES,
        "data-too-large": _too_large(),
        "data-stopped": _("The files were not read: the work was stopped, or the server is away."),
    }
    return dbc.Card(
        [
            html.H2(_("Use your own data")),
            dcc.Upload(zone, id="data-files", multiple=True, className="data-drop-zone"),
            html.P(
                _(
                    "CSV, text, spreadsheet or R files as you keep them, up to {limit} MB. Choose "
                    "several at once for an ICES folder or DFO's workbooks. You see how they were "
                    "read before they are used. Only people with your link see them."
                ).format(limit=megabytes),
                className="guide",
            ),
            dcc.Store("data-request"),
            html.Div(html.P(_("Reading…"), id="data-busy", hidden=True), role="status"),
            html.Div(id="data-preview", tabIndex=-1, **texts),
        ]
    )


def _too_large() -> str:
    return _("The files exceed {limit} MB together. Upload fewer at a time.").format(
        limit=limits.FILE_BYTES // limits.MEGABYTE
    )


def _waiting_room() -> DiskStore:
    """For files and tables not yet accepted, which must not use up the permanent store."""
    return DiskStore(load_config().cache_dir / "previews", _WAITING_BYTES)


def preview_of(files: list[tuple[str, bytes]], choices: Choices, scenario: Scenario) -> list[Any]:
    discard, needed = button(_("Discard"), {"data-discard": 0}), tables.kinds_used(scenario)
    try:
        if len(files) == 1:
            readings = read_bytes(files[0][1], files[0][0], choices, needed)
        else:
            readings = read_files(files, choices, needed)
    except RivalTablesError as error:
        return [rivals_form(error), buttons(discard)]
    except InputError as error:
        form = choices_form(choices, error=error) if len(files) == 1 else None
        return [problem(error), html.P(_("Nothing was loaded.")), form, buttons(discard)]
    target = _scenario_for([reading.table.kind for reading in readings], scenario)
    before = tables.surviving_tables(target)
    after = before.replaced(reading.table for reading in readings)
    keys = [_kept(Upload(reading.table, reading.account.warnings)) for reading in readings]
    use = _("Use this table") if len(readings) == 1 else _("Use these tables")
    if target is not scenario:
        use = _("Use them, and switch to the ICES assessment")
    actions, caution = [button(use, {"data-use": _HERE}, main=True)], None
    if live_fit.is_stranded(target, after):
        caution = component(Note(live_fit.still_needed(target, after), "warning"))
        actions = [
            button(_("Use with the second opinion"), {"data-use": _SECOND_OPINION}, main=True),
            button(_("Keep for DFO's model"), {"data-use": _HERE}),
        ]
    return [
        *(reading_preview(each, target, after, is_open=len(readings) == 1) for each in readings),
        passed_over(readings),
        choices_form(choices, readings=readings) if len(files) == 1 else None,
        _offer_to_extend(readings[0], before, target)
        if len(readings) == 1
        else _losses(readings, before, target),
        caution,
        buttons(*actions, discard),
        dcc.Store({"data-waiting": 0}, data=keys),
    ]


def _kept(upload: Upload) -> str:
    content = upload.encoded()
    _waiting_room().set(id_of(content), content, _WAITING_SECONDS)
    return id_of(content)


def _losses(readings: list[Reading], before: Tables, scenario: Scenario) -> html.Div | None:
    """Among several files, it is easy to miss that one takes the place of an earlier upload."""
    kinds = [reading.table.kind for reading in readings if before.is_users(reading.table.kind)]
    if not kinds:
        return None
    text = _("These will replace tables of your own: {origins}.")
    origins = "; ".join(before.table(kind).origin for kind in kinds)
    warning = component(Note(text.format(origins=origins), "warning"))
    return html.Div([warning, _offer_to_keep(readings, before, scenario)])


def _offer_to_keep(readings: list[Reading], tables: Tables, scenario: Scenario) -> dbc.Checklist:
    """Ticked where those rows were loaded for a fit that had to wait for these files."""
    shipped = shipped_for(scenario)
    text = _("{table}: keep your rows that come after those of the new file")
    options = {}
    for reading in readings:
        if longer := with_own_later_rows(reading, tables, shipped):
            options[_kept(longer)] = text.format(table=_(KINDS[longer.table.kind].title))
    ticked = list(options) if live_fit.is_stranded(scenario, tables) else []
    return dbc.Checklist(options, ticked, id={"data-longer": 0})


def _offer_to_extend(reading: Reading, tables: Tables, scenario: Scenario) -> dbc.Checklist | None:
    """While it is ticked, its value holds the key of the longer table."""
    if (longer := extended(reading, tables, shipped_for(scenario))) is None:
        return None
    label = _("Add these later rows to the {rows} in use, instead of replacing them").format(
        rows=formatting.number(len(tables[reading.table.kind]))
    )
    key = _kept(longer)
    return dbc.Checklist([{"label": label, "value": key}], [key], id={"data-longer": 0})


def _scenario_for(kinds: list[str], scenario: Scenario) -> Scenario:
    if not is_ices_stock(set(kinds) - set(tables.kinds_used(scenario))):
        return scenario
    return build_scenario({"assessment": "ices", "language": scenario.language})


def accepted(keys: list[str], scenario: Scenario) -> Scenario:
    """Of two tables of one kind, the later is used: it is the first with more rows joined on."""
    decoded = (Upload.decoded(_waiting(key)) for key in keys)
    uploads = {upload.table.kind: upload for upload in decoded}
    return tables.with_uploads(_scenario_for(list(uploads), scenario), list(uploads.values()))


def _waiting(key: str) -> bytes:
    content = _waiting_room().get(key)
    if content is None or id_of(content) != key:
        raise InputError(_("This preview has expired. Upload the files again."))
    return content


def _receive() -> Response:
    """Keep one file and give its key, so that a job's message holds only that."""
    if request.mimetype != "application/octet-stream":  # which another site's page cannot send
        return Response(status=415)
    content = request.get_data(cache=False)
    key = id_of(content)
    is_kept = _waiting_room().set(key, content, _WAITING_SECONDS)
    return Response(key, mimetype="text/plain") if is_kept else Response(status=507)


def _received(named_keys: list[list[str]]) -> list[tuple[str, bytes]]:
    files: list[tuple[str, bytes]] = []
    for name, key in named_keys:
        files.append((name, _waiting(key)))
        if sum(len(content) for _name, content in files) > limits.FILE_BYTES:
            raise InputError(_too_large())
    return files


def _read(asked: dict[str, Any] | None, at: Address) -> Any:
    """A job, since a large file takes more time and memory than a web worker may spend."""
    if not asked:  # the page was drawn again
        return no_update
    with scenario_at(at) as scenario:
        try:
            with job_slot(load_config(), lambda _progress: None):
                return preview_of(_received(asked["files"]), chosen(asked), scenario)
        except HarpsealError as error:
            return problem(error)
        except Exception:
            log.exception("Reading an upload failed")
            text = _("The files could not be read because of a fault. The server's log has more.")
            return problem(HarpsealError(text))


def add_callbacks(app: Dash) -> None:
    app.server.add_url_rule("/_upload", "upload", _receive, methods=["POST"])
    app.clientside_callback(
        ClientsideFunction("data", "uploaded"),
        Input("data-files", "contents"),
        State("data-files", "filename"),
        prevent_initial_call=True,
    )
    app.clientside_callback(
        ClientsideFunction("data", "discarded"),
        Input({"data-discard": ALL}, "n_clicks"),
        prevent_initial_call=True,
    )
    app.callback(
        Output("data-preview", "children"),
        Input("data-request", "data"),
        State("address", "data"),
        background=True,
        interval=250,
        running=[(Output("data-busy", "hidden"), False, True)],
        prevent_initial_call=True,
    )(_read)

    @app.callback(
        Output("data-preview", "children", allow_duplicate=True),
        Input({"data-use": ALL}, "n_clicks"),
        State({"data-waiting": ALL}, "data"),
        State({"data-longer": ALL}, "value"),
        State("address", "data"),
        prevent_initial_call=True,
    )
    def use(_clicks: list, waiting: list[list[str]], longer: list[list[str]], at: Address) -> Any:
        if was_clicked():
            with scenario_at(at) as scenario:
                if ctx.triggered_id["data-use"] == _SECOND_OPINION:
                    scenario = scenario.second_opinion()
                try:
                    open_scenario(accepted(list(chain(*waiting, *longer)), scenario))
                except HarpsealError as error:
                    return problem(error)
        return no_update
