"""List the assessment's tables, each with its origin, its download and the way back to shipped."""

from typing import Any

import dash_bootstrap_components as dbc
import pandas as pd
from dash import ALL, Dash, Input, Output, State, ctx, dcc, html, no_update

from harpseal import formatting
from harpseal.dashboard.address import Address, open_scenario
from harpseal.dashboard.data_page.parts import button, buttons, scenario_at, was_clicked
from harpseal.i18n import _
from harpseal.inputs.tables import kinds_used, shipped_for, surviving_tables, surviving_uploads
from harpseal.scenario.scenario import Scenario
from harpseal.tables.export import csv_text, xlsx_bytes
from harpseal.tables.kinds import KINDS
from harpseal.tables.table import PROVENANCE_NAMES, Table, Tables

_MOST_WORKBOOK_ROWS = 50_000  # more would keep a web worker busy; each still downloads as CSV


def table_list(scenario: Scenario) -> dbc.Card:
    loaded, lost = surviving_uploads(scenario)
    tables, used = surviving_tables(scenario), kinds_used(scenario)
    shipped = shipped_for(scenario)
    upload_ids = {upload.table.kind: upload_id for upload_id, upload in loaded.items()}
    rows = [_lost_row(upload_id) for upload_id in lost]
    for kind in dict.fromkeys([*used, *upload_ids]):
        table = tables.table(kind) if kind in tables else None
        removal = kind in upload_ids and _removal(upload_ids[kind], kind, kind in shipped)
        rows.append(html.Li([_fold(kind, table, kind in used), removal or None]))
    return dbc.Card(
        [
            html.H2(_("Tables")),
            html.P(_("Open a table to see, edit or download it."), className="guide"),
            html.Ul(rows, className="data-tables"),
            buttons(
                _fit_a_workbook(tables)
                and button(_("Download all as a workbook"), {"data-download": "all"}),
                bool(scenario.uploads) and button(_("Stop using my tables"), {"data-drop": "all"}),
            ),
            _kept_note(scenario),
            dcc.Download("data-download"),
        ]
    )


def _kept_note(scenario: Scenario) -> html.P:
    text = _(
        "A table that you use is kept on this server, so that its links go on working, even after "
        "you stop using it. Only people with such a link see it. The administrator can delete it."
    )
    if scenario.uploads:
        ids = ", ".join(each[:40] for each in scenario.uploads)
        text += " " + _("To ask for that, give these ids: {ids}.").format(ids=ids)
    return html.P(text, className="guide")


def _fit_a_workbook(tables: Tables) -> bool:
    return 0 < sum(len(table.frame) for table in tables) <= _MOST_WORKBOOK_ROWS


def _fold(kind: str, table: Table | None, is_used: bool) -> html.Details:
    if table is None:
        badge, origin = _("Not loaded"), _(KINDS[kind].description)
    else:
        badge = _(PROVENANCE_NAMES[table.provenance]) if is_used else _("Your own, not used here")
        origin = _("{origin}. Rows: {rows}.").format(
            origin=table.origin if table.provenance == "user" else _(table.origin),
            rows=formatting.number(len(table.frame)),
        )
    summary = [
        html.Strong(_(KINDS[kind].title)),
        html.Span(badge, className=f"data-badge {table.provenance if table else 'absent'}"),
        html.Small(origin),
    ]
    # The contents are fetched on opening: see editing.py.
    return html.Details(
        [
            html.Summary(summary, id={"data": "open", "kind": kind}),
            html.Div(id={"data": "contents", "kind": kind}),
        ],
        id=f"table-{kind}",
    )


def _removal(upload_id: str, kind: str, has_shipped: bool) -> dbc.Button:
    text = _("Back to shipped") if has_shipped else _("Remove")
    name = html.Span(f": {_(KINDS[kind].title)}", className="visually-hidden")
    return button([text, name], {"data-drop": upload_id})


def _lost_row(upload_id: str) -> html.Li:
    text = _("The uploaded table {id} is missing or damaged.").format(id=upload_id[:40])
    return html.Li([html.Span(text), button(_("Remove"), {"data-drop": upload_id})])


def add_callbacks(app: Dash) -> None:
    @app.callback(
        Input({"data-drop": ALL}, "n_clicks"), State("address", "data"), prevent_initial_call=True
    )
    def drop(_clicks: list, at: Address) -> None:
        if was_clicked():
            dropped = ctx.triggered_id["data-drop"]
            with scenario_at(at) as scenario:
                kept = [each for each in scenario.uploads if dropped not in (each, "all")]
                open_scenario(scenario.changed(uploads=kept, uploads_before=()))

    @app.callback(
        Output("data-download", "data"),
        Input({"data-download": ALL}, "n_clicks"),
        State("address", "data"),
        prevent_initial_call=True,
    )
    def download(_clicks: list, at: Address) -> Any:
        # Opening a table draws a new button, and then Dash names every button as a trigger.
        if len(ctx.triggered) != 1 or not was_clicked():
            return no_update
        kind = ctx.triggered_id["data-download"]
        with scenario_at(at) as scenario:
            tables = surviving_tables(scenario)
        if kind == "all":
            if not _fit_a_workbook(tables):
                return no_update
            sheets = {table.kind: table.frame for table in tables}
            return dcc.send_bytes(xlsx_bytes(sheets), "harpseal-tables.xlsx")
        frame = tables[kind] if kind in tables else empty_frame(kind)
        # The byte-order mark makes Excel read accents rightly.
        return dcc.send_string("\ufeff" + csv_text(frame), f"{kind}.csv")


def empty_frame(kind: str) -> pd.DataFrame:
    return pd.DataFrame(columns=[column.name for column in KINDS[kind].columns])
