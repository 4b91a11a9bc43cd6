"""Show what an opened table's columns mean, and its cells to edit, which assets/data.js draws."""

import json
from dataclasses import replace
from typing import Any

import pandas as pd
from dash import MATCH, Dash, Input, Output, State, ctx, dcc, html, no_update

from harpseal.dashboard.address import Address, open_scenario
from harpseal.dashboard.data_page.listing import empty_frame
from harpseal.dashboard.data_page.parts import (
    button,
    buttons,
    cell_texts,
    first_rows,
    problem,
    scenario_at,
)
from harpseal.errors import HarpsealError, InputError
from harpseal.i18n import _
from harpseal.inputs import tables
from harpseal.inputs.tables import surviving_tables
from harpseal.scenario.scenario import Scenario
from harpseal.tables.export import csv_text
from harpseal.tables.kinds import KINDS
from harpseal.tables.reading.reader import Choices, read_bytes
from harpseal.tables.store import Upload

MOST_ROWS_EDITED = 2_000
_ROWS_SHOWN = 100


def _contents(kind: str, scenario: Scenario) -> list[Any]:
    tables = surviving_tables(scenario)
    frame = tables[kind] if kind in tables else empty_frame(kind)
    meanings = [
        part
        for column in KINDS[kind].columns
        if column.name in frame
        for part in (html.Dt(column.name), html.Dd(column.explanation))
    ]
    download = _("Download CSV") if kind in tables else _("Download a template")
    parts = [
        html.P(_(KINDS[kind].description)) if kind in tables else None,
        html.Details([html.Summary(_("What the columns hold")), html.Dl(meanings)]),
    ]
    actions = [button(download, {"data-download": kind})]
    if len(frame) > MOST_ROWS_EDITED:
        help_text = _("This table is too long to edit here. Download it, edit it and upload it.")
        return [*parts, first_rows(frame, _ROWS_SHOWN), html.P(help_text), buttons(*actions)]
    add = html.Button(_("Add a row"), className="btn btn-sm btn-outline-primary data-add-row")
    save = html.Button(_("Use my changes"), className="btn btn-sm btn-primary data-save")
    return [
        *parts,
        _cells(kind, frame),
        html.P(
            _("Write decimals with a point. You can paste cells from a spreadsheet."),
            className="guide",
        ),
        buttons(save, add, *actions),
        dcc.Store({"data": "edited", "kind": kind}),
        html.Div(id={"data": "edit-problem", "kind": kind}),
    ]


def _cells(kind: str, frame: pd.DataFrame) -> html.Div:
    content = {
        "kind": kind,
        "header": list(frame.columns),
        "rows": cell_texts(frame),
        "texts": {"row": _("Row"), "remove": _("Remove row")},
    }
    marks: dict[str, Any] = {"data-cells": json.dumps(content), "aria-label": _(KINDS[kind].title)}
    return html.Div(className="table-box data-cells", role="group", **marks)


def edited_upload(
    kind: str, header: list[str], rows: list[list[str]], scenario: Scenario
) -> Upload:
    """Pass edited cells through the same reader as a file, so that they meet the same checks."""
    text = csv_text(pd.DataFrame(rows, columns=header))
    title = _(KINDS[kind].title)
    (reading,) = read_bytes(text.encode(), title, Choices(kind, decimal_mark="."))
    # Under a file's table such a row would be a note. Here it can only be a slip.
    for number, row in enumerate(rows, 2):
        if "".join(row).strip() and number not in reading.account.rows_read:
            raise InputError(
                _("Row {number} is not a row of data. Mend or remove it.").format(number=number)
            )
    tables = surviving_tables(scenario)
    origin = _("Typed in on the Data page")
    if kind in tables:
        before = tables.table(kind)
        is_shipped = before.provenance != "user"
        edited = _("Edited: {origin}")
        origin = _(before.origin) if is_shipped else before.origin
        if is_shipped or not origin.startswith(edited.format(origin="")):
            origin = edited.format(origin=origin)
    return Upload(replace(reading.table, origin=origin), reading.account.warnings)


def add_callbacks(app: Dash) -> None:
    @app.callback(
        Output({"data": "contents", "kind": MATCH}, "children"),
        Input({"data": "open", "kind": MATCH}, "n_clicks"),
        State("address", "data"),
        prevent_initial_call=True,
    )
    def open_table(clicks: int | None, at: Address) -> Any:
        if clicks != 1:  # later clicks only fold and unfold, and must keep what was typed
            return no_update
        with scenario_at(at) as scenario:
            return _contents(ctx.triggered_id["kind"], scenario)

    @app.callback(
        Output({"data": "edit-problem", "kind": MATCH}, "children"),
        Input({"data": "edited", "kind": MATCH}, "data"),
        State("address", "data"),
        prevent_initial_call=True,
    )
    def save(edited: dict[str, Any] | None, at: Address) -> Any:
        if not edited:
            return no_update
        with scenario_at(at) as scenario:
            try:
                upload = edited_upload(edited["kind"], edited["header"], edited["rows"], scenario)
                open_scenario(tables.with_uploads(scenario, [upload]))
            except HarpsealError as error:
                return problem(error)
        return None
