"""What happens to the herd, and to its need for food, at one catch and at the pinned ones."""

import numpy as np

from harpseal import formatting
from harpseal.catch import (
    decision_words,
    limit_words,
    outcome_words,
    outlook,
    phrases,
    reference,
    strategy,
)
from harpseal.catch.charts import fan_chart, options_chart
from harpseal.catch.decision import decision_table
from harpseal.catch.model_words import as_supposed, standing_blocks
from harpseal.catch.outcome_words import trend_notes
from harpseal.catch.outcomes import (
    Outcome,
    chosen_option,
    outcome,
    outcomes,
    remembered,
    with_no_catch,
)
from harpseal.catch.phrases import FOLDS, GOAL
from harpseal.core.blocks import Block, Figure, Figures, Folded, Grid, Lead, Remarks
from harpseal.core.phrases import amount_figure, drawn_figure, range_line
from harpseal.core.view import View
from harpseal.i18n import N_, _
from harpseal.models import population
from harpseal.models.notes import stock_notes
from harpseal.scenario.catch import LEVEL_NAMES
from harpseal.scenario.consumption import has_consumption
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    stock, levels = population.draws(scenario, tables), reference.levels(scenario, tables)
    [chosen] = outcomes(scenario, tables, chosen_option(scenario))
    pinned = [remembered(scenario, tables, option) for option in scenario.pinned]
    no_catch, table = with_no_catch(scenario, tables), decision_table(scenario, tables, chosen)
    above = float(chosen.above[scenario.level][-1])
    label = _("Chance of being above the level in {year}").format(year=chosen.years[-1])
    blocks: list[Block] = [
        Lead(
            as_supposed(decision_words.headline(chosen, no_catch, scenario), scenario, tables),
            decision_words.goal_line(scenario, tables),
            control=(_("Change the goal"), "probability"),
            quotes=[Figure("chance", label, formatting.chance(above), "", above, is_share=True)],
        ),
        # The table gives the smaller chances, beside those of the other catches.
        *(note for note in outcome_words.outcome_notes(chosen) if note.level == "danger"),
        *phrases.limits_caveat(scenario),
        *outcome_words.horizon_notes(scenario, tables, [chosen, *pinned]),
        *stock_notes(scenario, tables, stock),
        *trend_notes(scenario, tables),
        decision_words.decision_grid(table, scenario),
        Remarks(standing_blocks(scenario, tables, chosen)),
        fan_chart(stock, chosen, levels, no_catch),
        _figures(scenario, tables, chosen, no_catch),
    ]
    if pinned:
        named = phrases.named_options(chosen, pinned)
        grid = outcome_words.options_grid(scenario, tables, named, no_catch)
        blocks += [options_chart(named, levels), grid]
    return [*blocks, Folded(_("More on this catch"), [chances_grid(chosen, no_catch, levels)])]


def preview(scenario: Scenario, tables: Tables) -> list[Block]:
    best, levels = outlook.estimate(scenario, tables), reference.levels(scenario, tables)
    chosen = outcome(chosen_option(scenario), best, scenario.years, levels)
    year, seals = best.years[-1], formatting.amount(best.abundance[0, -1])
    lead = _("The best estimate for {year} is {seals} seals. The chances are being worked out.")
    return [
        Lead(lead.format(year=year, seals=seals)),
        Figures([Figure("now", _("Herd in {year}").format(year=year), seals)]),
        fan_chart(best, chosen, levels),
    ]


def _figures(scenario: Scenario, tables: Tables, chosen: Outcome, no_catch: Outcome) -> Figures:
    first, end = chosen.years[[0, -1]]
    zone = limit_words.zone_line(strategy.standing(scenario, tables))
    figures = [
        amount_figure(
            "now",
            _("Herd in {year}").format(year=first),
            population.fit(scenario, tables).stock.abundance[0, -1],
            ". ".join(filter(None, [zone, range_line(chosen.abundance[:, 0])])),
        ),
        drawn_figure("future", _("Herd in {year}").format(year=end), chosen.abundance[:, -1]),
    ]
    if has_consumption(scenario):
        change = np.median(outcome_words.food_change(scenario, tables, chosen, no_catch))
        figures.append(
            Figure(
                "food",
                _("Its need for food in {year}").format(year=end),
                formatting.percent(float(change), signed=True),
                _("Against no catch, whatever it eats"),
                float(change),
                is_share=True,
            )
        )
    return Figures(figures)


def chances_grid(chosen: Outcome, no_catch: Outcome, levels: dict[str, float]) -> Grid:
    end = chosen.years[-1]
    return Grid(
        _("The chance of being above each level"),
        [
            _("Level"),
            _("Seals"),
            _("In {year}").format(year=end),
            _("In every year to {year}").format(year=end),
            _("In {year} with no catch").format(year=end),
        ],
        [
            [
                _(LEVEL_NAMES[name]),
                formatting.amount(size),
                formatting.chance(chosen.above[name][-1]),
                formatting.chance(chosen.always_above[name]),
                formatting.chance(no_catch.above[name][-1]),
            ]
            for name, size in levels.items()
        ],
        _(
            "The catch starts in {year}, with {share} pups. With losses and any hunts outside the "
            "quota, people kill {removals} seals a year in all."
        ).format(
            year=chosen.first_season,
            share=formatting.percent(chosen.pup_share),
            removals=formatting.amount(chosen.removals),
        ),
    )


VIEW = View(
    page="catch",
    name="outlook",
    order=1,
    title=N_("At this catch"),
    question=N_("What happens to the herd at this catch?"),
    render=render,
    preview=preview,
    takes_baseline=True,
    controls=("catch", "pinned", "pup_share", "years", "next_survey"),
    folds=(GOAL, *FOLDS),
)
