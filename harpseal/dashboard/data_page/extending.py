"""Let a file join the table in use or replace it, and ask the user where rows would go."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import dash_bootstrap_components as dbc
from dash import html

from harpseal import formatting
from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.inputs.tables import dropped_years, shipped_for
from harpseal.scenario.scenario import Scenario
from harpseal.tables.joining import is_later, joined, whole
from harpseal.tables.kinds import KINDS
from harpseal.tables.table import Table, Tables


@dataclass
class Uses:
    """These are the ways in which the rows of a file can be used."""

    rows: Table
    tables: dict[str, Table] = field(default_factory=dict)  # by label; adding comes first
    refusals: list[str] = field(default_factory=list)  # why the other way is closed
    dropped: str = ""  # the years that replacing would lose; with none there is nothing to ask
    adds_by_default: bool = False

    @property
    def likeliest(self) -> Table:
        """Give the table that a preview holds against the others, before any answer."""
        return list(self.tables.values())[0 if self.adds_by_default else -1]


def uses_of(new: Table, scenario: Scenario, tables: Tables) -> Uses:
    """Work out what adding and replacing would give. Raise InputError if neither can be done."""
    old = tables.table(new.kind) if new.kind in tables else None
    if old is None or not (dropped := dropped_years(old, new, scenario)):
        return Uses(new, {"": whole(new)})
    uses = Uses(new, dropped=dropped)
    add = _("Add these rows to the {rows} in use").format(rows=formatting.number(len(old.frame)))
    try:
        uses.tables[add] = joined(new, tables, shipped_for(scenario))
        uses.adds_by_default = is_later(new, old)
    except InputError as error:
        if is_later(new, old):  # it was hardly meant to replace every earlier year
            raise
        uses.refusals.append(_("These rows cannot be added. {cause}").format(cause=error))
    try:
        drop = _("Replace the table, and drop its rows for {years}").format(years=dropped)
        uses.tables[drop] = whole(new)
    except InputError as error:
        if not uses.tables:
            raise
        uses.refusals.append(_("They cannot replace the table. {cause}").format(cause=error))
    return uses


def question(uses: Uses, keep: Callable[[Table], str]) -> html.Fieldset:
    """Ask how to use the rows. Each answer's value is the key under which ``keep`` holds it."""
    options: list[Any] = []
    for label, table in uses.tables.items():
        notes = [html.Small(note.text) for note in table.warnings if note not in uses.rows.warnings]
        options.append({"label": [html.Span(label), *notes], "value": keep(table)})
    legend = _("{table}: this file lacks rows that are in use. What should happen?")
    return html.Fieldset(
        [
            html.Legend(legend.format(table=_(KINDS[uses.rows.kind].title))),
            dbc.RadioItems(
                options,
                options[0]["value"] if uses.adds_by_default else None,
                id={"data-how": uses.rows.kind},
            ),
            *(html.P(refusal, className="guide") for refusal in uses.refusals),
        ],
        className="data-question",
    )
