"""How one table of an upload was understood."""

from typing import Any

from dash import html

from harpseal import formatting
from harpseal.core.blocks import Note
from harpseal.dashboard.blocks import components
from harpseal.dashboard.data_page.parts import first_rows
from harpseal.i18n import _
from harpseal.inputs.tables import kinds_used, rows_left_out, unused_note
from harpseal.scenario.scenario import Scenario
from harpseal.tables.kinds import KINDS, doubts_beside, with_titles
from harpseal.tables.reading.account import Reading
from harpseal.tables.table import Tables

_ROWS_SHOWN = 12


def passed_over(readings: list[Reading]) -> html.Ul | None:
    notes = [note for reading in readings for note in reading.account.about_other_files]
    return (
        html.Ul(
            [html.Li(note.text) for note in notes],
            className="note alert alert-info data-passed-over",
        )
        if notes
        else None
    )


def reading_preview(
    reading: Reading, scenario: Scenario, tables: Tables, *, is_open: bool
) -> html.Section:
    """Warnings stand outside the fold, so that none is missed among several files."""
    table, account = reading.table, reading.account
    warnings, used = list(account.warnings), kinds_used(scenario)
    if table.kind in used:
        warnings += doubts_beside(table, tables.only(used))
        warnings += rows_left_out(table, scenario, tables)
    else:
        warnings.append(unused_note(table.kind))
    origin = _("{origin}. Rows: {rows}.").format(
        origin=table.origin, rows=formatting.number(len(table.frame))
    )
    facts: list[Any] = []
    for name, value in account.facts():
        facts += [html.Dt(name), html.Dd(value)]
    return html.Section(
        [
            html.Details(
                [
                    html.Summary([html.Strong(_(KINDS[table.kind].title)), html.Small(origin)]),
                    html.Dl(facts),
                    html.Ul([html.Li(note.text) for note in account.notes if not note.warning]),
                    first_rows(table.frame, _ROWS_SHOWN),
                ],
                open=is_open,
            ),
            *components([Note(with_titles(note.text), "warning") for note in warnings]),
        ],
        className="data-reading",
    )
