"""Upload files, see how they were understood, and only then use them."""

import logging
from dataclasses import replace
from itertools import chain
from typing import Any

import dash_bootstrap_components as dbc
from dash import ALL, ClientsideFunction, Dash, Input, Output, State, ctx, dcc, html, no_update
from dash.exceptions import PreventUpdate

from harpseal.config import load_config
from harpseal.core.blocks import Note
from harpseal.dashboard.address import Address, open_scenario
from harpseal.dashboard.blocks import component, components
from harpseal.dashboard.data_page import waiting
from harpseal.dashboard.data_page.choices import choices_form, chosen, rivals_form
from harpseal.dashboard.data_page.extending import Uses, question, uses_of
from harpseal.dashboard.data_page.parts import button, buttons, problem, scenario_at, was_clicked
from harpseal.dashboard.data_page.preview import passed_over, reading_preview
from harpseal.dashboard.jobs.slots import job_slot
from harpseal.errors import HarpsealError, InputError
from harpseal.i18n import _
from harpseal.inputs import live_fit, tables
from harpseal.scenario.scenario import Scenario, build_scenario
from harpseal.tables import limits
from harpseal.tables.kinds import is_ices_stock, with_titles
from harpseal.tables.reading.choosing import RivalTablesError
from harpseal.tables.reading.reader import Choices, read_bytes, read_files
from harpseal.tables.store import Upload
from harpseal.tables.table import Table, Tables

log = logging.getLogger(__name__)

_HERE, _SECOND_OPINION = 0, 1  # the assessment in which to use an upload


def upload_card() -> dbc.Card:
    megabytes = limits.FILE_BYTES // limits.MEGABYTE
    zone = [
        dbc.Button(_("Choose files"), color="primary"),
        html.Span(_("or drop them here")),
    ]
    texts: dict[str, Any] = {
        "data-most-bytes": limits.FILE_BYTES,
        "data-too-large": _too_large(),
        "data-no-room": waiting.no_room(),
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
                    "read before they are used, and a file of new years is added to the table in "
                    "use. A file is deleted once you use or discard it, or after an hour."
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


def preview_of(
    files: list[tuple[str, bytes]], choices: Choices, scenario: Scenario, file_key: str = ""
) -> list[Any]:
    """Show how the files were read. Their tables wait beside the file that has this key."""
    discard, needed = button(_("Discard"), {"data-discard": 0}), tables.kinds_used(scenario)
    as_parts = replace(choices, is_part=True)
    try:
        if len(files) == 1:
            readings = read_bytes(files[0][1], files[0][0], as_parts, needed)
        else:
            readings = read_files(files, as_parts, needed)
        target = _scenario_for([reading.table.kind for reading in readings], scenario)
        before = tables.surviving_tables(target)
        found = [uses_of(reading.table, target, before) for reading in readings]
    except RivalTablesError as error:
        return [rivals_form(error), buttons(discard)]
    except InputError as error:
        form = choices_form(choices, error=error) if len(files) == 1 else None
        return [problem(error), html.P(_("Nothing was loaded.")), form, buttons(discard)]
    file_key = file_key or waiting.keep_file(b"")

    def keep(table: Table) -> str:
        return waiting.keep_table(Upload(table, table.warnings), file_key)

    after = before.replaced(uses.likeliest for uses in found)
    use = _("Use this table") if len(readings) == 1 else _("Use these tables")
    if target is not scenario:
        use = _("Use them, and switch to the ICES assessment")
    actions, caution = [button(use, {"data-use": _HERE}, main=True)], None
    if live_fit.is_stranded(target, after):
        caution = component(Note(with_titles(live_fit.still_needed(target, after)), "warning"))
        actions = [
            button(_("Use with the second opinion"), {"data-use": _SECOND_OPINION}, main=True),
            button(_("Keep for DFO's model"), {"data-use": _HERE}),
        ]
    unasked = [uses for uses in found if not uses.dropped]
    return [
        *(reading_preview(each, target, after, is_open=len(readings) == 1) for each in readings),
        passed_over(readings),
        choices_form(choices, readings=readings) if len(files) == 1 else None,
        *components([note for uses in unasked for note in _on_replacing(uses, before)]),
        *(question(uses, keep) for uses in found if uses.dropped),
        caution,
        html.Div(id={"data-use-problem": 0}),
        buttons(*actions, discard),
        dcc.Store({"data-waiting": 0}, data=[keep(uses.likeliest) for uses in unasked]),
    ]


def _on_replacing(uses: Uses, before: Tables) -> list[Note]:
    """Warn of what only the whole table shows, and of an earlier upload that would go."""
    texts = [note.text for note in uses.likeliest.warnings if note not in uses.rows.warnings]
    if before.is_users(uses.rows.kind):
        text = _("This table replaces the one of the same kind from {origin}.")
        texts.append(text.format(origin=before.table(uses.rows.kind).origin))
    return [Note(with_titles(text), "warning") for text in texts]


def _scenario_for(kinds: list[str], scenario: Scenario) -> Scenario:
    if not is_ices_stock(set(kinds) - set(tables.kinds_used(scenario))):
        return scenario
    return build_scenario({"assessment": "ices", "language": scenario.language})


def accepted(keys: list[str | None], scenario: Scenario) -> Scenario:
    """Store the tables that wait under these keys. None stands for a question left unanswered."""
    if None in keys:
        raise InputError(_("Choose above whether to add the rows or to replace the table."))
    uploads = [waiting.kept_table(str(key)) for key in keys]
    kinds = [upload.table.kind for upload in uploads]
    return tables.with_uploads(_scenario_for(kinds, scenario), uploads)


def _received(named_keys: list[list[str]]) -> list[tuple[str, bytes]]:
    files: list[tuple[str, bytes]] = []
    for name, key in named_keys:
        files.append((name, waiting.kept_file(key)))
        if sum(len(content) for _name, content in files) > limits.FILE_BYTES:
            raise InputError(_too_large())
    return files


def _read(asked: dict[str, Any] | None, at: Address) -> Any:
    """Read the files in a job, since a large one would take too much of a web worker."""
    if not asked:  # the page was drawn again
        return no_update
    with scenario_at(at) as scenario:
        try:
            with job_slot(load_config(), lambda _progress: None):
                files = asked["files"]
                return preview_of(_received(files), chosen(asked), scenario, files[0][1])
        except HarpsealError as error:
            return problem(error)
        except Exception:
            log.exception("Reading an upload failed")
            text = _("The files could not be read because of a fault. The server's log has more.")
            return problem(HarpsealError(text))


def add_callbacks(app: Dash) -> None:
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
        Output({"data-use-problem": ALL}, "children"),
        Input({"data-use": ALL}, "n_clicks"),
        State({"data-waiting": ALL}, "data"),
        State({"data-how": ALL}, "value"),
        State("address", "data"),
        prevent_initial_call=True,
    )
    def use(_clicks: list, unasked: list[list[str]], answers: list[str | None], at: Address) -> Any:
        if was_clicked():
            with scenario_at(at) as scenario:
                if ctx.triggered_id["data-use"] == _SECOND_OPINION:
                    scenario = scenario.second_opinion()
                try:
                    open_scenario(accepted([*chain(*unasked), *answers], scenario))
                except HarpsealError as error:
                    return [problem(error)]
        raise PreventUpdate
