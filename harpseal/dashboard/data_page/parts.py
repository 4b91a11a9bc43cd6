"""The Data page's cards share these small pieces."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import dash_bootstrap_components as dbc
import pandas as pd
from dash import ctx, html

from harpseal.core.blocks import Grid, Note
from harpseal.dashboard.address import Address
from harpseal.dashboard.blocks import component
from harpseal.i18n import _, using_language
from harpseal.scenario.saving import from_query
from harpseal.scenario.scenario import Scenario
from harpseal.tables.formats.grid import cell_text


@contextmanager
def scenario_at(address: Address) -> Iterator[Scenario]:
    """Give the page's scenario, with its language in force."""
    scenario = from_query(address["query"])
    with using_language(scenario.language):
        yield scenario


def was_clicked() -> bool:
    """Tell a click from the call that Dash makes when a button has only just been drawn."""
    return any(trigger["value"] for trigger in ctx.triggered)


def button(text: str | list, identity: Any, *, main: bool = False, **more: Any) -> dbc.Button:
    return dbc.Button(text, id=identity, color="primary", outline=not main, size="sm", **more)


def buttons(*items: Any) -> html.Div:
    return html.Div(list(items), className="data-buttons")


def problem(error: Exception) -> Any:
    return html.Div(component(Note(str(error), "danger")), role="alert", className="data-problem")


def cell_texts(frame: pd.DataFrame) -> list[list[str]]:
    """Write the cells as the table's file has them: unrounded, and with a decimal point."""
    rows = frame.itertuples(index=False, name=None)
    return [["" if pd.isna(cell) else cell_text(cell) for cell in row] for row in rows]


def first_rows(frame: pd.DataFrame, count: int) -> Any:
    title = _("The first {shown} of {rows} rows") if len(frame) > count else _("All rows")
    words = [at for at, dtype in enumerate(frame.dtypes) if dtype.kind not in "if"]
    return component(
        Grid(
            title.format(shown=count, rows=len(frame)),
            list(frame.columns),
            cell_texts(frame.head(count)),
            word_columns=words,
        )
    )
