"""The same scenario before new data, with all of them but the pup surveys, and with them all."""

from dataclasses import dataclass

from harpseal.catch import strategy
from harpseal.catch.decision import DecisionTable, decision_table
from harpseal.catch.outcomes import with_no_catch
from harpseal.inputs.tables import scenario_tables
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.models.science.stock import Stock
from harpseal.numerics import Floats
from harpseal.scenario.scenario import Scenario
from harpseal.tables.table import Tables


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
    # Before and after. Between them, where surveys and other tables both differ, only the others.
    stages: list[Stage]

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
    steps = [before, tables]
    if "pup_surveys" in kinds and len(kinds) > 1:
        steps.insert(1, tables.replaced(before.only(["pup_surveys"])))
    # Later landings move the first season, and the horizon would move with it.
    seasons = [population.estimate(scenario, step).first_season for step in steps]
    scenario = scenario.changed(start_year=max(scenario.start_year or 0, *seasons))
    # They also move the row of last season's catch, so every stage is given the new table's rows.
    rows = decision_table(scenario, tables).rows
    listed = [row.option.catches[0] for row in rows if row.roles & {"listed", "last"}]
    earlier = [_stage(scenario.changed(catches=listed), step) for step in steps[:-1]]
    return Changes(kinds, [*earlier, _stage(scenario, tables)])


def _stage(scenario: Scenario, tables: Tables) -> Stage:
    drawn = population.draws(scenario, tables)
    return Stage(
        population.estimate(scenario, tables),
        strategy.status(scenario, tables),
        with_no_catch(scenario, tables).abundance[:, -scenario.years],
        {name: len(places) / drawn.draws for name, places in drawn.members.items()},
        decision_table(scenario, tables),
    )
