"""The same scenario before new data, and after each kind of them is taken in."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from harpseal.catch import strategy
from harpseal.catch.decision import DecisionTable, decision_table
from harpseal.catch.outcomes import with_no_catch
from harpseal.core.cache import cached
from harpseal.inputs.tables import scenario_tables, shipped_for
from harpseal.models import population
from harpseal.models.assessment import assessment_of
from harpseal.models.science.removals import QUOTA_SOURCE
from harpseal.scenario.catch import DecisionSettings
from harpseal.scenario.scenario import Scenario
from harpseal.tables.joining import joined
from harpseal.tables.table import Table, Tables

# "years" is the step to landings that were just as assumed; "tables" is that of any other kinds.
Cause = Literal["years", "landings", "tables", "survey"]


@dataclass(frozen=True)
class Stage:
    """What one set of tables gives. It holds no draws, since the cache lacks room for them all."""

    abundance: dict[int, float]  # the best estimate in each assessed year
    opening: float  # the median herd in the first season, before its hunt
    status: strategy.Status
    above: list[dict[str, float]]  # the chance by level, for each row of the decision table
    weights: dict[str, float]  # of a pool's members; empty for one model
    draws: int
    assumed_landings: tuple[float, float] | None  # pups and older seals, until the first season


@dataclass(frozen=True)
class Changes:
    kinds: list[str]  # of the tables that differ
    stages: list[Stage]  # from before to after
    causes: list[Cause]  # of each step from one stage to the next
    table: DecisionTable  # with the new data


def changes(scenario: Scenario, tables: Tables) -> Changes | None:
    """Try the same catches from the same season at each stage. None means that no table differs."""
    assessment = assessment_of(scenario)
    before = scenario_tables(scenario.changed(uploads=scenario.uploads_before))
    kinds = [kind for kind in assessment.kinds if before.only([kind]) != tables.only([kind])]
    if not kinds:
        return None
    # Later landings would move the first season and the row of last season's catch.
    assert assessment.last_year, "only for an assessment that ends with its landings"
    season = 1 + max(map(assessment.last_year, (before, tables)))
    scenario = scenario.changed(start_year=max(scenario.start_year or 0, season))
    table = decision_table(scenario, tables)
    listed = [row.option.catches[0] for row in table.rows if row.roles & {"listed", "last"}]
    scenario = scenario.changed(catches=listed)
    last, first = _stage(scenario, tables), _stage(scenario, before)

    steps: dict[Cause, Tables] = {}
    # A year gets other luck once it is assessed than it had as a forecast. That can outweigh a
    # small hunt, so it is a step of its own, unless that would take a further run of MCMC.
    years = range(first.status.year + 1, last.status.year + 1)
    is_sampled = assessment.is_stored and not population.is_stored(scenario, tables)
    if years and first.assumed_landings and not is_sampled:
        pups, older = first.assumed_landings
        rows = pd.DataFrame({"year": years, "source": QUOTA_SOURCE, "pups": pups, "older": older})
        assumed = joined(Table("landings", rows, "user", ""), before, shipped_for(scenario))
        steps["years"] = before.replaced([assumed])
    if others := [kind for kind in kinds if kind != "pup_surveys"]:
        without_survey = tables.replaced(before.only(["pup_surveys"]))
        steps["landings" if others == ["landings"] else "tables"] = without_survey
    if "pup_surveys" in kinds:
        steps["survey"] = tables
    between = [_stage(scenario, step) for step in list(steps.values())[:-1]]
    return Changes(kinds, [first, *between, last], list(steps), table)


@cached(seconds=0.5)
def _stage(settings: DecisionSettings, tables: Tables) -> Stage:
    best, drawn = population.estimate(settings, tables), population.draws(settings, tables)
    return Stage(
        dict(zip(best.years.tolist(), best.abundance[0].tolist(), strict=True)),
        float(np.median(with_no_catch(settings, tables).abundance[:, -settings.years])),
        strategy.status(settings, tables),
        [row.risks.above for row in decision_table(settings, tables).rows],
        {name: len(places) / drawn.draws for name, places in drawn.members.items()},
        drawn.draws,
        best.hunt.recent_landings,
    )
