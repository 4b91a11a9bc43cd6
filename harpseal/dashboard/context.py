"""What every result rests on: the lines above it, and the defaults that were resolved."""

import json
from contextlib import suppress
from dataclasses import asdict
from typing import Any

from dash import html

from harpseal.core.cache import NotReady, caching
from harpseal.core.phrases import changes_line
from harpseal.errors import HarpsealError
from harpseal.i18n import _
from harpseal.inputs.tables import shipped_for, surviving_tables
from harpseal.models import population
from harpseal.models.notes import assessment_title
from harpseal.models.tinker_2023.science.observations import usual_young_selectivity
from harpseal.scenario.presets import PRESETS
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.trials.scenarios import case_of


def context(scenario: Scenario, asked: Scenario | None = None) -> html.Div:
    """Show what the result rests on: a setting changed on another page must not act unseen.

    Where a view runs on another assessment than the one ``asked`` for, the defaults that it takes
    over are no changes.
    """
    preset = PRESETS[scenario.assessment]
    tables = surviving_tables(scenario) if scenario.uploads else shipped_for(scenario)
    title = " · ".join(filter(None, [scenario.name, assessment_title(scenario, tables)]))
    parts = [html.P([html.Strong(f"{title}. "), _(preset.caveat)])]
    if text := changes_line(scenario, (asked or scenario).changes()):
        parts.append(html.P([text, " ", html.Button(_("Reset all"), className="reset-all")]))
    if scenario.uploads:
        text = _("Tables of your own in use: {count}. The Data page lists them, with any warnings.")
        parts.append(html.P(text.format(count=len(scenario.uploads))))
    chosen = {  # without units, which the labels have and which would cover the sliders
        name: {"text": scenario.adapted(name).shown_item(value), "value": value}
        for name, value in resolved_defaults(scenario, tables).items()
    }
    marks: dict[str, Any] = {"data-in-force": json.dumps(chosen)}  # see assets/controls.js
    return html.Div(parts, className="context", **marks)


def resolved_defaults(scenario: Scenario, tables: Tables) -> dict[str, float]:
    """Give the values in force for automatic settings.

    Those that need a fit are left out until there is one.
    """
    values = {
        **asdict(case_of(scenario)),
        "young_sampled": usual_young_selectivity(scenario.first_age),
    }
    with caching(defer_slow=True), suppress(HarpsealError, NotReady):
        fit = population.fit(scenario, tables)
        values |= {
            "pup_share": round(fit.stock.hunt.usual_pup_share, 2),
            "greenland_catch": round(fit.stock.hunt.greenland_landings),
            "start_year": fit.stock.first_season,
            "year": int(fit.stock.years[-1]),
        }
        if "m" in fit.parameters:
            values["mortality"] = round(fit.parameters["m"].estimate, 3)
    return {name: value for name, value in values.items() if getattr(scenario, name, 0) is None}
