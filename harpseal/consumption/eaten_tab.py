"""How much the seals eat: on diets A and B first, and then on each reading of their stomachs."""

import numpy as np

from harpseal import formatting
from harpseal.consumption import charts
from harpseal.consumption.cautions import eaten_doubts
from harpseal.consumption.charts import main_prey, prey_name
from harpseal.consumption.difference import TwoDiets, two_diets
from harpseal.consumption.difference_words import (
    paper_link,
    signed_range,
    steps_from_the_paper,
    strata_grid,
    verdict,
)
from harpseal.consumption.eaten import Consumption, Reading, chosen_year, consumption, readings
from harpseal.consumption.names import MAIN_INPUTS, OTHER_INPUTS, SHORT_DIET_NAMES, reading_name
from harpseal.consumption.published import natural_deaths
from harpseal.core.blocks import Block, Figures, Grid, Lead
from harpseal.core.phrases import drawn_figure, interval, median_and_range
from harpseal.core.view import View
from harpseal.i18n import N_, _
from harpseal.scenario.research import ALL_PREY
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def render(scenario: Scenario, tables: Tables) -> list[Block]:
    eaten, every = consumption(scenario, tables), readings(scenario, tables)
    year, diets = chosen_year(scenario, eaten), two_diets(scenario, tables)
    # A user's prey table may lack the chosen prey.
    prey = scenario.prey if scenario.prey in (*eaten.prey, ALL_PREY) else main_prey(eaten.prey)[0]
    figures = [
        drawn_figure(
            "all" if name == ALL_PREY else name,
            _("{prey}, tonnes").format(prey=prey_name(name)),
            eaten.of_prey(name, year),
        )
        for name in dict.fromkeys([prey, *main_prey(eaten.prey), ALL_PREY])
    ]
    fed = {"A": diets.a, "B": diets.b} if diets else {}
    named = {_(SHORT_DIET_NAMES[diet]): of for diet, of in (fed | {scenario.diet: eaten}).items()}
    by_reading = {reading_name(reading): reading.of_prey(prey) for reading in every}
    chosen = next(reading_name(reading) for reading in every if reading.is_chosen)
    return [
        headline(every, prey, year, diets),
        *eaten_doubts(scenario, tables, year),
        Figures(figures),
        *steps_from_the_paper(scenario, tables, prey),
        *paper_link(scenario),
        *(charts.difference_charts(diets, prey) if diets else []),
        charts.trajectory_chart(named, prey),
        *([strata_grid(diets, prey)] if diets else []),
        charts.readings_chart(
            readings_title(prey, year), by_reading, chosen, natural_deaths(prey, year)
        ),
        diets_grid(named, year, diets),
        charts.composition_chart({name: of.by_prey(year) for name, of in named.items()}, year),
    ]


VIEW = View(
    page="consumption",
    name="eaten",
    order=1,
    title=N_("What they eat"),
    question=N_("How much fish do the seals eat?"),
    render=render,
    controls=("prey", *MAIN_INPUTS),
    folds=(OTHER_INPUTS,),
    takes_baseline=True,
)


def headline(readings: list[Reading], prey: str, year: int, diets: TwoDiets | None) -> Lead:
    """Give the headline.

    The estimate never goes without the span of the readings, since it is the one quoted.
    """
    middles = [reading.middle(prey) for reading in readings]
    chosen = next(reading.middle(prey) for reading in readings if reading.is_chosen)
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
    return Lead(answer, verdict(diets, prey) if diets else "")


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


def diets_grid(named: dict[str, Consumption], year: int, diets: TwoDiets | None) -> Grid:
    """Tabulate every prey's tonnes on each named diet, and the difference between A and B."""
    header, rows = [_("Prey"), *named, *([_("B less A")] if diets else [])], []
    for prey in next(iter(named.values())).prey:
        cells = [median_and_range(eaten.of_prey(prey, year)) for eaten in named.values()]
        if diets:
            gap = diets.difference(prey)
            middle = formatting.amount(float(np.median(gap)), signed=True)
            cells.append(f"{middle} ({signed_range(gap)})")
        rows.append([prey_name(prey), *cells])
    return Grid(
        _("Tonnes eaten in {year}").format(year=year),
        header,
        rows,
        _("The middle estimate under each diet, with its 95% range."),
        word_columns=tuple(range(len(header))),  # so that the cells wrap on a phone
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
