"""What doubts about the tag studies do to the herd and to the catch advice."""

import math
from collections.abc import Sequence

from harpseal import formatting
from harpseal.catch import phrases
from harpseal.catch.outcome_words import outlook_notes
from harpseal.catch.science.limits import Limit
from harpseal.core.blocks import Block, Figure, Figures, Grid, Lead, Note, Row
from harpseal.core.view import Fold, View
from harpseal.i18n import N_, _
from harpseal.models.notes import stock_notes
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.surveys import SurveySettings
from harpseal.tables.table import Tables
from harpseal.tagging import doubts_effect
from harpseal.tagging.charts import effect_charts
from harpseal.tagging.doubts_effect import Consequences, Effect, WhatIf


def render(chosen: Scenario, tables: Tables) -> list[Block]:
    scenario, tables = doubts_effect.refittable(chosen, tables)
    elsewhere = _(
        "This tab uses harpseal's own model, since a stored fit cannot be made again with other "
        "surveys. To use DFO's model, load its tables on the Data page."
    )
    effect = doubts_effect.effect(scenario, tables)
    what_ifs = doubts_effect.what_ifs(scenario, tables)
    year = int(effect.before.fit.stock.years[-1])
    lead = headline(effect) if scenario.has_doubts else _range_of(what_ifs, year)
    return [
        Lead(lead),
        *([] if scenario is chosen else [Note(elsewhere, "warning")]),
        *consequences(scenario, tables, effect),
        Row(effect_charts(effect)),
        _what_ifs_grid(what_ifs, effect.before, year),
    ]


def _size(limit: Limit) -> float:
    return math.inf if limit.reason == "unbounded" else limit.catch or 0.0


def _range_of(what_ifs: Sequence[WhatIf], year: int) -> str:
    changes = [row.change for row in what_ifs if row.change is not None]
    harvests = sorted(
        (row.replacement_yield for row in what_ifs if row.replacement_yield), key=_size
    )
    if not changes:
        return _("No fit can be made with any of the usual doubts about the tag studies.")
    return _(
        "The usual doubts about the tag studies change the herd in {year} by {low} to {high}, and "
        "put the replacement harvest between {least} and {most}."
    ).format(
        year=year,
        low=formatting.percent(min(changes), signed=True),
        high=formatting.percent(max(changes), signed=True),
        least=phrases.limit_text(harvests[0]),
        most=phrases.limit_text(harvests[-1]),
    )


def _what_ifs_grid(what_ifs: Sequence[WhatIf], published: Consequences, year: int) -> Grid:
    steady = phrases.limit_text(published.advice.replacement_yield)
    rows = [[_("Without doubts"), formatting.amount(published.total), "", steady]]
    for row in what_ifs:
        declared = Scenario.declaration(row.setting)
        rows.append(
            [
                _("{name}: {value}").format(
                    name=_(declared.label), value=declared.shown(row.value)
                ),
                formatting.amount(row.total),
                formatting.percent(row.change, 1, signed=True),
                phrases.limit_text(row.replacement_yield)
                if row.replacement_yield
                else formatting.MISSING,
            ]
        )
    return Grid(
        _("One doubt at a time"),
        [_("Doubt"), _("Herd in {year}").format(year=year), _("Change"), _("Replacement harvest")],
        rows,
        _(
            "Smaller early surveys can raise the advice, because the herd must then have grown "
            "faster to reach the later ones. The tag loss is the one that Cooke and others argued "
            "for; the other two shares are examples. Dashes mean that no fit can be made. No "
            "harvest is more than the herd can supply."
        ),
    )


VIEW = View(
    page="field-data",
    name="doubts",
    order=6,
    title=N_("Does it matter?"),
    question=N_("What if the early pup counts are wrong?"),
    render=render,
    runs_on=doubts_effect.refittable,
    controls=tuple(SurveySettings.model_fields),
    folds=(Fold(N_("The goal for the catch"), ["probability", "level", "years", "pup_share"]),),
)


def consequences(scenario: Scenario, tables: Tables, effect: Effect) -> list[Block]:
    return [
        *phrases.limits_caveat(scenario),
        *stock_notes(scenario, tables, None),
        *outlook_notes(scenario, tables),
        Figures(_figures(effect)),
    ]


def headline(effect: Effect) -> str:
    return _(
        "These doubts change the herd in {year} by {change}, and the replacement harvest from "
        "{before} to {after}."
    ).format(
        year=effect.after.fit.stock.years[-1],
        change=formatting.percent(effect.change, 1, signed=True),
        before=phrases.limit_text(effect.before.advice.replacement_yield),
        after=phrases.limit_text(effect.after.advice.replacement_yield),
    )


def _results(found: Consequences) -> dict[str, tuple[str, str]]:
    """Map each result's key to its label and value."""
    herd = _("Herd in {year}").format(year=found.fit.stock.years[-1])
    limits = found.advice
    return {
        "total": (herd, formatting.amount(found.total)),
        "safe": (_("Largest catch for the goal"), phrases.limit_text(limits.safe_catch)),
        "replacement": (_("Replacement harvest"), phrases.limit_text(limits.replacement_yield)),
        "pbr": (_("Catch under PBR"), phrases.limit_text(limits.pbr_catch)),
    }


def _figures(effect: Effect) -> list[Figure]:
    before = _results(effect.before)
    return [
        Figure(key, label, value, _("Without doubts: {value}").format(value=before[key][1]))
        for key, (label, value) in _results(effect.after).items()
    ]
