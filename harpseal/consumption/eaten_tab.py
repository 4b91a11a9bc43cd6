"""How much cod, capelin and Arctic cod the seals eat, on each reading of their stomachs."""

import numpy as np

from harpseal import formatting
from harpseal.consumption import charts
from harpseal.consumption.cautions import eaten_doubts
from harpseal.consumption.charts import main_prey, prey_name
from harpseal.consumption.eaten import Consumption, Reading, chosen_year, consumption, readings
from harpseal.consumption.names import MAIN_INPUTS, OTHER_INPUTS, SHORT_DIET_NAMES, reading_name
from harpseal.consumption.published import most_supplied
from harpseal.consumption.science.groups import LAST_PAPER_YEAR
from harpseal.core.blocks import Block, Figures, Grid, Lead, Row, Text
from harpseal.core.phrases import drawn_figure, interval, median_and_range
from harpseal.core.view import View
from harpseal.i18n import N_, _
from harpseal.numerics import Floats
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    eaten, every = consumption(scenario, tables), readings(scenario, tables)
    year, shown = chosen_year(scenario, eaten), main_prey(eaten.prey)
    chosen = next(reading for reading in every if reading.is_chosen)
    label = _("{prey}, tonnes")
    figures = [
        *(drawn_figure(p, label.format(prey=prey_name(p)), chosen.tonnes[p]) for p in shown),
        drawn_figure("all", _("All prey, tonnes"), eaten.tonnes(year).sum(axis=1)),
    ]
    by_reading = {reading_name(reading): reading.tonnes[shown[0]] for reading in every}
    most = most_supplied(shown[0], year)
    alike = [of for of in every if of.estimator == chosen.estimator and not of.is_old]
    return [
        headline(eaten, year, every),
        *eaten_doubts(scenario, tables, year),
        Figures(figures),
        charts.readings_chart(
            readings_title(shown[0], year), by_reading, reading_name(chosen), most
        ),
        Row([charts.trajectory_chart(eaten, prey) for prey in shown]),
        *_comparison(eaten, year, alike),
    ]


def _comparison(eaten: Consumption, year: int, alike: list[Reading]) -> list[Block]:
    """Compare diets A and B by the chosen estimator, and the chosen diet if it is neither."""
    diets = {_(SHORT_DIET_NAMES[reading.diet]): reading.tonnes for reading in alike}
    histograms = [
        charts.histogram_chart(
            _("{prey} in {year}").format(prey=prey_name(prey), year=year),
            _("The wider the heap, the less sure the estimate."),
            {name: tonnes[prey] for name, tonnes in diets.items()},
        )
        for prey in main_prey(eaten.prey)
    ]
    if year > LAST_PAPER_YEAR:
        text = _(
            "Diet A adds up the years of a period, so a year with many stomachs counts for more. "
            "Diet B gives each sampled year the same weight. Both use the same simulated herds."
        )
    else:
        text = _(
            "Diet A pools the inshore stomachs of 1990 to 1993. Diet B keeps each year apart and "
            "adds 1982 and 1986. Both use the same simulated herds."
        )
    return [
        Text(_("Diet A or diet B?"), [text]),
        Row(histograms),
        diets_grid(diets, eaten.prey, year),
        charts.composition_chart(diets, year),
    ]


VIEW = View(
    page="consumption",
    name="eaten",
    order=1,
    title=N_("What they eat"),
    question=N_("How much fish do the seals eat?"),
    render=render,
    controls=(*MAIN_INPUTS, "year"),
    folds=(OTHER_INPUTS,),
)


def headline(eaten: Consumption, year: int, readings: list[Reading]) -> Lead:
    """Give the headline.

    The estimate never goes without the span of the readings, since it is the one quoted.
    """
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
    """Tabulate the tonnes eaten. ``diets`` holds each diet's draws of tonnes, by prey."""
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
