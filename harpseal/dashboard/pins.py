"""Pin catch options, to compare them. They are part of the scenario, so links carry them."""

from typing import Any

import dash_bootstrap_components as dbc
from dash import ALL, Dash, Input, State, ctx, html

from harpseal.catch.outcomes import chosen_option
from harpseal.catch.phrases import option_name
from harpseal.dashboard.address import Address, open_scenario
from harpseal.i18n import _
from harpseal.scenario.catch import LONGEST_NAME, MOST_PINNED, CatchOption
from harpseal.scenario.saving import from_query
from harpseal.scenario.scenario import Scenario


def pin_section(scenario: Scenario) -> html.Div:
    declared, full = Scenario.declaration("pinned"), len(scenario.pinned) >= MOST_PINNED
    name = dbc.Input(id="pin-name", maxlength=LONGEST_NAME, placeholder=_("Name (optional)"))
    return html.Div(
        [
            html.Label(_(declared.label), htmlFor="pin-name", className="control-top"),
            dbc.InputGroup([name, dbc.Button(_("Pin"), id="pin", disabled=full)], size="sm"),
            html.Ul([_pinned(index, option) for index, option in enumerate(scenario.pinned)]),
            html.Div(_(declared.help), className="help"),
            html.Small(_("Remove one to pin another.") if full else ""),
        ],
        className="control pins",
    )


def _pinned(index: int, option: CatchOption) -> html.Li:
    name = option_name(option)
    marks: dict[str, Any] = {"aria-label": _("Remove {name}").format(name=name)}
    return html.Li([html.Span(name), html.Button("×", id={"unpin": index}, **marks)])


def add_callbacks(app: Dash) -> None:
    @app.callback(
        Input("pin", "n_clicks"),
        Input("pin-name", "n_submit"),
        Input({"unpin": ALL}, "n_clicks"),
        State("pin-name", "value"),
        State("address", "data"),
        prevent_initial_call=True,
    )
    def change_pins(_pin: int, _enter: int, _unpin: list, name: str | None, at: Address) -> None:
        if not ctx.triggered or not ctx.triggered[0]["value"]:  # the panel was only just drawn
            return
        scenario = from_query(at["query"])
        pinned = list(scenario.pinned)
        if isinstance(ctx.triggered_id, dict):
            index = ctx.triggered_id["unpin"]
            del pinned[index : index + 1]
        else:
            name = (name or "").strip()[:LONGEST_NAME]
            pinned.append(chosen_option(scenario).model_copy(update={"name": name}))
        open_scenario(scenario.changed(pinned=pinned[:MOST_PINNED]))
