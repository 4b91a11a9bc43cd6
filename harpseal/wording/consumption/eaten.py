"""What the tab and the command say about the tonnes eaten."""

import numpy as np

from harpseal import formatting
from harpseal.analyses.consumption import Consumption
from harpseal.analyses.published_food import most_supplied
from harpseal.analyses.readings import Reading
from harpseal.charts.consumption import main_prey, prey_name
from harpseal.core.blocks import Grid, Lead
from harpseal.core.phrases import interval, median_and_range
from harpseal.i18n import _
from harpseal.numerics import Floats
from harpseal.wording.consumption.names import reading_name


def headline(eaten: Consumption, year: int, readings: list[Reading]) -> Lead:
    """The estimate never goes without the span of the readings, since it is the one quoted."""
    prey = main_prey(eaten.prey)[0]
    middles = [reading.middle(prey) for reading in readings]
    chosen = float(np.median(eaten.by_prey(year)[prey]))
    if min(middles) < max(middles):
        text = _(
            "{prey}: in {year} the seals ate about {tonnes} t off Labrador and northeast "
            "Newfoundland (NAFO 2J3KL), or from {low} to {high} t depending on how their stomachs "
            "are read."
        )
    else:
        text = _(
            "{prey}: in {year} the seals ate about {tonnes} t off Labrador and northeast "
            "Newfoundland (NAFO 2J3KL)."
        )
    answer = text.format(
        prey=prey_name(prey),
        year=year,
        tonnes=formatting.amount(chosen),
        low=formatting.amount(min(middles)),
        high=formatting.amount(max(middles)),
    )
    most = most_supplied(prey, year)
    if most is None or not chosen <= most < max(middles):  # a chosen excess has its own warning
        return Lead(answer)
    limit = _("Over {most} t is unlikely: it is more cod than die of all natural causes.")
    return Lead(answer, limit.format(most=formatting.amount(most)))


def prey_grid(eaten: Consumption, year: int) -> Grid:
    tonnes = eaten.tonnes(year)
    lows, middles, highs = np.percentile(tonnes, [2.5, 50, 97.5], axis=0)
    return Grid(
        _("Tonnes eaten in {year}").format(year=year),
        [_("Prey"), _("Middle estimate"), _("95% range"), _("CV")],
        [
            [
                prey_name(prey),
                formatting.amount(middle),
                formatting.amounts(low, high),
                formatting.percent(draws.std() / draws.mean() if draws.any() else None),
            ]
            for prey, draws, low, middle, high in zip(
                eaten.prey, tonnes.T, lows, middles, highs, strict=True
            )
        ],
        _("CV is the standard deviation as a share of the mean."),
    )


def diets_grid(diets: dict[str, dict[str, Floats]], prey: list[str], year: int) -> Grid:
    """``diets`` holds each diet's draws of tonnes, by prey."""
    return Grid(
        _("Tonnes eaten in {year}").format(year=year),
        [_("Prey"), *diets],
        [
            [prey_name(name), *(median_and_range(of[name]) for of in diets.values())]
            for name in prey
        ],
        _("The middle estimate under each diet, with its 95% range."),
        word_columns=tuple(range(1 + len(diets))),  # so that the cells wrap on a phone
    )


def readings_title(prey: str, year: int) -> str:
    return _("{prey} in {year}, on each reading of the stomachs").format(
        prey=prey_name(prey), year=year
    )


def readings_grid(readings: list[Reading], prey: str, year: int) -> Grid:
    return Grid(
        readings_title(prey, year),
        [_("Reading"), _("Middle estimate"), _("95% range")],
        [
            [
                reading_name(of),
                formatting.amount(of.middle(prey)),
                interval(of.tonnes[prey]),
            ]
            for of in readings
        ],
    )
