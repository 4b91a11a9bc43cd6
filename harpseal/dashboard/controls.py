"""The side panel and its controls, made from the settings' declarations.

Rarely used controls are folded away. assets/controls.js reads the controls back.
"""

import json
from collections.abc import Iterable
from datetime import timedelta
from typing import Any

import dash_bootstrap_components as dbc
from dash import MATCH, ClientsideFunction, Dash, Input, Output, dcc, html

from harpseal import formatting
from harpseal.core.view import COMMON_FOLDS, View
from harpseal.dashboard.pins import pin_section
from harpseal.dashboard.scenario_files import scenario_file_section
from harpseal.i18n import _
from harpseal.models.science.stock import LONGEST_PROJECTION
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.setting import Setting, as_date

_NEW_YEAR = as_date("01-01")
# Settings that give way when a control takes a value, or any value ("*").
_DROPS = {
    "catch": {"*": ["catch_plan"]},  # which would otherwise outrank the slider
    "assessment": {
        name: ["start_year"] for name, preset in PRESETS.items() if not preset.is_todays_herd
    },
}


def control(name: str, scenario: Scenario, defaults: Scenario) -> html.Div:
    declared = scenario.adapted(name)
    value, default = getattr(scenario, name), getattr(defaults, name)
    unit = "%" if declared.style == "share" else _(declared.unit)
    label = _(declared.label)
    # What the browser needs to turn the widget's value into the text of a link, and to reset it.
    reading = {
        "name": name,
        "style": declared.style,
        "default": "" if declared.style == "list" else _on_widget(declared, default),
        "automatic": default is None,
        "rebuilds": declared.rebuilds,
        "resets": name not in ("assessment", "start_year"),  # which the home page itself writes
        "drops": _DROPS.get(name, {}),
    }
    marks: dict[str, Any] = {
        "data-control": json.dumps(reading),
        "aria-labelledby": f"label-{name}",
    }
    reset: dict[str, Any] = {"aria-label": _("Reset: {setting}").format(setting=label)}
    top = [
        html.Span([label, unit and html.Small(f" ({unit})")], id=f"label-{name}"),
        html.Button(_("Reset"), className="reset", **reset),
    ]
    readout = declared.shown(value) if declared.style == "date" else ""
    parts = [html.Div(top, className="control-top")]
    if declared.automatic:
        switch = dbc.Switch(
            id=_part("automatic", name), label=_(declared.automatic), value=value is None
        )
        parts.append(html.Div([switch, html.Span(id=_part("switched", name))]))
    parts += [
        html.Div(_widget(name, declared, scenario), className="widget"),
        html.Div(readout, id=_part("readout", name), className="readout"),
        html.Div(_(declared.help), id=f"help-{name}", className="help"),
    ]
    return html.Div(parts, id=f"control-{name}", className="control", role="group", **marks)


def _part(part: str, name: Any) -> dict[str, Any]:
    return {"part": part, "setting": name}


def _on_widget(declared: Setting, value: Any) -> Any:
    if value is None:
        value = declared.manual_start
    if isinstance(value, tuple):
        return [_on_widget(declared, item) for item in value]
    if declared.style == "date":
        return (as_date(value) - _NEW_YEAR).days
    return round(value * 100, 8) if declared.style == "share" else value


def _widget(name: str, declared: Setting, scenario: Scenario) -> Any:
    identity, value = _part("widget", name), _on_widget(declared, getattr(scenario, name))
    options = [{"label": _(label), "value": key} for key, label in declared.choices.items()]
    if options and isinstance(value, list):
        return dbc.Checklist(options, value, id=identity)
    if options and len(options) <= 4:
        return dbc.RadioItems(options, value, id=identity)
    if options:
        return dbc.Select(options, value, id=identity)
    if isinstance(value, bool):
        return dbc.Checkbox(id=identity, value=value, label=_("On"))
    if declared.style in ("entry", "text", "list"):
        # As text, since a number field sends nothing for a value that it dislikes.
        return dbc.Input(id=identity, value=scenario.as_text(name), debounce=True)
    return _slider(identity, declared, value)


