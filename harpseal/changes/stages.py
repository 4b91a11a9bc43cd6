"""The same scenario before new data, and after each kind of them is taken in."""

from dataclasses import dataclass
from typing import Literal

import pandas as pd

from harpseal.catch import strategy
from harpseal.catch.decision import DecisionTable, decision_table
from harpseal.catch.outcomes import with_no_catch
from harpseal.inputs.tables import scenario_tables, shipped_for
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.models.science.stock import Stock
from harpseal.numerics import Floats
from harpseal.scenario.scenario import Scenario
from harpseal.tables.joining import joined
from harpseal.tables.table import Table, Tables

# "years" is the step to landings that were just as assumed; "tables" is that of any other kinds.
Cause = Literal["years", "landings", "tables", "survey"]


@dataclass(frozen=True)
class Stage:
    estimate: Stock
    status: strategy.Status
    opening: Floats  # (D,) the herd in the first season, before its hunt
    weights: dict[str, float]  # of a pool's members; empty for one model
    table: DecisionTable


@dataclass(frozen=True)
class Changes:
    kinds: list[str]  # of the tables that differ
    stages: list[Stage]  # from before to after
    causes: list[Cause]  # of each step from one stage to the next

    @property
    def before(self) -> Stage:
        return self.stages[0]

    @property
    def after(self) -> Stage:
        return self.stages[-1]


def changes(scenario: Scenario, tables: Tables) -> Changes | None:
    """Try the same catches from the same season at each stage. None means that no table differs."""
    before = scenario_tables(scenario.changed(uploads=scenario.uploads_before))
    kinds = [
        kind for kind in assessment_of(scenario).kinds if before.only([kind]) != tables.only([kind])
    ]
    if not kinds:
        return None
    taken_in: dict[Cause, Tables] = {}
    if assumed := _with_assumed_landings(scenario, before, tables):
        taken_in["years"] = assumed
    if others := [kind for kind in kinds if kind != "pup_surveys"]:
        without_survey = tables.replaced(before.only(["pup_surveys"]))
        taken_in["landings" if others == ["landings"] else "tables"] = without_survey
    if "pup_surveys" in kinds:
        taken_in["survey"] = tables
    steps = [before, *taken_in.values()]
    # Later landings move the first season, and the horizon would move with it.
    seasons = [population.estimate(scenario, step).first_season for step in steps]
    scenario = scenario.changed(start_year=max(scenario.start_year or 0, *seasons))
    # They also move the row of last season's catch, so every stage is given the new table's rows.
    rows = decision_table(scenario, tables).rows
    listed = [row.option.catches[0] for row in rows if row.roles & {"listed", "last"}]
    earlier = [_stage(scenario.changed(catches=listed), step) for step in steps[:-1]]
    return Changes(kinds, [*earlier, _stage(scenario, tables)], list(taken_in))


def _with_assumed_landings(scenario: Scenario, before: Tables, after: Tables) -> Tables | None:
    """Give the earlier tables, carried to the new last year with the landings that they assumed.

    A year gets other luck once it is assessed than it had as a forecast. That can outweigh a small
    hunt, so the landings' own part is measured from here. It is not worth a further run of MCMC.
    """
    if assessment_of(scenario).is_stored and not population.is_stored(scenario, after):
        return None
    stock = population.estimate(scenario, before)
    years = range(int(stock.years[-1]) + 1, after["landings"]["year"].max() + 1)
    if not years or stock.hunt.recent_landings is None:
        return None
    pups, older = stock.hunt.recent_landings
    rows = pd.DataFrame({"year": years, "source": "front_and_gulf", "pups": pups, "older": older})
    assumed = Table("landings", rows, "user", "")
    return before.replaced([joined(assumed, before, shipped_for(scenario))])


def _stage(scenario: Scenario, tables: Tables) -> Stage:
    drawn = population.draws(scenario, tables)
    return Stage(
        population.estimate(scenario, tables),
        strategy.status(scenario, tables),
        with_no_catch(scenario, tables).abundance[:, -scenario.years],
        {name: len(places) / drawn.draws for name, places in drawn.members.items()},
        decision_table(scenario, tables),
    )
