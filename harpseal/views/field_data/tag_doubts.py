"""What doubts about the tag studies do to the herd and to the catch advice."""

import math
from collections.abc import Sequence

from harpseal import formatting
from harpseal.analyses import tag_doubts
from harpseal.analyses.tag_doubts import Consequences, WhatIf
from harpseal.catch import phrases
from harpseal.catch.science.limits import Limit
from harpseal.charts.tagging import effect_charts
from harpseal.core.blocks import Block, Grid, Lead, Note, Row
from harpseal.core.view import Fold, View
from harpseal.i18n import N_, _
from harpseal.scenario.scenario import Scenario
from harpseal.scenario.surveys import SurveySettings
from harpseal.tables.table import Tables
from harpseal.wording.tag_effect import consequences, headline


def render(chosen: Scenario, tables: Tables) -> list[Block]:
    scenario, tables = tag_doubts.refittable(chosen, tables)
    elsewhere = _(
        "This tab uses harpseal's own model, since a stored fit cannot be made again with other "
        "surveys. To use DFO's model, load its tables on the Data page."
    )
    effect = tag_doubts.effect(scenario, tables)
    what_ifs = tag_doubts.what_ifs(scenario, tables)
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
    rows = [[_("Without doubts"), formatting.amount(published.total), formatting.MISSING, steady]]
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
    runs_on=tag_doubts.refittable,
    controls=tuple(SurveySettings.model_fields),
    folds=(Fold(N_("The goal for the catch"), ["probability", "level", "years", "pup_share"]),),
)
