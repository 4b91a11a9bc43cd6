"""``harpseal consumption``."""

from harpseal.consumption.cautions import eaten_doubts
from harpseal.consumption.charts import main_prey
from harpseal.consumption.difference import two_diets
from harpseal.consumption.eaten import chosen_year, consumption, readings
from harpseal.consumption.eaten_tab import headline, prey_grid, readings_grid
from harpseal.core.blocks import Block
from harpseal.core.summary import summarise, summary_errors, with_errors
from harpseal.inputs.command import Command, Json
from harpseal.scenario.consumption import ConsumptionSettings
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def _result(scenario: Scenario, tables: Tables) -> Json:
    eaten = consumption(scenario, tables)
    year = chosen_year(scenario, eaten)
    tonnes = {prey: with_errors(of, scenario.seed) for prey, of in eaten.by_prey(year).items()}
    all_prey = with_errors(eaten.tonnes(year).sum(axis=1), scenario.seed)
    every = readings(scenario, tables)
    summaries = [{prey: summarise(of) for prey, of in each.tonnes.items()} for each in every]
    errors = [
        {prey: summary_errors(each.tonnes[prey], summary) for prey, summary in by_prey.items()}
        for each, by_prey in zip(every, summaries, strict=True)
    ]
    diets = two_diets(scenario, tables)
    gaps = {prey: diets.difference(prey) for prey in eaten.prey} if diets else {}
    differences = {prey: summarise(gap) for prey, gap in gaps.items()}
    return {
        "year": year,
        "diet": scenario.diet,
        "diet_estimator": eaten.diet(year).estimator,
        "tonnes": {prey: found.summary for prey, found in tonnes.items()},
        "all_prey": all_prey.summary,
        "numbers": scenario.numbers,
        "difference": differences,
        "probability_b_larger": {prey: float((gap > 0).mean()) for prey, gap in gaps.items()},
        "readings": [
            {"name": each.name, "chosen": each.is_chosen, "tonnes": by_prey}
            for each, by_prey in zip(every, summaries, strict=True)
        ],
        "monte_carlo_error": {
            "tonnes": {prey: found.error for prey, found in tonnes.items()},
            "all_prey": all_prey.error,
            "difference": {
                prey: summary_errors(gaps[prey], of) for prey, of in differences.items()
            },
            "readings": [
                {"name": each.name, "tonnes": by_prey}
                for each, by_prey in zip(every, errors, strict=True)
            ],
        },
    }


def _describe(scenario: Scenario, tables: Tables) -> list[Block]:
    eaten, every = consumption(scenario, tables), readings(scenario, tables)
    year, prey = chosen_year(scenario, eaten), main_prey(eaten.prey)[0]
    return [
        prey_grid(eaten, year),
        readings_grid(every, prey, year),
        headline(every, prey, year, two_diets(scenario, tables)),
        *eaten_doubts(scenario, tables, year),
    ]


COMMAND = Command(
    "consumption",
    [ConsumptionSettings],
    _result,
    _describe,
    unread=["future"],
)
