"""``harpseal sources``."""

from harpseal.consumption.eaten import resolved_estimator
from harpseal.consumption.sources import Spread, pregnancy_effect, prey_table
from harpseal.consumption.sources_tab import answer, details
from harpseal.core.blocks import Block
from harpseal.inputs.command import Command, Json
from harpseal.scenario.research import PreySettings
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


def _cv(spread: Spread) -> Json:
    return {"cv": spread.cv, "cv_se": spread.cv_se}


def _result(scenario: Scenario, tables: Tables) -> Json:
    table, effect = prey_table(scenario, tables), pregnancy_effect(scenario, tables)
    rows = [
        ({"diet": diet, "prey": prey, "varied": run.scope, "source": run.source}, spread)
        for diet, by_prey in table.spreads.items()
        for prey, spreads in by_prey.items()
        for run, spread in zip(table.runs, spreads, strict=True)
    ]
    return {
        "year": table.year,
        "draws": table.draws,
        "diet_estimator": resolved_estimator(scenario, tables, table.year),
        "rows": [{**row, "tonnes": dict(of.tonnes), **_cv(of)} for row, of in rows],
        "population_alone": effect and {name: _cv(of) for name, of in effect.items()},
        "monte_carlo_error": {
            "rows": [{**row, "tonnes": dict(of.errors), "cv": of.cv_se} for row, of in rows],
            "population_alone": effect and {name: {"cv": of.cv_se} for name, of in effect.items()},
        },
    }


def _describe(scenario: Scenario, tables: Tables) -> list[Block]:
    return [*answer(scenario, tables), *details(scenario, tables)]


COMMAND = Command(
    "sources",
    [PreySettings],
    _result,
    _describe,
    unread=["future"],
)
