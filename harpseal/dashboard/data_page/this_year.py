"""Take Canada's latest landings and a new pup survey in one form, which ends on What changed."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from typing import Any

import dash_bootstrap_components as dbc
import pandas as pd
from dash import ALL, Dash, Input, Output, State, ctx, html
from dash.exceptions import PreventUpdate

from harpseal.changes.changed_tab import VIEW
from harpseal.dashboard.address import Address, open_scenario
from harpseal.dashboard.data_page.parts import button, buttons, problem, scenario_at, was_clicked
from harpseal.errors import HarpsealError, InputError
from harpseal.i18n import N_, _
from harpseal.inputs.tables import shipped_for, surviving_tables, with_uploads
from harpseal.scenario.scenario import Scenario
from harpseal.tables.formats.grid import message_at, quoted
from harpseal.tables.joining import joined
from harpseal.tables.kinds.columns import OLDER_LANDED, PUPS_LANDED, SE, YEAR
from harpseal.tables.kinds.declaration import Column, Fault
from harpseal.tables.reading.numbers import written_number
from harpseal.tables.reading.values import check_range
from harpseal.tables.store import Upload
from harpseal.tables.table import Table, Tables

_FEWEST_YEARS, _MOST_YEARS = 2, 10  # of landings that the form offers
_FEWEST_PUPS = 10_000  # a smaller survey of this herd was typed in thousands
_LANDED = {
    "pups": (N_("Pups landed in {year}"), replace(PUPS_LANDED, type="whole")),
    "older": (N_("Older seals landed in {year}"), replace(OLDER_LANDED, type="whole")),
}
_SURVEY = {
    "year": (N_("Year of the survey"), YEAR),
    "pups": (N_("Pups born"), PUPS_LANDED),
    "se": (N_("Standard error, or CV in %"), SE),
}


def this_year_card(scenario: Scenario) -> dbc.Card:
    tables = surviving_tables(scenario)
    years = _years_offered(tables)
    landings = [
        _field(f"{name} {year}", _(label).format(year=year))
        for year in years
        for name, (label, _column) in _LANDED.items()
    ]
    survey = [_field(name, _(label)) for name, (label, _column) in _SURVEY.items()]
    guide = _(
        "The landings in use end in {landings}, and the pup surveys in {surveys}. Fill in what you "
        "have, in single seals. The other hunts carry on at their last level."
    ).format(landings=years[0] - 1, surveys=tables["pup_surveys"]["year"].max())
    return dbc.Card(
        [
            html.H2(_("Add this year's data")),
            html.P(guide, className="guide"),
            html.Div(
                [
                    _group(_("Canada's landings at the Front and in the Gulf"), landings),
                    _group(_("A pup survey"), survey),
                ],
                className="data-year",
            ),
            html.Div(id="data-year-problem"),
            buttons(button(_("Add, and show what changed"), "data-year-add", main=True)),
        ]
    )


def _years_offered(tables: Tables) -> range:
    last = int(tables["landings"]["year"].max())
    return range(
        last + 1, last + 1 + min(max(date.today().year - last, _FEWEST_YEARS), _MOST_YEARS)
    )


def _field(name: str, label: str) -> html.Label:
    box = dbc.Input(id={"data-year": name}, size="sm", autocomplete="off")
    return html.Label([html.Span(label), box])


def _group(title: str, fields: list[html.Label]) -> html.Fieldset:
    return html.Fieldset([html.Legend(title), html.Div(fields, className="data-choices")])


def with_this_year(typed: Mapping[str, str | None], scenario: Scenario) -> Scenario:
    """Join what was typed to the tables in use, or raise one InputError that names every fault."""
    tables, faults = surviving_tables(scenario), list[str]()

    def row(fields: Mapping[str, tuple[str, Column]], year: int | None = None) -> dict[str, Any]:
        texts = {name: typed.get(f"{name} {year}" if year else name) or "" for name in fields}
        values: dict[str, Any] = {}
        for name, (label, column) in fields.items() if "".join(texts.values()).strip() else ():
            try:
                values[name] = _number(texts[name].strip(), column, values.get("pups", 0))
            except Fault as fault:
                faults.append(message_at(_(label).format(year=year), fault.cause))
        return values

    landings = [
        {"year": year, "source": "front_and_gulf", **landed}
        for year in _years_offered(tables)
        if (landed := row(_LANDED, year))
    ]
    # Pups are surveyed before the hunt, so a survey may be a year ahead of the landings.
    latest = replace(YEAR, high=_years_offered(tables)[-1] + 1)
    survey = row({**_SURVEY, "year": (_SURVEY["year"][0], latest)})
    if faults or not (landings or survey):
        raise InputError("\n".join(faults) or _("Fill in some landings, a survey, or both."))
    new = [
        joined(Table(kind, pd.DataFrame(rows), "user", _(origin)), tables, shipped_for(scenario))
        for kind, rows, origin in (
            ("landings", landings, N_("typed landings")),
            ("pup_surveys", [survey] if survey else [], N_("a typed survey")),
        )
        if rows
    ]
    uploads = [Upload(table, table.warnings) for table in new]
    return with_uploads(scenario, uploads).changed(uploads_before=scenario.uploads)


def _number(text: str, column: Column, pups: float) -> float:
    """Read one box. An error with a percent sign is a CV of ``pups``."""
    if not text:
        if column.type == "whole":
            raise Fault(N_("A value is missing here. If it is zero, write 0."))
        raise Fault(N_("A survey needs its year, its estimate and its error."))
    number = written_number(text)
    if number is None or number.footnote or (number.percent and column is not SE):
        raise Fault(N_("“{text}” is not a number."), text=quoted(text))
    # A count has no decimals, so 36,000 and 36.000 both mean thousands in either language.
    readings = number.values.values()
    value = min(readings) * pups / 100 if number.percent else max(readings)
    check_range(pd.Series([value]), column)
    if column is PUPS_LANDED and value < _FEWEST_PUPS:
        raise Fault(N_("This is too few for the whole herd. Give single pups, not thousands."))
    return round(value) if value % 1 == 0 or number.percent else value


def add_callbacks(app: Dash) -> None:
    @app.callback(
        Output("data-year-problem", "children"),
        Input("data-year-add", "n_clicks"),
        Input({"data-year": ALL}, "n_submit"),
        State({"data-year": ALL}, "value"),
        State("address", "data"),
        prevent_initial_call=True,
    )
    def add(_clicks: int, _submits: list, _values: list, at: Address) -> Any:
        if not was_clicked():
            raise PreventUpdate
        typed = {box["id"]["data-year"]: box.get("value") for box in ctx.states_list[0]}
        with scenario_at(at) as scenario:
            try:
                open_scenario(with_this_year(typed, scenario), VIEW.path)
            except HarpsealError as error:
                return problem(error)
        return None
