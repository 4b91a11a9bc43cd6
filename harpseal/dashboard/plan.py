"""The editor of a plan: a catch for each season. assets/plan.js builds its rows."""

import json
from typing import Any

from dash import html

from harpseal.i18n import _
from harpseal.models.science.stock import LONGEST_PROJECTION
from harpseal.scenario.scenario import Scenario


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
