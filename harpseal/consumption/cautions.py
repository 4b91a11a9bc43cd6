"""Reasons to doubt a figure for consumption, the weightiest first."""

from itertools import compress

import numpy as np

from harpseal import formatting
from harpseal.consumption.charts import natural_deaths_line, prey_name
from harpseal.consumption.eaten import COD, consumption, herd
from harpseal.consumption.evidence import diet_support
from harpseal.consumption.names import group_names, notable_prey
from harpseal.consumption.published import natural_deaths
from harpseal.consumption.science.groups import LAST_PAPER_YEAR, sampled_diets
from harpseal.consumption.science.samples import PER_STOMACH, DietGroup
from harpseal.core.blocks import Block, Note
from harpseal.i18n import _
from harpseal.models.notes import stock_notes
from harpseal.scenario.research import ALL_PREY
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

_FEWEST_SAMPLES = 3


def doubts(scenario: Scenario, tables: Tables, year: int, prey: str = ALL_PREY) -> list[Block]:
    """Give doubts about this prey's part in the year's diet, and about the herd."""
    stock = herd(scenario, tables) if "population" in scenario.vary else None
    about_the_diet = diet_doubts(scenario, tables, year, prey)
    return [*about_the_diet, *stock_notes(scenario, tables, stock)]


def diet_doubts(scenario: Scenario, tables: Tables, year: int, prey: str = ALL_PREY) -> list[Note]:
    groups = sampled_diets(tables).groups(scenario.diet, year)
    return [
        *_without_shares(scenario, tables, groups),
        *_ruled_prey(scenario, tables, year, prey),
        *_old_stomachs(groups, year),
        *_few_years(scenario, groups),
    ]


def eaten_doubts(scenario: Scenario, tables: Tables, year: int) -> list[Block]:
    """Give the doubts on what is eaten, and on whether the cod stock could supply the cod eaten."""
    cod = consumption(scenario, tables).by_prey(year).get(COD, 0.0)
    return [*excess_notes(COD, year, float(np.median(cod))), *doubts(scenario, tables, year)]


def excess_notes(prey: str, year: int, tonnes: float) -> list[Note]:
    deaths = natural_deaths(prey, year)
    if deaths is None or tonnes <= deaths.estimate:
        return []
    if tonnes > deaths.upper_95:
        text = _("{tonnes} t is probably more cod than the stock's natural mortality allows.")
    else:
        text = _("{tonnes} t may be more cod than the stock's natural mortality allows.")
    judged = text.format(tonnes=formatting.amount(tonnes))
    return [Note(f"{judged} {natural_deaths_line(deaths)}", "warning")]


def _without_shares(scenario: Scenario, tables: Tables, groups: list[DietGroup]) -> list[Note]:
    lacking = [group for group in groups if group.mean_share is None]
    if scenario.diet_estimator != PER_STOMACH or not lacking:
        return []
    if len(lacking) == len(groups):
        text = _(
            "These stomachs are read pooled, since the table diet_groups has no shares by stomach. "
            "A few large meals may then rule the result. Load diet_samples or stomachs to read "
            "them per stomach."
        )
        return [Note(text, "warning")]
    text = _("These groups have no shares by stomach, so their pooled shares stand in: {groups}.")
    is_users = tables.is_users("diet_groups") or tables.is_users("diet_samples")
    return [Note(text.format(groups=group_names(lacking)), "warning" if is_users else "info")]


def _old_stomachs(groups: list[DietGroup], year: int) -> list[Note]:
    ends = [group.last_year for group in groups]
    if max(ends) >= year:
        return []
    text = _(
        "The stomachs behind this diet end in {last}. The ranges do not cover any change of diet "
        "between then and {year}."
    )
    last = formatting.span(str(min(ends)), str(max(ends))) if min(ends) < max(ends) else ends[0]
    return [Note(text.format(last=last, year=year), "warning", aside=True)]


def _ruled_prey(scenario: Scenario, tables: Tables, year: int, prey: str) -> list[Note]:
    """Warn of prey whose figure rests on thin groups, or on a few stomachs."""
    sampled, support = sampled_diets(tables), diet_support(scenario, tables, year)
    notable = (
        notable_prey(sampled.prey, support) if prey == ALL_PREY else [sampled.prey.index(prey)]
    )
    thin = _(
        "{prey}: {share} of its tonnes come from only {stomachs} stomachs, in thin groups that "
        "carry {weight} of the diet's weight ({groups})."
    )
    texts = [
        thin.format(
            prey=prey_name(sampled.prey[place]),
            share=formatting.percent(support.from_thin_groups[place]),
            stomachs=formatting.number(support.stomachs[support.thin].sum()),
            weight=formatting.percent(support.weights[support.thin].sum()),
            groups=group_names(compress(sampled.groups(scenario.diet, year), support.thin)),
        )
        for place in notable
        if support.ruled_by_thin_groups[place]
    ]
    few = [
        f"{prey_name(sampled.prey[place])} ({formatting.number(support.effective_stomachs[place])})"
        for place in notable
        if support.ruled_by_few_stomachs[place]
    ]
    if few:
        text = _(
            "A few stomachs rule these prey: {prey}. In brackets is how many of the {stomachs} "
            "stomachs count in effect."
        )
        texts.append(
            text.format(stomachs=formatting.number(support.stomachs.sum()), prey=", ".join(few))
        )
    return [Note(text, "warning") for text in texts]


def _few_years(scenario: Scenario, groups: list[DietGroup]) -> list[Note]:
    few = [g for g in groups if g.last_year > LAST_PAPER_YEAR and len(g.samples) < _FEWEST_SAMPLES]
    if not few or "diet" not in scenario.vary:
        return []
    text = _(
        "The ranges may be too narrow, because these groups have too few separate years to show "
        "how the diet differs from year to year: {groups}."
    )
    return [Note(text.format(groups=group_names(few)), "warning", aside=True)]