def _slider(identity: dict[str, str], declared: Setting, value: Any) -> Any:
    high = declared.slider_high or declared.high
    low = declared.low if declared.slider_low is None else declared.slider_low
    shown = value if isinstance(value, list) else [value]
    # A link may hold a value beyond the slider's usual ends.
    ends = [_on_widget(declared, low), _on_widget(declared, high), *shown]
    is_date = declared.style == "date"
    return (dcc.RangeSlider if isinstance(value, list) else dcc.Slider)(
        id=identity,
        min=min(ends),
        max=max(ends),
        step=1 if is_date else _on_widget(declared, declared.step),
        value=value,
        marks=_month_marks(min(ends), max(ends)) if is_date else None,
        allow_direct_input=not is_date,
    )


def _month_marks(first: int, last: int) -> dict[int, str]:
    days = {day: _NEW_YEAR + timedelta(day) for day in range(first, last + 1)}
    return {day: formatting.month(date) for day, date in days.items() if date.day == 1}


def add_callbacks(app: Dash) -> None:
    for handler, source, target in (
        ("changed", "widget", "readout"),
        ("switched", "automatic", "switched"),
    ):
        app.clientside_callback(
            ClientsideFunction("controls", handler),
            Output(_part(target, MATCH), "children"),
            Input(_part(source, MATCH), "value"),
            prevent_initial_call=True,
        )


def plan_section(scenario: Scenario) -> html.Div:
    declared = Scenario.declaration("catch_plan")
    details = {
        "catch": scenario.defaults().catch,
        "most": declared.high,
        "longest": LONGEST_PROJECTION,
        "season": _("Season {number}"),
        "onward": _("{year} on"),
        "refusal": _("A catch is a number from 0 to {high}.").format(high=declared.high),
    }
    marks: dict[str, Any] = {"data-plan": json.dumps(details), "aria-labelledby": "label-plan"}
    button = "btn btn-sm btn-outline-primary"
    return html.Div(
        [
            html.Div(_(declared.label), id="label-plan", className="control-top"),
            html.Div(id="plan-rows"),
            html.Div(
                [
                    html.Button(_("Add a year"), id="plan-add", className=button),
                    html.Button(_("Remove the last"), id="plan-remove", className=button),
                ],
                className="buttons",
            ),
            html.Div(_(declared.help), className="help"),
        ],
        id="control-catch_plan",
        className="control",
        role="group",
        **marks,
    )


_OWN_CONTROLS = {"pinned": pin_section, "catch_plan": plan_section}


def side_panel(view: View, scenario: Scenario) -> list[Any]:
    defaults, changed = scenario.defaults(), set(scenario.changes()) - {"start_year"}
    placed: set[str] = set()

    def applies(name: str) -> bool:
        return Scenario.declaration(name).applies_to(scenario.assessment)

    def unplaced(names: Iterable[str]) -> list[str]:
        fresh = [name for name in dict.fromkeys(names) if name not in placed and applies(name)]
        placed.update(fresh)
        return fresh

    def build(names: list[str]) -> list[Any]:
        return [
            _OWN_CONTROLS[name](scenario)
            if name in _OWN_CONTROLS
            else control(name, scenario, defaults)
            for name in names
        ]

    own = [name if applies(name) else view.instead.get(name, name) for name in view.controls]
    marks: dict[str, Any] = {"aria-pressed": "false"}  # see assets/controls.js
    explain = html.Button(_("Explain them"), id="explain", className="to-control", **marks)
    parts = [html.Header([html.H2(_("Settings")), explain]), *build(unplaced([*own, "assessment"]))]
    for fold in (*view.folds, *COMMON_FOLDS):
        if names := unplaced(fold.controls):
            summary = html.Summary(_(fold.title))
            parts.append(html.Details([summary, *build(names)], open=bool(changed & set(names))))
    return [*parts, scenario_file_section(build(unplaced(["name"])))]
