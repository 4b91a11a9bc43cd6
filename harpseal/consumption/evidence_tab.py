"""The stomachs behind a figure: where and when they were taken, and which of them rule it."""

import numpy as np

from harpseal import formatting
from harpseal.consumption import charts
from harpseal.consumption.cautions import diet_doubts
from harpseal.consumption.charts import prey_name
from harpseal.consumption.eaten import chosen_year, herd_need
from harpseal.consumption.evidence import diet_support, stomach_influence, stomachs_by_year
from harpseal.consumption.names import DIET, group_name, notable_prey, place_name
from harpseal.consumption.science.groups import Diets, sampled_diets
from harpseal.consumption.science.samples import PER_STOMACH, POOLED, DietGroup, as_shares
from harpseal.consumption.science.support import (
    FEW_STOMACHS,
    RULING_SHARE,
    THIN,
    Influence,
    Support,
)
from harpseal.core.blocks import Block, Figure, Figures, Grid, Lead, Text
from harpseal.core.view import View
from harpseal.i18n import N_, _
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables

_LISTED_STOMACHS = 5  # for each prey


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    year = chosen_year(scenario, herd_need(scenario.changed(vary=()), tables))
    sampled, support = sampled_diets(tables), diet_support(scenario, tables, year)
    groups, notable = sampled.groups(scenario.diet, year), notable_prey(sampled.prey, support)
    influence = stomach_influence(scenario, tables, year)
    counts = stomachs_by_year(scenario, tables, year)
    return [
        Lead(_headline(groups, support, year)),
        *diet_doubts(scenario, tables, year),
        Figures([_prey_figure(sampled.prey, place, support, influence) for place in notable]),
        charts.stomachs_chart({place_name(*place): of for place, of in counts.items()}),
        charts.weights_chart(list(map(group_name, groups)), support.stomachs, support.weights),
        _stomachs_grid(sampled, influence, notable) if influence else _no_records(),
        _groups_grid(groups, sampled.prey, support, notable),
        _prey_grid(sampled.prey, support),
        _samples_grid(groups, sampled.prey, notable[0]),
    ]


def _headline(groups: list[DietGroup], support: Support, year: int) -> str:
    text = _("The figures for {year} rest on {stomachs} stomachs, taken from {first} to {last}.")
    if support.thin.any():
        text += " " + _("A mere {thin} of them carry {weight} of the diet's weight.")
    return text.format(
        year=year,
        stomachs=formatting.number(support.stomachs.sum()),
        first=min(group.first_year for group in groups),
        last=max(group.last_year for group in groups),
        thin=formatting.number(support.stomachs[support.thin].sum()),
        weight=formatting.percent(support.weights[support.thin].sum()),
    )


def _prey_figure(
    prey: list[str], place: int, support: Support, influence: Influence | None
) -> Figure:
    label = _("{prey}: stomachs that count in effect").format(prey=prey_name(prey[place]))
    half = influence and influence.fewest_carrying(place, 0.5)
    detail = _("Out of {count}").format(count=formatting.number(support.stomachs.sum()))
    if half:
        detail = _("Stomachs that give half of it: {count}").format(count=formatting.number(half))
    return Figure(prey[place], label, formatting.number(support.effective_stomachs[place]), detail)


def _no_records() -> Text:
    text = _(
        "This diet comes from summaries. Load a table of single stomachs on the Data page to see "
        "which ones move each figure most."
    )
    return Text(_("The stomachs that move the result most"), [text])


def _stomachs_grid(sampled: Diets, influence: Influence, notable: list[int]) -> Grid:
    rows = []
    for place in notable:
        changes = influence.without[:, place]
        for row in np.argsort(-np.abs(changes), kind="stable")[:_LISTED_STOMACHS]:
            (area, season, year, name), grams = (
                sampled.records.index[row],
                sampled.records.iloc[row],
            )
            if changes[row]:
                cells = [prey_name(sampled.prey[place]), str(name), place_name(area, season)]
                cells += [str(year), *map(formatting.number, (grams.iloc[place], grams.sum()))]
                rows.append([*cells, formatting.percent(changes[row], 1, signed=True)])
    header = [_("Prey"), _("Stomach"), _("Group"), _("Year")]
    return Grid(
        _("The stomachs that move the result most"),
        [*header, _("This prey (g)"), _("All prey (g)"), _("Change without it")],
        rows,
        _("The change in that prey's tonnes if this one stomach is left out."),
        word_columns=(0, 1, 2),
    )


def _groups_grid(
    groups: list[DietGroup], prey: list[str], support: Support, notable: list[int]
) -> Grid:
    return Grid(
        _("Where each figure comes from"),
        [_("Group"), _("Stomachs"), _("Weight"), *(prey_name(prey[place]) for place in notable)],
        [
            [
                group_name(group),
                formatting.number(group.stomachs),
                formatting.percent(group.weight, 1),
                *map(formatting.percent, shares[notable]),
            ]
            for group, shares in zip(groups, support.group_shares, strict=True)
        ],
        _(
            "A group's weight is its share of the energy that seals take in the area. Under each "
            "prey is the group's share of that prey's tonnes."
        ),
        minor_columns=(1, 2),
    )


def _prey_grid(prey: list[str], support: Support) -> Grid:
    rows = []
    for place in np.flatnonzero(support.prey_shares):
        rulers = [_("thin groups")] if support.ruled_by_thin_groups[place] else []
        rulers += [_("a few stomachs")] if support.ruled_by_few_stomachs[place] else []
        shares = support.prey_shares[place], support.from_thin_groups[place]
        effective = formatting.number(support.effective_stomachs[place])
        verdict = ", ".join(rulers) or formatting.MISSING
        rows.append([prey_name(prey[place]), *map(formatting.percent, shares), effective, verdict])
    guide = _(
        "A group is thin if its weight is at least {times} times its share of the stomachs, and "
        "thin groups rule a prey if they give over {share} of it. The stomachs in effect are as "
        "many as would give the figure if each gave the same part. Under {few} is a few."
    ).format(times=THIN, share=formatting.percent(RULING_SHARE), few=FEW_STOMACHS)
    header = [_("Prey"), _("Share of the tonnes eaten"), _("From thin groups")]
    header += [_("Stomachs in effect"), _("Ruled by")]
    return Grid(
        _("How firm each prey's figure is"),
        header,
        rows,
        guide,
        word_columns=(0, 4),
        minor_columns=(1, 2),
    )


def _samples_grid(groups: list[DietGroup], prey: list[str], place: int) -> Grid:
    def share(sample: DietGroup, estimator: str) -> str:
        if estimator == PER_STOMACH and sample.mean_share is None:
            return formatting.MISSING
        return formatting.percent(as_shares(sample.contents(estimator)[0])[place], 1)

    return Grid(
        _("{prey} in each sample").format(prey=prey_name(prey[place])),
        [_("Sample"), _("Stomachs"), _("Of the pooled mass"), _("Of the average stomach")],
        [
            [
                group_name(sample),
                formatting.number(sample.stomachs),
                *(share(sample, estimator) for estimator in (POOLED, PER_STOMACH)),
            ]
            for group in groups
            for sample in group.samples or [group]
        ],
        _("Where the pooled share is far the larger, this prey came in a few big meals."),
    )


VIEW = View(
    page="consumption",
    name="stomachs",
    order=3,
    title=N_("The stomachs"),
    question=N_("What do these figures rest on?"),
    render=render,
    controls=(*DIET, "year"),
)
