"""The form in which a user settles what the reader could not, such as what a column holds."""

from collections.abc import Sequence
from typing import Any

import dash_bootstrap_components as dbc
from dash import ALL, ClientsideFunction, Dash, Input, Output, State, html

from harpseal.core.blocks import Note
from harpseal.dashboard.address import Address
from harpseal.dashboard.blocks import component
from harpseal.dashboard.data_page.parts import button, scenario_at
from harpseal.errors import InputError
from harpseal.i18n import _
from harpseal.tables.formats.grid import quoted
from harpseal.tables.kinds import KINDS
from harpseal.tables.reading.account import Reading
from harpseal.tables.reading.choosing import RivalTablesError
from harpseal.tables.reading.headers import JOIN, columns_of
from harpseal.tables.reading.reader import Choices
from harpseal.tables.reading.recognise import QuestionError

_AUTOMATIC, _LEFT_OUT = "auto", "none"  # a select cannot hold an empty value
_PREFERRED = "preferred-"
_MOST_COLUMNS = 60


def choices_form(
    choices: Choices, readings: Sequence[Reading] = (), error: InputError | None = None
) -> html.Details:
    kind, headers = choices.kind, list(choices.columns)
    is_open = error is not None and choices != Choices()
    if isinstance(error, QuestionError):
        kind, headers, is_open = kind or error.kind, error.headers, True
    elif len(readings) == 1:
        account = readings[0].account
        kind, headers = readings[0].table.kind, account.mapping_keys
        is_open = bool(account.warnings) and not all(name for _header, name in account.columns)
    seasons = {"first": _("Its first year"), "second": _("Its second year")}
    seasons["pooled"] = _("Both years, pooled")
    marks = {".": _("Point: 1.5"), ",": _("Comma: 1,5")}
    titles = {name: _(declared.title) for name, declared in KINDS.items()}
    sheet = dbc.Input(id={"data-choice": "sheet"}, value=choices.sheet, size="sm")
    fields = [
        _field(_("Kind of table"), _select({"data-choice": "kind"}, _options(titles), kind)),
        _field(
            _("Decimal mark"),
            _select({"data-choice": "decimal_mark"}, _options(marks), choices.decimal_mark),
        ),
        _field(_("Sheet, if the file has several"), sheet),
        _field(
            _("A season such as 2024-25 counts as"),
            _select({"data-choice": "seasons"}, _options(seasons), choices.seasons),
        ),
    ]
    for number, origin in enumerate(choices.preferred):  # so that reading again keeps the answer
        identity = {"data-choice": f"{_PREFERRED}{number}"}
        fields.append(
            _field(_("Table to use"), _select(identity, _options({origin: origin}), origin))
        )
    for header in headers[:_MOST_COLUMNS]:
        value = choices.columns.get(header, _AUTOMATIC) or _LEFT_OUT
        fields.append(
            _field(
                _("Column “{name}” holds").format(name=quoted(header)),
                _select(
                    {"data-column": header.encode().hex()}, _column_options(kind, headers), value
                ),
            )
        )
    return html.Details(
        [
            html.Summary(_("Say how to read this file")),
            html.Div(fields, className="data-choices"),
            button(_("Read again"), {"data-again": 0}),
        ],
        open=is_open,
        className="data-form",
    )


def rivals_form(error: RivalTablesError) -> html.Div:
    fields = [
        _field(
            _(KINDS[kind].title),
            _select(
                {"data-choice": _PREFERRED + kind},
                [
                    {"value": _AUTOMATIC, "label": _("Choose one")},
                    *({"value": each, "label": each} for each in origins),
                ],
                "",
            ),
        )
        for kind, origins in error.rivals.items()
    ]
    question = _("Several of these hold the same kind of table. Which should be used?")
    return html.Div(
        [
            html.Div(component(Note(question, "warning")), role="alert"),
            html.Div(fields, className="data-choices"),
            button(_("Read again"), {"data-again": 0}, main=True),
        ],
        className="data-form",
    )


def chosen(request: dict[str, Any]) -> Choices:
    """Read the choices from the form's values, as assets/data.js gathers them."""
    given = {name: value for name, value in request["choices"] if value not in (_AUTOMATIC, None)}
    # Headers travel as hex, since Dash cannot take every letter in an id.
    columns = {
        bytes.fromhex(header).decode(): "" if name == _LEFT_OUT else name
        for header, name in request["columns"]
        if name != _AUTOMATIC
    }
    preferred = tuple(given.pop(name) for name in list(given) if name.startswith(_PREFERRED))
    return Choices(columns=columns, preferred=preferred, **given)


def _options(labels: dict[str, str]) -> list[Any]:
    labels = {_AUTOMATIC: _("Work it out"), **labels}
    return [{"value": value, "label": label} for value, label in labels.items()]


def _column_options(kind: str, headers: Sequence[str] = ()) -> list[Any]:
    declared = KINDS.get(kind)
    columns = [*declared.columns, *columns_of(declared.layouts[0])] if declared else []
    for layout in declared.layouts if declared else ():  # DFO's, if the file uses its names
        columns += [column for column in layout.columns if column.name in map(str.lower, headers)]
    names = {column.name: f"{column.name} – {_(column.meaning)}" for column in columns}
    part = _("+{name} – A further part of {name}")
    names |= {JOIN + c.name: part.format(name=c.name) for c in columns if c.is_joinable}
    return _options({_LEFT_OUT: _("Nothing that is needed"), **names})


def _select(identity: dict[str, str], options: list[Any], value: str) -> dbc.Select:
    return dbc.Select(id=identity, options=options, value=value or _AUTOMATIC, size="sm")


def _field(label: str, control: Any) -> html.Label:
    return html.Label([html.Span(label), control])


def add_callbacks(app: Dash) -> None:
    app.clientside_callback(
        ClientsideFunction("data", "again"),
        Input({"data-again": ALL}, "n_clicks"),
        State({"data-choice": ALL}, "value"),
        State({"data-column": ALL}, "value"),
        prevent_initial_call=True,
    )

    @app.callback(
        Output({"data-column": ALL}, "options"),
        Output({"data-column": ALL}, "value"),
        Input({"data-choice": "kind"}, "value"),
        State({"data-column": ALL}, "value"),
        State("address", "data"),
        prevent_initial_call=True,
    )
    def offer_columns(kind: str, values: list[str], at: Address) -> tuple[list, list]:
        with scenario_at(at):
            options = _column_options(kind)
        offered = {option["value"] for option in options}
        return [options] * len(values), [v if v in offered else _AUTOMATIC for v in values]
