"""How much cod, capelin and Arctic cod the seals eat, on each reading of their stomachs."""

from harpseal.analyses.consumption import Consumption, chosen_year, consumption
from harpseal.analyses.published_food import most_supplied
from harpseal.analyses.readings import Reading, readings
from harpseal.charts import consumption as charts
from harpseal.charts.consumption import main_prey, prey_name
from harpseal.consumption.groups import LAST_PAPER_YEAR
from harpseal.core.blocks import Block, Figures, Row, Text
from harpseal.core.phrases import drawn_figure
from harpseal.core.view import View
from harpseal.i18n import N_, _
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables
from harpseal.views.consumption.controls import MAIN_INPUTS, OTHER_INPUTS
from harpseal.wording.consumption.cautions import eaten_doubts
from harpseal.wording.consumption.eaten import diets_grid, headline, readings_title
from harpseal.wording.consumption.names import SHORT_DIET_NAMES, reading_name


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
    """Diets A and B by the chosen estimator, and the chosen diet if it is neither."""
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
