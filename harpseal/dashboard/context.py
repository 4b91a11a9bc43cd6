"""The lines above every result that say what it rests on."""

import json
from typing import Any

from dash import html

from harpseal.analyses.in_force import in_force
from harpseal.core.phrases import changes_line
from harpseal.i18n import _
from harpseal.inputs.tables import shipped_for, surviving_tables
from harpseal.models.notes import assessment_title
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario


def context(scenario: Scenario) -> html.Div:
    """What the result rests on. A setting changed on another page must not act unseen."""
    preset = PRESETS[scenario.assessment]
    tables = surviving_tables(scenario) if scenario.uploads else shipped_for(scenario)
    title = " · ".join(filter(None, [scenario.name, assessment_title(scenario, tables)]))
    parts = [html.P([html.Strong(f"{title}. "), _(preset.caveat)])]
    if text := changes_line(scenario):
        parts.append(html.P([text, " ", html.Button(_("Reset all"), className="reset-all")]))
    if scenario.uploads:
        text = _("Tables of your own in use: {count}. The Data page lists them, with any warnings.")
        parts.append(html.P(text.format(count=len(scenario.uploads))))
    chosen = {  # without units, which the labels have and which would cover the sliders
        name: {"text": scenario.adapted(name).shown_item(value), "value": value}
        for name, value in in_force(scenario, tables).items()
    }
    marks: dict[str, Any] = {"data-in-force": json.dumps(chosen)}  # see assets/controls.js
    return html.Div(parts, className="context", **marks)
